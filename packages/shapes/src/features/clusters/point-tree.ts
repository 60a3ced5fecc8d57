/** Placemarks in nested cells of space. Working in space, and not in degrees, leaves no seam at 180° or the poles. */
import { fromCartesian, type Position } from '@westerly/core';
import { writeCartesian } from '@westerly/core/internal';
import type { Placemark } from '../../marker/placemark.js';

/** The numbers kept for each point: x, y and z in metres, its altitude, and 1 if that is above the ground. */
const STRIDE = 5;
/** Cells are split at once down to this many points, so that no later view has a large one to split. */
const MOST_UNSPLIT = 4096;
/** Metres. Points that are closer than this are never parted. */
const SMALLEST_RADIUS = 0.01;

function writePoint({ position, altitudeMode }: Placemark, target: Float64Array, at: number): void {
  const altitude = altitudeMode === 'clampToGround' ? 0 : (position[2] ?? 0);
  writeCartesian(position[0], position[1], altitude, target, at);
  target[at + 3] = altitude;
  target[at + 4] = Number(altitudeMode !== 'absolute' || position[2] === undefined);
}

/** The mean of some points. Its altitude is above the ground if most of theirs are. */
export interface Mean {
  readonly position: Position;
  readonly aboveGround: boolean;
}

/** A run of a tree's points that lie together. */
export class Cell {
  readonly tree: PointTree;
  readonly start: number;
  readonly end: number;
  /** Of the points that have not been removed: how many there are, and the sum of each of their numbers. */
  count = 0;
  readonly sums = [0, 0, 0, 0, 0];
  /** Metres: half the diagonal of the box round its points. */
  readonly radius: number;
  /** Its halves part at this coordinate on this axis, the middle of the box's longest side. */
  readonly axis: number;
  readonly plane: number;
  halves: readonly [Cell, Cell] | undefined;
  #mean: Mean | undefined;

  constructor(tree: PointTree, start: number, end: number) {
    this.tree = tree;
    this.start = start;
    this.end = end;
    const { points, placemarks } = tree;
    const { sums } = this;
    const least = [Infinity, Infinity, Infinity];
    const most = [-Infinity, -Infinity, -Infinity];
    for (let row = start; row < end; row++) {
      if (placemarks[row] === undefined) continue;
      this.count++;
      for (let i = 0; i < STRIDE; i++) {
        const value = points[STRIDE * row + i];
        sums[i] += value;
        if (i < 3 && value < least[i]) least[i] = value;
        if (i < 3 && value > most[i]) most[i] = value;
      }
    }
    const sides = most.map((value, axis) => Math.max(value - least[axis], 0));
    this.radius = Math.hypot(...sides) / 2;
    this.axis = sides.indexOf(Math.max(...sides));
    this.plane = least[this.axis] + sides[this.axis] / 2;
  }

  get mean(): Mean {
    return (this.#mean ??= meanOf([this]));
  }

  /** Takes a row's point out of the count and the sums. */
  subtract(row: number): void {
    this.count--;
    this.#mean = undefined;
    for (let i = 0; i < STRIDE; i++) this.sums[i] -= this.tree.points[STRIDE * row + i];
  }

  get members(): Placemark[] {
    return this.tree.placemarks.slice(this.start, this.end).filter((each) => each !== undefined);
  }

  /** Undefined if its points are all in one place. */
  split(): readonly [Cell, Cell] | undefined {
    if (this.halves || this.radius < SMALLEST_RADIUS) return this.halves;
    const middle = this.tree.partition(this);
    return (this.halves = [new Cell(this.tree, this.start, middle), new Cell(this.tree, middle, this.end)]);
  }
}

export class PointTree {
  /** In step with `points`. Splitting a cell reorders its run, and a removal leaves a gap. */
  readonly placemarks: (Placemark | undefined)[];
  readonly points: Float64Array;
  readonly root: Cell;

  constructor(placemarks: Placemark[]) {
    this.placemarks = placemarks;
    this.points = new Float64Array(STRIDE * placemarks.length);
    placemarks.forEach((placemark, row) => writePoint(placemark, this.points, STRIDE * row));
    this.root = new Cell(this, 0, placemarks.length);
    const large = [this.root];
    for (const cell of large) if (cell.count > MOST_UNSPLIT) large.push(...(cell.split() ?? []));
  }

  /** Whether the placemark in a row is still where the tree has it. */
  isInPlace(row: number): boolean {
    const now = new Float64Array(STRIDE);
    writePoint(this.placemarks[row] as Placemark, now, 0);
    return now.every((value, i) => value === this.points[STRIDE * row + i]);
  }

  remove(row: number): void {
    this.placemarks[row] = undefined;
    for (let cell: Cell | undefined = this.root; cell; cell = cell.halves?.find(({ end }) => row < end)) {
      cell.subtract(row);
    }
  }

  /** Puts a cell's points that are below its plane first, and returns the row at which the rest start. */
  partition({ start, end, axis, plane }: Cell): number {
    const { points, placemarks } = this;
    let low = start;
    let high = end - 1;
    for (;;) {
      while (low <= high && points[STRIDE * low + axis] < plane) low++;
      while (low <= high && points[STRIDE * high + axis] >= plane) high--;
      if (low > high) return low;
      const placemark = placemarks[low];
      placemarks[low] = placemarks[high];
      placemarks[high] = placemark;
      for (let i = 0; i < STRIDE; i++) {
        const value = points[STRIDE * low + i];
        points[STRIDE * low + i] = points[STRIDE * high + i];
        points[STRIDE * high + i] = value;
      }
    }
  }
}

export function meanOf(cells: readonly Cell[]): Mean {
  const sums = [0, 0, 0, 0, 0];
  let count = 0;
  for (const cell of cells) {
    count += cell.count;
    for (let i = 0; i < STRIDE; i++) sums[i] += cell.sums[i];
  }
  const [longitude, latitude] = fromCartesian([sums[0] / count, sums[1] / count, sums[2] / count]);
  return { position: [longitude, latitude, sums[3] / count], aboveGround: 2 * sums[4] > count };
}
