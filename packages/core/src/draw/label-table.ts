import { pointAt } from '../geo/vector.js';
import { compareOrder } from '../layers/placed.js';
import { isWithinDrift } from '../view/drift.js';
import { GROUND_BIAS, type SceneView } from '../view/scene-view.js';
import type { ScreenBox } from '../view/screen-box.js';
import { Sieve } from '../view/sieve.js';
import type { Space } from '../view/space.js';
import type { Label } from './label.js';
import type { Layout } from './layout.js';
import { CLEARANCE } from './occupancy.js';

/** The columns of a row. The first six are as in `Label`. */
const X = 0;
const Y = 1;
const STEP_X = 2;
const STEP_Y = 3;
const HALF_WIDTH = 4;
const HALF_HEIGHT = 5;
const PRIORITY = 6;
/** The number of the last layout that placed it, and on which side. */
const PLACED_IN = 7;
const SIDE = 8;
const COLUMNS = 9;

/** Right, left, above and below. */
const SIDES_X = [1, -1, 0, 0];
const SIDES_Y = [0, 0, -1, 1];

/** CSS pixels beyond the canvas at which a label is placed, so that it slides in with its neighbours settled. */
const ENTRY_MARGIN = 32;
/** And at which it is dropped again. */
const EXIT_MARGIN = 48;
/** With more labels than this in view, newcomers are sought only when the camera has drifted, and when it rests. */
const CROWD = 1000;
/** Layouts for which a label that a crowd has pushed out stays out while the camera moves, or it would blink. */
const PAUSE = 8;

/**
 * One layer's labels that have fixed positions, in order of precedence. All that is needed to turn a label
 * away is in typed arrays, so a layout touches the objects of only the few hundred that it places.
 */
export class LabelTable {
  size = 0;
  readonly #declutters: boolean;
  readonly #sieve = new Sieve();
  #labels: Label[] = [];
  #points = new Float64Array(0);
  #rows = new Float64Array(0);
  /** Whether labels have come or gone since the rows were written. */
  #stale = false;
  #space: Space | undefined;
  /** The most pixels by which a label sticks out from its place. */
  #reach = 0;
  /** Starts above the 0 that new rows have. */
  #layouts = 1;
  /** The rows that the last layout placed. */
  #placed: number[] = [];
  /** The last layout that tried every label, if it met a crowd. `nearest` is metres from the eye. */
  #lastSearch: { view: SceneView; nearest: number } | undefined;

  constructor(declutters: boolean) {
    this.#declutters = declutters;
  }

  add(label: Label): void {
    this.#labels.push(label);
    this.size++;
    this.#stale = true;
  }

  remove(label: Label): void {
    label.removed = true;
    this.size--;
    this.#stale = true;
    // An inactive layer is never laid out, so its removed labels would keep their shapes alive.
    if (this.#labels.length > 2 * this.size) this.#rebuild();
  }

  /** Gives a label the row of one with the same precedence, and so its place on screen. Returns whether it could. */
  swap(previous: Label, next: Label): boolean {
    const sameRank =
      previous.entry === next.entry &&
      previous.sequence === next.sequence &&
      previous.priority === next.priority;
    if (!sameRank || previous.row < 0) return false;
    next.row = previous.row;
    this.#labels[next.row] = next;
    this.#writeRow(next);
    return true;
  }

  /** Call this after a label's position has changed. */
  moved({ position, row }: Label): void {
    if (position && row >= 0)
      this.#space?.write(position[0], position[1], position[2] ?? 0, this.#points, 3 * row);
  }

  /**
   * Of labels with equal priority, those that are showing keep their places before any other is tried.
   * Returns whether every label was tried, which may be spared when only the camera has moved.
   */
  layOut(layout: Layout, onlyCameraMoved: boolean): boolean {
    const { shown } = layout;
    this.#prepare(shown.space);
    const lastSearch = onlyCameraMoved ? this.#lastSearch : undefined;
    const searches = !lastSearch || !isWithinDrift(lastSearch.view, shown, lastSearch.nearest);
    const sieve = this.#sieve;
    const allowances = {
      margin: this.#reach + EXIT_MARGIN,
      drift: layout.view.morph ? Infinity : 0,
      bias: GROUND_BIAS,
    };
    sieve.sift(shown, this.#points, searches ? undefined : Uint32Array.from(this.#placed).sort(), allowances);
    const { indices, count } = sieve;
    const nearest = Math.min(sieve.nearest, shown.camera.fixedDepth ?? Infinity);
    if (searches) this.#lastSearch = count > CROWD ? { view: shown, nearest } : undefined;
    this.#placed = [];
    const rows = this.#rows;
    const last = this.#layouts++;
    let triedAll = searches;
    for (let start = 0, end = 0; start < count; start = end) {
      const priority = rows[COLUMNS * indices[start] + PRIORITY];
      for (; end < count && rows[COLUMNS * indices[end] + PRIORITY] === priority; end++)
        if (rows[COLUMNS * indices[end] + PLACED_IN] === last) this.#keep(end, layout);
      for (let found = start; found < end; found++) {
        const placedIn = rows[COLUMNS * indices[found] + PLACED_IN];
        if (lastSearch && placedIn > 0 && placedIn < last && placedIn >= last - PAUSE) triedAll = false;
        else this.#admit(found, layout);
      }
    }
    return triedAll;
  }

  /** `found` counts the labels that passed the sieve. */
  #keep(found: number, layout: Layout): void {
    const side = this.#rows[COLUMNS * this.#sieve.indices[found] + SIDE];
    if (this.#isNearCanvas(found, layout, EXIT_MARGIN)) this.#tryPlace(found, side, layout, true);
  }

  #admit(found: number, layout: Layout): void {
    const rows = this.#rows;
    const { indices, pixels } = this.#sieve;
    const at = COLUMNS * indices[found];
    if (rows[at + PLACED_IN] === this.#layouts) return;
    const x = pixels[2 * found] + rows[at + X];
    const y = pixels[2 * found + 1] + rows[at + Y];
    const stepX = rows[at + STEP_X];
    const stepY = rows[at + STEP_Y];
    const halfWidth = rows[at + HALF_WIDTH];
    const halfHeight = rows[at + HALF_HEIGHT];
    const sides = stepX > 0 ? SIDES_X.length : 1;
    for (let side = 0; side < sides; side++) {
      const crowded =
        this.#declutters &&
        layout.taken.isCrowded(x + SIDES_X[side] * stepX, y + SIDES_Y[side] * stepY, halfWidth, halfHeight);
      if (crowded) continue;
      if (!this.#isNearCanvas(found, layout, ENTRY_MARGIN) || this.#tryPlace(found, side, layout, false))
        return;
    }
  }

  /** By all of its sides, or a label would take the one that is first to come near. */
  #isNearCanvas(found: number, { view }: Layout, margin: number): boolean {
    const rows = this.#rows;
    const { indices, pixels } = this.#sieve;
    const at = COLUMNS * indices[found];
    const across = Math.abs(pixels[2 * found] + rows[at + X] - view.width / 2) - view.width / 2;
    const down = Math.abs(pixels[2 * found + 1] + rows[at + Y] - view.height / 2) - view.height / 2;
    return (
      across < rows[at + STEP_X] + rows[at + HALF_WIDTH] + margin &&
      down < rows[at + STEP_Y] + rows[at + HALF_HEIGHT] + margin
    );
  }

  /** Returns false if another side might do. */
  #tryPlace(found: number, side: number, layout: Layout, showing: boolean): boolean {
    const rows = this.#rows;
    const { indices, pixels } = this.#sieve;
    const row = indices[found];
    const at = COLUMNS * row;
    const box: ScreenBox = {
      x: pixels[2 * found] + rows[at + X] + SIDES_X[side] * rows[at + STEP_X],
      y: pixels[2 * found + 1] + rows[at + Y] + SIDES_Y[side] * rows[at + STEP_Y],
      halfWidth: rows[at + HALF_WIDTH],
      halfHeight: rows[at + HALF_HEIGHT],
      cos: 1,
      sin: 0,
    };
    if (this.#declutters && !layout.taken.isFree(box, showing ? 0 : CLEARANCE)) return false;
    const label = this.#labels[row];
    const point = layout.nearestRepeat(pointAt(this.#points, row));
    if (!layout.seesFixed(label, point, showing)) return true;
    rows[at + PLACED_IN] = this.#layouts;
    rows[at + SIDE] = side;
    this.#placed.push(row);
    layout.add({ label, box, position: label.position, point });
    return true;
  }

  #prepare(space: Space): void {
    if (this.#stale) this.#rebuild();
    if (space === this.#space) return;
    this.#space = space;
    for (const label of this.#labels) this.moved(label);
  }

  #rebuild(): void {
    const labels = this.#labels
      .filter(({ removed }) => !removed)
      .sort((a, b) => b.priority - a.priority || compareOrder(a, b));
    const oldPoints = this.#points;
    const oldRows = this.#rows;
    const points = (this.#points = new Float64Array(3 * labels.length));
    const rows = (this.#rows = new Float64Array(COLUMNS * labels.length));
    this.#labels = labels;
    this.#stale = false;
    this.#lastSearch = undefined;
    labels.forEach((label, row) => {
      const oldRow = label.row;
      label.row = row;
      if (oldRow < 0) return this.#writeRow(label);
      for (let axis = 0; axis < 3; axis++) points[3 * row + axis] = oldPoints[3 * oldRow + axis];
      for (let i = 0; i < COLUMNS; i++) rows[COLUMNS * row + i] = oldRows[COLUMNS * oldRow + i];
    });
  }

  #writeRow(label: Label): void {
    const { x, y, stepX, stepY, sprite, priority } = label;
    const at = COLUMNS * label.row;
    // The columns that say where it was placed are left as they are.
    this.#rows.set([x, y, stepX, stepY, sprite.width / 2, sprite.height / 2, priority], at);
    this.#reach = Math.max(
      this.#reach,
      Math.abs(x) + stepX + sprite.width / 2,
      Math.abs(y) + stepY + sprite.height / 2,
    );
    this.moved(label);
  }
}
