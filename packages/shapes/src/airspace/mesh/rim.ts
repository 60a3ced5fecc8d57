/** Divides a chain of sides into the stations that its wall stands on. */
import {
  dot,
  lerp,
  mix,
  nearestShare,
  normalize,
  RADIANS,
  separation,
  subtract,
} from '@westerly/core/internal';
import type { Chain, Side } from '../geometry/sides.js';
import { sagOf, type Station, type Surveyor } from './surveyor.js';

export interface Post {
  readonly station: Station;
  /** Whether the wall has a crease here. */
  corner: boolean;
  /** Whether the wall on to the next post is left out. */
  readonly open: boolean;
}

/** A ring's last post is its first again. */
export type Rim = readonly Post[];

const DEEPEST_DIVISION = 14;
/** A gentler turn is taken for a step along a curve that was given as positions. */
const CORNER_COSINE = Math.cos(12 * RADIANS);
/** A chain with more sides than this may hold detail too fine to see. */
const WORTH_THINNING = 12;

function riseOn({ rise }: Side, fraction: number): number {
  return rise ? lerp(rise[0], rise[1], fraction) : 0;
}

/** For each side, the stations at the starts of its pieces. An open chain ends with a list of its last point. */
export function coarseStations(chain: Chain, closed: boolean, place: Surveyor['stationAt']): Station[][] {
  const at = (side: Side, fraction: number): Station => place(side.at(fraction), riseOn(side, fraction));
  const stations = chain.map((side) => {
    const starts: Station[] = [];
    for (let piece = 0; piece < (side.pieces ?? 1); piece++)
      starts.push(at(side, piece / (side.pieces ?? 1)));
    return starts;
  });
  stations.push(closed ? stations[0] : [at(chain[chain.length - 1], 1)]);
  return stations;
}

export function rimOf(chain: Chain, coarse: readonly Station[][], closed: boolean, surveyor: Surveyor): Rim {
  const posts: Post[] = [];
  const divide = (side: Side, a: Station, b: Station, from: number, to: number, depth: number): void => {
    const length = separation(a.point, b.point);
    // Most edges of a polygon are short enough to need no geodesic worked out.
    const plain = side.geodesic && !surveyor.followsGround && surveyor.tolerates(sagOf(length), a, length);
    if (!plain && depth < DEEPEST_DIVISION) {
      const half = (from + to) / 2;
      const middle = surveyor.stationAt(side.at(half), riseOn(side, half));
      if (!surveyor.canJoin(a, middle, b, separation(middle.point, mix(a.point, b.point, 0.5)))) {
        divide(side, a, middle, from, half, depth + 1);
        return divide(side, middle, b, half, to, depth + 1);
      }
    }
    posts.push({ station: a, corner: from === 0 && !side.smooth, open: side.open ?? false });
  };
  chain.forEach((side, index) => {
    const starts = coarse[index];
    starts.forEach((start, piece) => {
      const end = starts[piece + 1] ?? coarse[index + 1][0];
      divide(side, start, end, piece / starts.length, (piece + 1) / starts.length, 0);
    });
  });
  posts.push(closed ? posts[0] : { station: coarse[chain.length][0], corner: true, open: true });
  if (chain.length <= WORTH_THINNING) return posts;
  softenGentleCorners(posts, closed);
  return surveyor.followsGround ? posts : thin(posts, closed, surveyor);
}

function softenGentleCorners(posts: Rim, closed: boolean): void {
  for (let i = closed ? 0 : 1; i < posts.length - 1; i++) {
    const [before, here, after] = [i === 0 ? posts.length - 2 : i - 1, i, i + 1].map(
      (index) => posts[index].station.point,
    );
    if (dot(normalize(subtract(here, before)), normalize(subtract(after, here))) > CORNER_COSINE)
      posts[i].corner = false;
  }
}

function strayOf(station: Station, a: Station, b: Station): number {
  const fraction = nearestShare(a.point, b.point, station.point);
  return Math.max(
    separation(station.point, mix(a.point, b.point, fraction)),
    Math.abs(station.ceiling - lerp(a.ceiling, b.ceiling, fraction)),
  );
}

/** Douglas and Peucker's simplification. A ring keeps at least three posts. */
function thin(posts: Rim, closed: boolean, surveyor: Surveyor): Rim {
  const last = posts.length - 1;
  const kept = new Set(closed ? [0, Math.floor(last / 3), Math.floor((2 * last) / 3), last] : [0, last]);
  const spans = [...kept].slice(1).map((end, i) => [[...kept][i], end]);
  for (const [first, end] of spans) {
    if (end - first < 2) continue;
    const [a, b] = [posts[first].station, posts[end].station];
    let [farthest, stray] = [first + 1, 0];
    for (let i = first + 1; i < end; i++) {
      const distance = strayOf(posts[i].station, a, b);
      if (distance > stray) [farthest, stray] = [i, distance];
    }
    const length = separation(a.point, b.point);
    if (surveyor.tolerates(Math.max(stray, sagOf(length)), a, length + stray)) continue;
    kept.add(farthest);
    spans.push([first, farthest], [farthest, end]);
  }
  return posts.filter((_, index) => kept.has(index));
}
