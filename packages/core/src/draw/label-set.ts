import { Pass } from '../layers/pass.js';
import { compareOrder, type ShownLayer } from '../layers/placed.js';
import type { Hit } from '../pick/hit.js';
import type { PickArea } from '../pick/pick-area.js';
import type { SceneView } from '../view/scene-view.js';
import { boxOfRectangle, gapBetween } from '../view/screen-box.js';
import type { DrawableSet } from './drawable-set.js';
import { LabelTable } from './label-table.js';
import type { Label, PlacedLabel } from './label.js';
import { Layout } from './layout.js';
import { SearchBudget } from './search-budget.js';

/** The top layer, then the highest priority, then one that is showing, then the earliest. */
function byPrecedence(a: Label, b: Label): number {
  return (
    b.entry.layer.index - a.entry.layer.index ||
    b.priority - a.priority ||
    Number(b.showing) - Number(a.showing) ||
    compareOrder(a, b)
  );
}

/** Every label of a window, and where those that show are. */
export class LabelSet {
  /** In drawing order. A new array whenever the layout changes. */
  placed: readonly PlacedLabel[] = [];
  readonly #drawables: DrawableSet;
  /** Labels with fixed positions: those that never give way, and those that do. */
  readonly #insistent = new Map<ShownLayer, LabelTable>();
  readonly #yielding = new Map<ShownLayer, LabelTable>();
  /** Labels with a screen point or a chooser. */
  readonly #loose = new Set<Label>();
  readonly #budget = new SearchBudget();
  #laidOutFor: SceneView | undefined;
  #solidsRevision = 0;
  #triedAll = true;

  constructor(drawables: DrawableSet) {
    this.#drawables = drawables;
  }

  /** Whether some labels are waiting for a later layout. */
  get unfinished(): boolean {
    return this.#budget.unfinished || !this.#triedAll;
  }

  replace(previous: readonly Label[], next: readonly Label[]): void {
    for (let i = 0; i < Math.max(previous.length, next.length); i++) {
      const old = previous.at(i);
      const label = next.at(i);
      this.invalidate();
      if (old && label && this.#swap(old, label)) continue;
      if (label) this.#add(label);
      if (old) this.#remove(old);
    }
  }

  /** Call this after a label's position has changed. */
  moved(label: Label): void {
    this.#tablesFor(label).get(label.entry.layer)?.moved(label);
    this.invalidate();
  }

  invalidate(): void {
    this.#laidOutFor = undefined;
  }

  /** Labels that cannot give way go first, and those that can choose their place go last. */
  layOut(view: SceneView): void {
    const { solidsRevision } = this.#drawables;
    const edited = !this.#laidOutFor || solidsRevision !== this.#solidsRevision;
    const changed = edited || view !== this.#laidOutFor;
    const isEmpty = this.#insistent.size + this.#yielding.size + this.#loose.size + this.placed.length === 0;
    if (!this.unfinished && (!changed || isEmpty)) return;
    this.#laidOutFor = view;
    this.#solidsRevision = solidsRevision;
    this.#triedAll = true;
    this.#budget.beginLayout(changed);
    const layout = new Layout(view, this.#drawables, this.#budget);
    const loose = [...this.#loose].filter(({ entry }) => entry.layer.active).sort(byPrecedence);
    const layOutTables = (tables: Map<ShownLayer, LabelTable>): void => {
      const active = [...tables].filter(([layer]) => layer.active);
      for (const [, table] of active.sort(([a], [b]) => b.index - a.index))
        if (!table.layOut(layout, changed && !edited)) this.#triedAll = false;
    };

    for (const label of loose) if (label.point && !label.declutter) layout.placeLoose(label);
    layOutTables(this.#insistent);
    for (const label of loose) if (label.point && label.declutter) layout.placeLoose(label);
    layOutTables(this.#yielding);
    for (const label of loose) if (!label.point) layout.placeLoose(label);
    this.placed = layout.placed.sort((a, b) => compareOrder(a.label, b.label));
  }

  pick(area: PickArea): Hit[] {
    const picked = boxOfRectangle(area.rectangle);
    return this.placed
      .filter(({ label, box }) => label.pickable && label.entry.layer.picks && gapBetween(box, picked) <= 0)
      .map(({ label, position }) => ({ source: label, pass: Pass.screenLabel, depth: 0, position }));
  }

  #tablesFor({ declutter }: Label): Map<ShownLayer, LabelTable> {
    return declutter ? this.#yielding : this.#insistent;
  }

  /** A label that is drawn again keeps its place. Returns whether it also took the old one's row. */
  #swap(old: Label, label: Label): boolean {
    label.showing = old.showing;
    if (!old.position || !label.position || old.declutter !== label.declutter) return false;
    return this.#tablesFor(old).get(old.entry.layer)?.swap(old, label) ?? false;
  }

  #add(label: Label): void {
    if (!label.position) return void this.#loose.add(label);
    const tables = this.#tablesFor(label);
    let table = tables.get(label.entry.layer);
    if (!table) tables.set(label.entry.layer, (table = new LabelTable(label.declutter)));
    table.add(label);
  }

  #remove(label: Label): void {
    if (!label.position) return void this.#loose.delete(label);
    const tables = this.#tablesFor(label);
    const table = tables.get(label.entry.layer);
    table?.remove(label);
    if (table?.size === 0) tables.delete(label.entry.layer);
  }
}
