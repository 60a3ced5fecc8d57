import type { Position } from '../geo/position.js';
import type { Vec3 } from '../geo/vector.js';
import type { Hit } from '../pick/hit.js';
import type { PickArea } from '../pick/pick-area.js';
import { compareOrder } from '../layers/placed.js';
import { GROUND_BIAS, type SceneView } from '../view/scene-view.js';
import type { ScreenRectangle } from '../view/view.js';
import { Pass } from '../layers/pass.js';
import type { Label } from './label.js';

export interface PlacedLabel {
  readonly label: Label;
  readonly bounds: ScreenRectangle;
  readonly position: Position | undefined;
  /** The scene point of the position. */
  readonly point: Vec3 | undefined;
}

const CELL_SIZE = 64;

function overlap(a: ScreenRectangle, b: ScreenRectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The parts of the screen that labels have taken. */
class Occupancy {
  readonly #cells = new Map<number, ScreenRectangle[]>();

  isFree(bounds: ScreenRectangle): boolean {
    return !cellsOf(bounds).some((cell) => this.#cells.get(cell)?.some((other) => overlap(bounds, other)));
  }

  take(bounds: ScreenRectangle): void {
    for (const cell of cellsOf(bounds)) this.#cells.set(cell, [...(this.#cells.get(cell) ?? []), bounds]);
  }
}

function cellsOf({ x, y, width, height }: ScreenRectangle): number[] {
  const cells: number[] = [];
  for (let row = Math.floor(y / CELL_SIZE); row * CELL_SIZE <= y + height; row++) {
    for (let column = Math.floor(x / CELL_SIZE); column * CELL_SIZE <= x + width; column++)
      cells.push(row * 4096 + column);
  }
  return cells;
}

/** Labels that cannot give way go first and those that can move go last; then the top layer, then the earliest. */
function byPrecedence(a: Label, b: Label): number {
  const freedom = (label: Label): number => (label.choosePosition ? 2 : Number(label.declutter));
  return (
    freedom(a) - freedom(b) ||
    b.entry.layer.index - a.entry.layer.index ||
    Number(b.showing) - Number(a.showing) ||
    compareOrder(a, b)
  );
}

/** Every label of a window, and where those that show are. */
export class LabelSet {
  /** In drawing order. A new array whenever the layout changes. */
  placed: readonly PlacedLabel[] = [];
  readonly #labels = new Set<Label>();
  #laidOutFor: SceneView | undefined;

  replace(previous: readonly Label[], next: readonly Label[]): void {
    next.forEach((label, i) => (label.showing = previous[i]?.showing ?? false));
    for (const label of previous) this.#labels.delete(label);
    for (const label of next) this.#labels.add(label);
    if (previous.length + next.length > 0) this.invalidate();
  }

  invalidate(): void {
    this.#laidOutFor = undefined;
  }

  layOut(view: SceneView): void {
    if (view === this.#laidOutFor || this.#labels.size + this.placed.length === 0) return;
    this.#laidOutFor = view;
    const taken = new Occupancy();
    const placed: PlacedLabel[] = [];
    for (const label of [...this.#labels].filter(({ entry }) => entry.layer.active).sort(byPrecedence)) {
      const place = this.#place(label, view, taken);
      label.showing = place !== undefined;
      if (!place) continue;
      taken.take(place.bounds);
      placed.push(place);
    }
    this.placed = placed.sort((a, b) => compareOrder(a.label, b.label));
  }

  pick(area: PickArea): Hit[] {
    return this.placed
      .filter(({ label }) => label.pickable && label.entry.layer.picks)
      .filter(({ bounds }) => area.distanceTo(bounds.x, bounds.y, bounds.width, bounds.height) === 0)
      .map(({ label, position }) => ({ source: label, pass: Pass.screenLabel, depth: 0, position }));
  }

  #place(label: Label, view: SceneView, taken: Occupancy): PlacedLabel | undefined {
    let { position } = label;
    try {
      position ??= label.choosePosition?.({
        view,
        boundsAt: (point) => label.boundsAt(point),
        isFree: (bounds) => taken.isFree(bounds),
      });
    } catch (error) {
      label.entry.report(error);
    }
    const shown = view.morph ?? view;
    const scenePoint = position && shown.toPoint(position);
    const point = scenePoint ? shown.project(scenePoint) : label.point;
    const bounds = point && label.boundsAt(point);
    if (!bounds || !overlap(bounds, view.canvas) || (label.declutter && !taken.isFree(bounds)))
      return undefined;
    // Last, because looking along the terrain is the dear test.
    if (scenePoint && !view.morph && view.isHidden(scenePoint, GROUND_BIAS)) return undefined;
    return { label, bounds, position, point: scenePoint };
  }
}
