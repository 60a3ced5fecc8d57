/** Which points merge in a view. The work follows the size of the canvas, and not the number of points. */
import { fromCartesian, type Position, type Vec3 } from '@westerly/core';
import { DEGREES, EQUATORIAL_RADIUS, groundHeight, RADIANS, type SceneView } from '@westerly/core/internal';
import { STRIDE, type Cell } from './point-tree.js';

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

/** The mean of some cells' points. Its altitude is above the ground if most of theirs are. */
export function meanOf(cells: readonly Cell[]): { position: Position; aboveGround: boolean } {
  const sums = [0, 0, 0, 0, 0];
  let count = 0;
  for (const cell of cells) {
    count += cell.count;
    for (let i = 0; i < STRIDE; i++) sums[i] += cell.sums[i];
  }
  const [longitude, latitude] = fromCartesian([sums[0] / count, sums[1] / count, sums[2] / count]);
  return { position: [longitude, latitude, sums[3] / count], aboveGround: 2 * sums[4] > count };
}

function placeOf(cell: Cell, view: SceneView): { point: Vec3; radius: number } {
  const { position, aboveGround } = meanOf([cell]);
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

/** Each group joins the nearest earlier one that is within `distance`, or else stands. */
function merge(groups: readonly Group[], distance: number): Group[] {
  const squares = new Map<number, { group: Group; x: number; y: number }[]>();
  const keyOf = (column: number, row: number): number => column * 4096 + row;
  const standing: Group[] = [];
  for (const group of groups) {
    const { x, y } = group;
    const column = Math.floor(x / distance);
    const row = Math.floor(y / distance);
    let nearest: Group | undefined;
    let least = distance ** 2;
    for (let i = 0; i < 9; i++) {
      for (const seed of squares.get(keyOf(column + (i % 3) - 1, row + Math.floor(i / 3) - 1)) ?? []) {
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
      squares.set(keyOf(column, row), [...(squares.get(keyOf(column, row)) ?? []), { group, x, y }]);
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
  const isSeed = ({ cells }: Group): number => Number(seeds.has(cells[0]));
  const cells = cellsInSight(roots, view, distance).sort(
    (a, b) => isSeed(b) - isSeed(a) || b.count - a.count,
  );
  let groups = merge(cells, distance);
  for (let before = Infinity; groups.length < before; groups = merge(groups, LEAST_GAP * distance))
    before = groups.length;
  return groups;
}
