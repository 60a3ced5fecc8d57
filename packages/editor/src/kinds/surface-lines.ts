import type { PathType } from '@westerly/core';
import type { ShapeDefinition } from '../definition.js';
import { flat, onGround } from './handles.js';
import { carryRings, centerPlace, listOf, ringLists, rotationOf, type Ring } from './vertex-lists.js';

export const surfacePolygon: ShapeDefinition<{ boundaries: readonly Ring[]; pathType: PathType }> = {
  center: ({ boundaries }) => centerPlace(onGround, boundaries[0]),
  move: ({ boundaries }, carry) => ({ boundaries: carryRings(boundaries, carry) }),
  vertices: ({ boundaries, pathType }) =>
    ringLists(boundaries, { pathType }, (rings) => ({ boundaries: rings })),
  handles: (state, { heading }) =>
    rotationOf(onGround, state.boundaries[0] ?? [], heading, (carry) => surfacePolygon.move(state, carry)),
  sketch: { minimum: 3, closed: true, through: (points) => ({ boundaries: [points.map(flat)] }) },
};

type Polygons = readonly (readonly Ring[])[];

const outerVertices = (polygons: Polygons): Ring => polygons.flatMap((rings) => rings[0] ?? []);

export const surfaceMultiPolygon: ShapeDefinition<{ polygons: Polygons; pathType: PathType }> = {
  center: ({ polygons }) => centerPlace(onGround, outerVertices(polygons)),
  move: ({ polygons }, carry) => ({ polygons: polygons.map((rings) => carryRings(rings, carry)) }),
  vertices: ({ polygons, pathType }) =>
    polygons.flatMap((rings, i) =>
      ringLists(rings, { pathType }, (next) => ({ polygons: polygons.with(i, next) })),
    ),
  handles: (state, { heading }) =>
    rotationOf(onGround, outerVertices(state.polygons), heading, (carry) =>
      surfaceMultiPolygon.move(state, carry),
    ),
  sketch: {
    minimum: 3,
    closed: true,
    through: (points, { polygons }) => ({ polygons: [...polygons, [points.map(flat)]] }),
  },
};

export const surfacePolyline: ShapeDefinition<{ positions: Ring; pathType: PathType; closed: boolean }> = {
  center: ({ positions }) => centerPlace(onGround, positions),
  move: ({ positions }, carry) => ({ positions: positions.map(carry) }),
  vertices: ({ positions, pathType, closed }) => [
    listOf(positions, { pathType, closed }, (next) => ({ positions: next })),
  ],
  handles: (state, { heading }) =>
    rotationOf(onGround, state.positions, heading, (carry) => surfacePolyline.move(state, carry)),
  sketch: { minimum: 2, through: (points) => ({ positions: points.map(flat) }) },
};
