import type { Position } from '@westerly/core';
import type { ShapeDefinition, VertexList } from '../definition.js';
import { ceilingOf, lowerCeiling, type Slab } from './airspace.js';
import { flat, partHandles } from './handles.js';
import { drawnWidth, sideHandles, type BoxState } from './long-airspaces.js';
import { centerPlace, meanDistance, rotationOf, samePlace, type Ring } from './vertex-lists.js';

type Legs = readonly BoxState[];
interface Track extends Slab {
  readonly legs: Legs;
}

const endsOf = (legs: Legs): Ring => legs.flatMap(({ start, end }) => [start, end]);

/** The runs of legs in which each starts exactly where the last one ends. */
function runsOf(legs: Legs): Legs[] {
  const runs: BoxState[][] = [];
  legs.forEach((leg, i) => {
    if (i > 0 && samePlace(legs[i - 1].end, leg.start)) runs[runs.length - 1].push(leg);
    else runs.push([leg]);
  });
  return runs;
}

function withJointMoved(run: Legs, joint: number, to: Position): Legs {
  return run.map((leg, i) =>
    i === joint ? { ...leg, start: to } : i === joint - 1 ? { ...leg, end: to } : leg,
  );
}

/** A new leg copies the one that it splits or extends. */
function withJointAdded(run: Legs, joint: number, at: Position): Legs {
  if (joint === 0) return [{ ...run[0], start: at, end: run[0].start }, ...run];
  const last = run[run.length - 1];
  if (joint > run.length) return [...run, { ...last, start: last.end, end: at }];
  const split = run[joint - 1];
  return run.toSpliced(joint - 1, 1, { ...split, end: at }, { ...split, start: at });
}

/** An end takes its leg with it. Elsewhere two legs merge into the later, or at the first joint into the earlier. */
function withJointRemoved(run: Legs, joint: number): Legs {
  if (joint === 0) return run.slice(1);
  if (joint === run.length) return run.slice(0, -1);
  const [before, after] = [run[joint - 1], run[joint]];
  return run.toSpliced(joint - 1, 2, {
    ...(joint === 1 ? before : after),
    start: before.start,
    end: after.end,
  });
}

/** Each joint is one vertex, so joined legs cannot come apart. */
function listsOf(legs: Legs): VertexList<Track>[] {
  const runs = runsOf(legs);
  return runs.map((run, i) => ({
    positions: [run[0].start, ...run.map((leg) => leg.end)],
    place: (position, index) => ceilingOf(run[Math.min(Math.max(index, 1), run.length) - 1])(position),
    minimum: runs.length > 1 ? 1 : 2,
    splice(joint, count, position?: Position) {
      const change = count === 0 ? withJointAdded : withJointMoved;
      return {
        legs: runs.with(i, position ? change(run, joint, position) : withJointRemoved(run, joint)).flat(),
      };
    },
  }));
}

export const track: ShapeDefinition<Track> = {
  center: ({ legs }) => legs[0] && centerPlace(ceilingOf(legs[0]), endsOf(legs)),
  move: ({ legs }, carry) => ({
    legs: legs.map((leg) => ({ ...leg, start: carry(leg.start), end: carry(leg.end) })),
  }),
  shadow: ({ legs }) => ({ legs: legs.map((leg) => ({ ...leg, ...lowerCeiling(leg) })) }),
  vertices: ({ legs }) => listsOf(legs),
  handles(state, context) {
    const { legs } = state;
    if (legs.length === 0) return [];
    const ends = endsOf(legs);
    return [
      ...legs.flatMap((leg, i) =>
        partHandles<BoxState, Track>(sideHandles(leg, context), i, (change) => ({
          legs: legs.with(i, { ...leg, ...change }),
        })),
      ),
      ...rotationOf(
        ceilingOf(legs[0]),
        ends,
        context.heading,
        (carry) => track.move(state, carry),
        (pivot) => meanDistance(pivot, ends) + legs[0].leftWidth + legs[0].rightWidth,
      ),
    ];
  },
  sketch: {
    minimum: 2,
    through(points, state) {
      const { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming } = state;
      const half = drawnWidth(points, 0) / 2;
      const slab = { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming };
      const model = state.legs[0] ?? { ...slab, leftWidth: half, rightWidth: half };
      return {
        legs: points.slice(1).map((end, i) => ({ ...model, start: flat(points[i]), end: flat(end) })),
      };
    },
  },
};
