/** What the kinds that are made of vertices have in common. */
import { toCartesian, type Position } from '@westerly/core';
import { separation } from '@westerly/core/internal';
import { centerOf } from '@westerly/shapes/internal';
import type { Handle, VertexList } from '../definition.js';
import { flat, turningHandle, type Level } from './handles.js';

export type Ring = readonly Position[];
export type Carry = (position: Position) => Position;
type Settings<State> = Omit<VertexList<State>, 'positions' | 'splice'>;

/** The rotation handle stands this many times the vertices' mean distance from their centre. */
const ARM = 1.2;

export const samePlace = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1];

/** Whether the last position repeats the first, as in most files. */
export function repeatsStart(positions: Ring): boolean {
  const [first, last] = [positions[0], positions[positions.length - 1]];
  return positions.length > 3 && samePlace(first, last) && first[2] === last[2];
}

/** A line or ring that is one array. If that ends where it began, both ends are one vertex and stay so. */
export function listOf<State>(
  all: Ring,
  settings: Settings<State>,
  set: (positions: Ring) => Partial<State>,
): VertexList<State> {
  const repeats = repeatsStart(all);
  const positions = repeats ? all.slice(0, -1) : all;
  return {
    ...settings,
    positions,
    closed: repeats || settings.closed,
    splice(start, count, ...added) {
      const spliced = positions.toSpliced(start, count, ...added);
      if (repeats) spliced.push(spliced[0]);
      return set(spliced);
    },
  };
}

export function ringLists<State>(
  rings: readonly Ring[],
  settings: Settings<State>,
  set: (rings: readonly Ring[]) => Partial<State>,
): VertexList<State>[] {
  return rings.map((ring, i) =>
    listOf(ring, { ...settings, closed: true }, (next) => set(rings.with(i, next))),
  );
}

export const carryRings = (rings: readonly Ring[], carry: Carry): Ring[] =>
  rings.map((ring) => ring.map((position) => carry(position)));

/** Metres in a straight line, which is near enough to place a handle by. */
export function meanDistance(center: Position, positions: Ring): number {
  const middle = toCartesian(flat(center));
  const sum = positions.reduce((total, each) => total + separation(middle, toCartesian(flat(each))), 0);
  return sum / positions.length;
}

/** The handle that turns vertices about their centre. There is none for a single place. */
export function rotationOf<State>(
  level: Level,
  positions: Ring,
  heading: number,
  move: (carry: Carry) => Partial<State>,
  armOf = (pivot: Position): number => ARM * meanDistance(pivot, positions),
): Handle<State>[] {
  const pivot = centerOf(positions);
  if (!pivot || positions.every((position) => samePlace(position, positions[0]))) return [];
  return [turningHandle(level, { pivot, azimuth: heading, distance: armOf(pivot) }, move)];
}

export function centerPlace(level: Level, positions: Ring = []): ReturnType<Level> | undefined {
  const center = centerOf(positions);
  return center && level(center);
}
