/** The kinds whose vertices have altitudes of their own. */
import type { AltitudeMode, PathType, Position } from '@westerly/core';
import type { PositionColors } from '@westerly/shapes';
import type { Handle, Place, ShapeDefinition, VertexList } from '../definition.js';
import { describeAltitude } from '../describe-altitude.js';
import { flat, LIFT, locationHandle, type Level } from './handles.js';
import {
  carryRings,
  centerPlace,
  listOf,
  repeatsStart,
  ringLists,
  rotationOf,
  type Ring,
} from './vertex-lists.js';

export function ownAltitudes(
  altitudeMode: AltitudeMode,
): Pick<VertexList<never>, 'place' | 'altitudeHandles'> {
  return {
    place: ([longitude, latitude, altitude = 0]) => ({
      position: [longitude, latitude, altitude],
      altitudeMode,
    }),
    altitudeHandles: altitudeMode !== 'clampToGround',
  };
}

function meanLevel(positions: Ring = [], altitudeMode: AltitudeMode): Level {
  const altitude = positions.reduce((sum, position) => sum + (position[2] ?? 0), 0) / positions.length;
  return ([longitude, latitude]) => ({ position: [longitude, latitude, altitude], altitudeMode });
}

/** A point that was drawn, at the altitude of the shape's `model` position or else on the ground. */
function drawnPosition(point: Position, altitudeMode: AltitudeMode, model: Position | undefined): Position {
  if (model?.[2] !== undefined) return [point[0], point[1], model[2]];
  return altitudeMode === 'absolute' ? point : flat(point);
}

interface PathState {
  readonly positions: Ring;
  readonly pathType: PathType;
  readonly altitudeMode: AltitudeMode;
  readonly followTerrain: boolean;
  readonly positionColors?: PositionColors;
}

function pathList({
  positions,
  pathType,
  altitudeMode,
  followTerrain,
  positionColors,
}: PathState): VertexList<PathState> {
  const list = listOf<PathState>(
    positions,
    {
      ...ownAltitudes(altitudeMode),
      pathType: pathType === 'linear' && !followTerrain ? 'straight' : pathType,
    },
    (next) => ({ positions: next }),
  );
  if (!positionColors || typeof positionColors === 'function') return list;
  return {
    ...list,
    // Colours stay with their positions, and a new position takes its neighbour's.
    splice(start, count, ...added) {
      const change = list.splice(start, count, ...added);
      if (count === added.length) return change;
      const colors = list.positions.map((_, index) => positionColors[index]);
      colors.splice(start, count, ...added.map(() => colors[Math.max(start - 1, 0)]));
      return { ...change, positionColors: repeatsStart(positions) ? [...colors, colors[0]] : colors };
    },
  };
}

export const path: ShapeDefinition<PathState> = {
  center: ({ positions, altitudeMode }) => centerPlace(meanLevel(positions, altitudeMode), positions),
  move: ({ positions }, carry) => ({ positions: positions.map(carry) }),
  vertices: (state) => [pathList(state)],
  handles: (state, { heading }) =>
    rotationOf(meanLevel(state.positions, state.altitudeMode), state.positions, heading, (carry) =>
      path.move(state, carry),
    ),
  sketch: {
    minimum: 2,
    through: (points, { altitudeMode, positions }) => ({
      positions: points.map((point) => drawnPosition(point, altitudeMode, positions[0])),
    }),
  },
};

export const polygon: ShapeDefinition<{
  boundaries: readonly Ring[];
  altitudeMode: AltitudeMode;
  pathType?: PathType;
}> = {
  center: ({ boundaries: [outer], altitudeMode }) => centerPlace(meanLevel(outer, altitudeMode), outer),
  move: ({ boundaries }, carry) => ({ boundaries: carryRings(boundaries, carry) }),
  vertices: ({ boundaries, altitudeMode, pathType }) =>
    ringLists(boundaries, { ...ownAltitudes(altitudeMode), pathType }, (rings) => ({ boundaries: rings })),
  handles(state, { heading }) {
    const [outer = []] = state.boundaries;
    return rotationOf(meanLevel(outer, state.altitudeMode), outer, heading, (carry) =>
      polygon.move(state, carry),
    );
  },
  sketch: {
    minimum: 3,
    closed: true,
    through: (points, { altitudeMode, boundaries }) => ({
      boundaries: [points.map((point) => drawnPosition(point, altitudeMode, boundaries[0]?.[0]))],
    }),
  },
};

/** Metres: under any ground, so that a handle which `surfaces` from here stands on it. */
const BURIED = -20_000;

interface MarkState {
  readonly position: Position;
  readonly altitudeMode: AltitudeMode;
}

/** Without an altitude, a placemark is on the ground in every mode. */
const placeOf = ({ position, altitudeMode }: MarkState): Place =>
  position[2] === undefined ? { position } : { position, altitudeMode };

export const placemark: ShapeDefinition<MarkState> = {
  center: placeOf,
  move: ({ position }, carry) => ({ position: carry(position) }),
  handles(state) {
    const { position, altitudeMode } = state;
    const location = locationHandle<MarkState>(
      () => placeOf(state),
      0,
      position,
      (to) => ({ position: to }),
    );
    const altitude: Handle<MarkState> = {
      position: [position[0], position[1], position[2] ?? BURIED],
      altitudeMode,
      surfaces: position[2] === undefined,
      purpose: 'altitude',
      role: 'altitude',
      lift: LIFT,
      drag: (to) => ({ position: to }),
      describe: (format) =>
        position[2] === undefined ? 'On the ground' : describeAltitude(format, position, altitudeMode),
    };
    return altitudeMode === 'clampToGround' ? [location] : [location, altitude];
  },
  sketch: {
    minimum: 1,
    maximum: 1,
    through: ([point], { position }) => ({ position: drawnPosition(point, 'clampToGround', position) }),
  },
};
