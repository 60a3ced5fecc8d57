/** Finds which ring lies in which, in the plane, in time that grows little faster than the number of positions. */

/** x and y, then anything. */
type Point = readonly [x: number, y: number, ...rest: unknown[]];
/** Closed or not. */
type Ring = readonly Point[];

/** Twice the area, positive counter-clockwise. */
export function ringArea(ring: Ring): number {
  let area = 0;
  for (let i = 1; i < ring.length - 1; i++) {
    const [x, y] = ring[0];
    area += (ring[i][0] - x) * (ring[i + 1][1] - y) - (ring[i + 1][0] - x) * (ring[i][1] - y);
  }
  return area;
}

/** A point that stands for a hole, and the smallest ring so far that holds it. */
interface Probe {
  readonly at: readonly [x: number, y: number];
  /** Of the hole. Only a larger ring can hold it. */
  readonly area: number;
  owner: number;
  inside: boolean;
}

/** Probes in a leaf of the tree. */
const LEAF = 16;

/** Orders the probes as a k-d tree: the middle one parts the others, by x and y in turn. */
function toTree(probes: Probe[], axis = 0): Probe[] {
  if (probes.length <= LEAF) return probes;
  probes.sort((a, b) => a.at[axis] - b.at[axis]);
  const middle = probes.length >> 1;
  return toTree(probes.slice(0, middle), 1 - axis).concat(
    probes[middle],
    toTree(probes.slice(middle + 1), 1 - axis),
  );
}

function probesNear(tree: readonly Probe[], ring: Ring): Probe[] {
  const least = [Infinity, Infinity];
  const most = [-Infinity, -Infinity];
  for (const [x, y] of ring) {
    least[0] = Math.min(least[0], x);
    least[1] = Math.min(least[1], y);
    most[0] = Math.max(most[0], x);
    most[1] = Math.max(most[1], y);
  }
  const found: Probe[] = [];
  const offer = (probe: Probe): void => {
    if (probe.at.every((value, axis) => value >= least[axis] && value <= most[axis])) found.push(probe);
  };
  const search = (start: number, end: number, axis: number): void => {
    if (end - start <= LEAF) return tree.slice(start, end).forEach(offer);
    const middle = start + ((end - start) >> 1);
    offer(tree[middle]);
    if (least[axis] <= tree[middle].at[axis]) search(start, middle, 1 - axis);
    if (most[axis] >= tree[middle].at[axis]) search(middle + 1, end, 1 - axis);
  };
  search(0, tree.length, 0);
  return found;
}

/** The even-odd rule for all the probes at once: each edge meets only those level with it. */
function markInside(ring: Ring, probes: Probe[]): void {
  probes.sort((a, b) => a.at[1] - b.at[1]);
  for (const probe of probes) probe.inside = false;
  for (let i = 0; i < ring.length; i++) {
    const [x0, y0] = ring[i];
    const [x1, y1] = ring[(i + 1) % ring.length];
    let first = 0;
    for (let end = probes.length; first < end;) {
      const middle = (first + end) >> 1;
      if (probes[middle].at[1] < Math.min(y0, y1)) first = middle + 1;
      else end = middle;
    }
    for (let k = first; k < probes.length && probes[k].at[1] < Math.max(y0, y1); k++) {
      const [x, y] = probes[k].at;
      if (x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)) probes[k].inside = !probes[k].inside;
    }
  }
}

/** For each hole, the index of the smallest outer ring that holds it, or -1. */
export async function findOwners(
  outers: readonly Ring[],
  holes: readonly Ring[],
  pause: () => Promise<void> | undefined,
): Promise<number[]> {
  const areas = outers.map((ring) => Math.abs(ringArea(ring)));
  // A hole may touch its ring, at a vertex or even along an edge, so the middles of two edges are tried.
  const pairs = holes.map((hole) => {
    const area = Math.abs(ringArea(hole));
    return [0, hole.length >> 1].map((i): Probe => {
      const next = hole[(i + 1) % hole.length];
      return { at: [(hole[i][0] + next[0]) / 2, (hole[i][1] + next[1]) / 2], area, owner: -1, inside: false };
    });
  });
  const tree = toTree(pairs.flat());
  for (const [index, ring] of outers.entries()) {
    const probes = probesNear(tree, ring).filter(
      ({ area, owner }) => area < areas[index] && (owner < 0 || areas[index] < areas[owner]),
    );
    if (probes.length > 0) markInside(ring, probes);
    for (const probe of probes) if (probe.inside) probe.owner = index;
    await pause();
  }
  return pairs.map(([first, second]) => (first.owner < 0 ? second.owner : first.owner));
}

/**
 * Polygons from rings in any order, where holes run against their outer rings, as Esri's formats have them.
 * A hole that lies in no ring becomes a polygon.
 */
export async function nestRings<T extends Ring>(
  rings: readonly T[],
  pause: () => Promise<void> | undefined,
): Promise<T[][]> {
  if (rings.length < 2) return rings.map((ring) => [ring]);
  const areas = rings.map(ringArea);
  // Outer rings should run clockwise, but not every writer knows. The largest is certainly one.
  const outward = areas.reduce((largest, area) => (Math.abs(area) > Math.abs(largest) ? area : largest), 0);
  const isHole = (_: T, index: number): boolean => areas[index] * outward < 0;
  const holes = rings.filter(isHole);
  const outers = rings.filter((ring, index) => !isHole(ring, index));
  const polygons = outers.map((ring) => [ring]);
  const owners = holes.length > 0 ? await findOwners(outers, holes, pause) : [];
  for (const [index, hole] of holes.entries()) {
    if (owners[index] < 0) polygons.push([hole]);
    else polygons[owners[index]].push(hole);
  }
  return polygons;
}
