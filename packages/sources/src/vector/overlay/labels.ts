import { separation, spanOf, type FrameContext, type SceneView } from '@westerly/core/internal';
import { priorityOf, textOf } from '@westerly/shapes/internal';
import type { Cell } from '../data/cover.js';
import { boundsOfSpan, encloses, overlaps } from '../data/grid.js';
import { POLYGON } from '../data/tile-layer.js';
import { FeatureLabel } from './feature-label.js';
import { pixelsOf, subjectsIn, SURROUND, type Subject } from './label-subjects.js';
import type { Shared } from './shared.js';

/** More than a screen has room for. */
const MOST_LABELS = 1200;
/** The rest follow in the next frames. */
const NEW_IN_A_FRAME = 200;
/** CSS pixels across a feature, for each letter, below which it is too small for its label. */
const PIXELS_FOR_A_LETTER = 2.5;
/** CSS pixels. Of the small features in each such slot of the canvas, only one has its label tried. */
const SLOT = { width: 48, height: 28 };

interface Candidate {
  readonly subject: Subject;
  readonly label: FeatureLabel;
}

/** Whether ground that was beyond the last search may have come into sight. */
function hasDrifted(before: SceneView, now: SceneView): boolean {
  const [longitude, latitude] = before.eyePosition;
  const reach = Math.min(before.distanceTo([longitude, latitude]), before.metresPerPixel() * before.width);
  const turn =
    separation(before.camera.forward, now.camera.forward) + separation(before.camera.up, now.camera.up);
  const zoom = Math.abs(Math.log(now.metresPerPixel() / before.metresPerPixel()));
  const isResized = before.width !== now.width || before.height !== now.height || before.space !== now.space;
  return isResized || Math.max(now.distanceMoved(before) / reach, turn, zoom) > SURROUND;
}

/** The highest priority, then one that is showing, then the largest. */
function byPrecedence(a: Candidate, b: Candidate): number {
  return (
    (b.label.priority ?? 0) - (a.label.priority ?? 0) ||
    Number(b.label.isPlaced) - Number(a.label.isPlaced) ||
    pixelsOf(b.subject) - pixelsOf(a.subject)
  );
}

/** Spreads the labels that are tried over the canvas. Otherwise a crowd in one corner would use them all up. */
function thinned(candidates: readonly Candidate[]): Candidate[] {
  const taken = new Set<string>();
  return candidates.filter(({ subject, label }) => {
    const { point } = subject;
    if (!point || pixelsOf(subject) > 2 * SLOT.width) return true;
    const slot = `${Math.floor(point.x / SLOT.width)} ${Math.floor(point.y / SLOT.height)}`;
    const isFree = !taken.has(slot);
    taken.add(slot);
    return isFree || label.isPlaced;
  });
}

/** The labels of a layer's lines and areas in one window. They are chosen again as the view and the tiles change. */
export class Labels {
  readonly #shared: Shared;
  #labels = new Map<string, FeatureLabel[]>();
  readonly #drawn = new WeakSet<FeatureLabel>();
  #chosenFor: { readonly cells: readonly Cell[]; readonly view: SceneView } | undefined;

  constructor(shared: Shared) {
    this.#shared = shared;
  }

  /** Has the labels chosen again. Those that are chosen again keep their places. */
  invalidate(): void {
    this.#chosenFor = undefined;
  }

  clear(): void {
    this.#labels.clear();
    this.invalidate();
  }

  draw(dc: FrameContext, view: SceneView, cells: readonly Cell[]): void {
    const { styling } = this.#shared;
    if (styling.order.every((name) => styling.sourceOf(name)?.label === undefined)) return this.clear();
    if (this.#chosenFor?.cells !== cells || hasDrifted(this.#chosenFor.view, view)) {
      this.#choose(view, cells);
      this.#chosenFor = { cells, view };
    }
    let allowance = NEW_IN_A_FRAME;
    for (const labels of this.#labels.values()) {
      for (const label of labels) {
        if (!this.#drawn.has(label) && allowance-- > 0) this.#drawn.add(label);
        if (this.#drawn.has(label)) dc.drawPart(label, () => this.#drawOne(dc, label));
      }
    }
    if (allowance < 0) dc.waitFor(Promise.resolve());
  }

  #drawOne(dc: FrameContext, label: FeatureLabel): void {
    const { text, priority, isArea, pieces } = label;
    const [{ layer, index }] = pieces;
    const owner = this.#shared.pickObject(layer, index);
    const look = this.#shared.styling.sourceOf(layer.name)?.labelStyle;
    dc.drawLabel({ ...look, text, priority, owner, turns: !isArea, choose: (placer) => label.place(placer) });
  }

  #choose(view: SceneView, cells: readonly Cell[]): void {
    const { styling } = this.#shared;
    const candidates = subjectsIn(view, cells, styling).flatMap((subject) => {
      const label = styling.attempt(() => this.#labelFor(subject));
      return label ? { subject, label } : [];
    });
    const seen = view.visibleSector ? boundsOfSpan(spanOf(view.visibleSector)) : [];
    this.#labels = new Map();
    for (const { subject, label } of thinned(candidates.sort(byPrecedence)).slice(0, MOST_LABELS)) {
      const { key, pieces, box } = subject;
      const isWhole = seen.some((bounds) => encloses(bounds, box));
      label.follow(pieces, box, isWhole);
      this.#labels.set(key, [...(this.#labels.get(key) ?? []), label]);
    }
  }

  /** The one that it had, or a new one. Undefined if it has no text, or is too small for it. */
  #labelFor(subject: Subject): FeatureLabel | undefined {
    const [{ layer, index }] = subject.pieces;
    const source = this.#shared.styling.sourceOf(layer.name) ?? {};
    const feature = this.#shared.feature(layer, index);
    const text = textOf(source, feature);
    if (!text || pixelsOf(subject) < PIXELS_FOR_A_LETTER * text.split('\n', 1)[0].length) return undefined;
    const priority = priorityOf(source, feature);
    const old = this.#labels.get(subject.key) ?? [];
    const kept = old.findIndex(
      (label) => label.text === text && label.priority === priority && overlaps(label.box, subject.box),
    );
    return kept < 0
      ? new FeatureLabel(text, priority, layer.packed.types[index] === POLYGON)
      : old.splice(kept, 1)[0];
  }
}
