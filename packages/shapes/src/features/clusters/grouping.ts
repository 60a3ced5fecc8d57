/** Which points merge in a view. The work follows the size of the canvas, and not the number of points. */
import type { Vec3 } from '@westerly/core';
import { DEGREES, EQUATORIAL_RADIUS, groundHeight, RADIANS, type SceneView } from '@westerly/core/internal';
import type { Cell } from './point-tree.js';

/** The share of the canvas's longer side, all round it, in which points are grouped too. */
const MARGIN = 0.25;
/** Metres. The middle of a larger cell says too little about where on the globe its points are. */
const LARGEST_CELL = 1e6;
/** Marks move to the middle of their points. Those that then lie within this share of the distance merge too. */
const LEAST_GAP = 0.8;
/** Pixels of depth by which the globe may hide a point that is on it. */
const ON_GROUND = 8;

/** Cells that make one mark, which is at `x` and `y` on the canvas. */
export interface Group {
  readonly cells: Cell[];
  count: number;
  x: number;
  y: number;
}

function placeOf(cell: Cell, view: SceneView): { point: Vec3; radius: number } {
  const { position, aboveGround } = cell.mean;
  const [longitude, latitude, altitude = 0] = position;
  const height = altitude + (aboveGround ? groundHeight(view.globe, longitude, latitude) : 0);
  // A map stretches towards the poles.
  const farthest = Math.min(Math.abs(latitude) + (2 * cell.radius * DEGREES) / EQUATORIAL_RADIUS, 89.999);
  const stretch = view.space.kind === 'globe' ? 1 : 1 / Math.cos(farthest * RADIANS);
  return { point: view.toPoint([longitude, latitude, height]), radius: cell.radius * stretch };
}

/** The largest cells in sight that are no more than `distance` CSS pixels across. */
function cellsInSight(roots: readonly Cell[], view: SceneView, distance: number): Group[] {
  const frustum = view.frustum(view.canvas, MARGIN * Math.max(view.width, view.height));
  const found: Group[] = [];
  const waiting = [...roots];
  for (let cell = waiting.pop(); cell; cell = waiting.pop()) {
    if (cell.count === 0) continue;
    if (cell.radius > LARGEST_CELL) {
      waiting.push(...(cell.split() ?? []));
      continue;
    }
    const { point, radius } = placeOf(cell, view);
    const [x, y, z] = point;
    // The mean may lie at one end of the cell.
    const reach = 2 * radius * Math.max(view.verticalExaggeration, 1);
    const box = [x - reach, y - reach, z - reach, x + reach, y + reach, z + reach];
    if (!frustum.intersects(box) || view.isBeyondHorizon(box, 0)) continue;
    const nearest = Math.max(view.depthOf(point) - radius, 1e-3);
    const halves = 2 * radius * view.pixelsPerMetre(nearest) > distance ? cell.split() : undefined;
    if (halves) waiting.push(...halves);
    const onScreen = halves || view.isHidden(point, ON_GROUND, false) ? undefined : view.project(point);
    if (onScreen) found.push({ cells: [cell], count: cell.count, x: onScreen.x, y: onScreen.y });
  }
  return found;
}

/** A group that stands, where it was before others joined it, and the next in its square of the canvas. */
interface Seed {
  readonly group: Group;
  readonly x: number;
  readonly y: number;
  readonly next: Seed | undefined;
}

/** Each group joins the nearest earlier one that is within `distance`, or else stands. */
function merge(groups: readonly Group[], distance: number): Group[] {
  const squares = new Map<number, Seed>();
  const keyOf = (column: number, row: number): number => column * 4096 + row;
  const standing: Group[] = [];
  for (const group of groups) {
    const { x, y } = group;
    const column = Math.floor(x / distance);
    const row = Math.floor(y / distance);
    let nearest: Group | undefined;
    let least = distance ** 2;
    for (let i = 0; i < 9; i++) {
      const key = keyOf(column + (i % 3) - 1, row + Math.floor(i / 3) - 1);
      for (let seed = squares.get(key); seed; seed = seed.next) {
        const gap = (seed.x - x) ** 2 + (seed.y - y) ** 2;
        if (gap < least) [nearest, least] = [seed.group, gap];
      }
    }
    if (nearest) {
      nearest.count += group.count;
      nearest.x += ((x - nearest.x) * group.count) / nearest.count;
      nearest.y += ((y - nearest.y) * group.count) / nearest.count;
      nearest.cells.push(...group.cells);
    } else {
      standing.push(group);
      squares.set(keyOf(column, row), { group, x, y, next: squares.get(keyOf(column, row)) });
    }
  }
  return standing;
}

/** `seeds` are the first cells of the last view's groups. They go first again, which keeps the marks steady. */
export function groupsIn(
  roots: readonly Cell[],
  view: SceneView,
  distance: number,
  seeds: ReadonlySet<Cell>,
): Group[] {
  const first: Group[] = [];
  const rest: Group[] = [];
  for (const group of cellsInSight(roots, view, distance))
    (seeds.has(group.cells[0]) ? first : rest).push(group);
  const byCount = (a: Group, b: Group): number => b.count - a.count;
  let groups = merge(first.sort(byCount).concat(rest.sort(byCount)), distance);
  for (let before = Infinity; groups.length < before; groups = merge(groups, LEAST_GAP * distance))
    before = groups.length;
  return groups;
}
