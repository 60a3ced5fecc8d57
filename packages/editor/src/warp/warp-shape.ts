import { azimuthBetween, destination, type PathType, type Position } from '@westerly/core';
import {
  checkFunction,
  checkInstance,
  checkNumber,
  checkObject,
  construct,
  getOptions,
  METRES_PER_DEGREE,
  modulo,
  quote,
  RADIANS,
  sectorWidth,
  withAltitudeOf,
} from '@westerly/core/internal';
import { Shape, SurfaceImage, SurfacePolygon, SurfaceShape, type Boundaries } from '@westerly/shapes';
import type { ContourGraph, ContourNode } from '../contour/graph.js';
import type { ShapeState } from '../definition.js';
import { GRID_SIZE, meshOf, placementOf } from './image-grid.js';
import { warpLine, type Bending } from './warp-line.js';

export interface WarpShapeOptions {
  /** Metres by which edges may stray from their true warped course. Default: 1/2,000 of the shape's size. */
  readonly tolerance?: number;
}

/** Metres. */
const FINEST_TOLERANCE = 0.01;
const PROBE_LENGTH = 10;

type Rule = (value: never, state: ShapeState, bending: Bending) => unknown;

const pathTypeOf = (state: ShapeState): PathType => (state.pathType ?? 'greatCircle') as PathType;

/** Whether added positions would change the shape: by renumbering colours or dots, adding legs, or bending chords. */
function keepsVertices(state: ShapeState): boolean {
  const straight = state.pathType === 'linear' && state.followTerrain === false && !state.surfacePath;
  return straight || Boolean(state.positionColors ?? state.showPositions) || 'width' in state;
}

const point: Rule = (position: Position, _, { move }) => move(position);

const line: Rule = (positions: readonly Position[], state, bending) =>
  keepsVertices(state)
    ? positions.map(bending.move)
    : warpLine(positions, pathTypeOf(state), state.closed === true, bending);

const rings: Rule = (boundaries: Boundaries, state, bending) =>
  boundaries.map((ring) => warpLine(ring, pathTypeOf(state), true, bending));

const members: Rule = (list: readonly ShapeState[], _, bending) =>
  list.map((member) => ({ ...member, ...warpOptions(member, bending) }));

const azimuth: Rule = (degrees: number, state, { move }) => {
  const center = (state.center ?? state.position) as Position | undefined;
  // A sweep from 0 to 360 is a whole turn, and must stay one.
  const sweep = Number(state.rightAzimuth) - Number(state.leftAzimuth);
  if (!center || sweep % 360 === 0) return degrees;
  return modulo(azimuthBetween(move(center), move(destination(center, degrees, PROBE_LENGTH))), 360);
};

/** By the name of the option, so that a user's own kind is warped too if it names its options alike. */
const RULES: Readonly<Record<string, Rule>> = {
  position: point,
  center: point,
  start: point,
  end: point,
  groundReference: point,
  positions: line,
  locations: line,
  boundaries: rings,
  polygons: (polygons: readonly Boundaries[], state, bending) =>
    polygons.map((boundaries) => rings(boundaries as never, state, bending)),
  legs: members,
  layers: members,
  heading: azimuth,
  leftAzimuth: azimuth,
  rightAzimuth: azimuth,
  graph: (graph: ContourGraph, _, { move }) => {
    const moveNode = ([key, position]: ContourNode): ContourNode => [key, move(position)];
    return { ...graph, nodes: graph.nodes.map(moveNode), selection: graph.selection?.map(moveNode) };
  },
};

function warpOptions(state: ShapeState, bending: Bending): ShapeState {
  const names = Object.keys(RULES).filter((name) => state[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, RULES[name](state[name] as never, state, bending)]));
}

/** Roughly, in metres. */
function sizeOf(shape: Shape): number {
  const sector = shape.getExtent()?.sector;
  if (!sector) return 0;
  const width = sectorWidth(sector) * Math.cos(((sector[1] + sector[3]) / 2) * RADIANS);
  return METRES_PER_DEGREE * Math.max(width, sector[3] - sector[1]);
}

/**
 * A warped copy of a shape, with its look and data. Lines and rings gain positions where they bend.
 * A circle, ellipse, quad or sector becomes a `SurfacePolygon`, and an image gets a mesh. Other
 * shapes that have sizes keep them, and are moved and turned.
 */
export function warpShape(
  shape: Shape,
  warp: { apply(position: Position): Position },
  options: WarpShapeOptions = {},
): Shape {
  checkInstance('shape', shape, Shape, 'a Shape');
  checkFunction('warp.apply', checkObject('warp', warp).apply);
  const size = sizeOf(shape);
  const { tolerance = Math.max(size / 2000, FINEST_TOLERANCE) } = checkObject('options', options);
  checkNumber('tolerance', tolerance, FINEST_TOLERANCE);
  const move = (position: Position): Position => withAltitudeOf(warp.apply(position), position);
  const bending = { move, tolerance, spacing: size / 64 };
  const state = shape.toOptions() as ShapeState;

  if (shape instanceof SurfaceImage) {
    const mesh = meshOf(placementOf(shape), GRID_SIZE);
    return Object.assign(shape.clone(), { mesh: { ...mesh, positions: mesh.positions.map(move) } });
  }
  if (
    shape instanceof SurfaceShape &&
    !['positions', 'boundaries', 'polygons'].some((name) => name in state)
  ) {
    const look = getOptions(shape, SurfaceShape.prototype);
    const finer = { ...bending, tolerance: tolerance / 2 };
    const boundaries = shape
      .getOutlines(tolerance / 2)
      .map((ring) => warpLine(ring, 'greatCircle', true, finer));
    return new SurfacePolygon({ ...look, boundaries });
  }
  const changes = warpOptions(state, bending);
  if (Object.keys(changes).length === 0 && size > 0)
    throw new TypeError(`shape must be of a kind that has positions to warp; got ${quote(shape.kind)}`);
  return construct(shape.constructor as new (options: ShapeState) => Shape, { ...state, ...changes });
}
