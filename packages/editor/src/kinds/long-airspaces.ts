import { distanceBetween, interpolate, type PathType, type Position } from '@westerly/core';
import { survey } from '@westerly/core/internal';
import type { ControlPointPurpose, Handle, HandleContext, ShapeDefinition } from '../definition.js';
import { ceilingOf, lowerCeiling, modeOf, slabHandles, type Slab } from './airspace.js';
import { flat, locationHandle, offsetFrom, sizeHandle, turningHandle, type Size } from './handles.js';
import { ownAltitudes } from './paths.js';
import { carryRings, centerPlace, listOf, ringLists, rotationOf, type Ring } from './vertex-lists.js';

export interface Leg extends Slab {
  readonly start: Position;
  readonly end: Position;
}
export interface BoxState extends Leg {
  readonly leftWidth: number;
  readonly rightWidth: number;
}

/** The floor and ceiling handles stand this far along the first edge, clear of its vertices and its middle. */
const WALL_FRACTION = 0.25;
/** A corridor is drawn this share of its first leg wide, until it is given a width. */
const DRAWN_WIDTH = 0.2;

function wallHandles<State extends Slab>(
  state: State,
  [first, second = first]: Ring,
  { globe }: HandleContext,
  pathType?: PathType,
): Handle<State>[] {
  return first ? slabHandles(state, interpolate(first, second, WALL_FRACTION, pathType), globe) : [];
}

/** The middle of a leg, and the direction of travel there. */
function middleOf(start: Position, end: Position): { origin: Position; azimuth: number } {
  const origin = interpolate(start, end, 0.5);
  return { origin, azimuth: survey(origin, end).azimuth };
}

/** The handle beside the middle of a leg. */
function widthHandle<State>(
  leg: Leg,
  side: 'left' | 'right',
  size: Omit<Size<State>, 'origin' | 'azimuth' | 'purpose'>,
  purpose: ControlPointPurpose = `${side}Width`,
): Handle<State> {
  const { origin, azimuth } = middleOf(leg.start, leg.end);
  return sizeHandle(ceilingOf(leg), {
    ...size,
    purpose,
    origin,
    azimuth: azimuth + (side === 'left' ? -90 : 90),
  });
}

/** A box's widths, floor and ceiling. */
export function sideHandles(box: BoxState, context: HandleContext): Handle<BoxState>[] {
  const widths = (['left', 'right'] as const).map((side) =>
    widthHandle<BoxState>(box, side, {
      value: box[`${side}Width`],
      mayBeZero: true,
      set: (value) => ({ [`${side}Width`]: value }),
    }),
  );
  return [...widths, ...wallHandles(box, [box.start, box.end], context)];
}

/** The handles for a leg's ends, and one beyond its end that turns it about its middle. */
function endHandles<State extends Leg>(leg: State, beyond: number): Handle<State>[] {
  const { start, end } = leg;
  const { origin: pivot, azimuth } = middleOf(start, end);
  const distance = distanceBetween(pivot, end) + beyond;
  return [
    ...(['start', 'end'] as const).map((key, index) =>
      locationHandle(ceilingOf(leg), index, leg[key], (to) => ({ [key]: to }) as Partial<State>),
    ),
    turningHandle(ceilingOf(leg), { pivot, azimuth, distance }, (carry) => legs<State>().move(leg, carry)),
  ];
}

const legs = <State extends Leg>(): Pick<ShapeDefinition<State>, 'center' | 'move' | 'shadow'> => ({
  center: (leg) => ceilingOf(leg)(interpolate(leg.start, leg.end, 0.5)),
  move: ({ start, end }, carry) => ({ start: carry(start), end: carry(end) }) as Partial<State>,
  shadow: lowerCeiling,
});

/** Metres from the line through the first two points to the third. */
function halfWidthThrough([start, end, side]: Ring): number {
  const { azimuth, distance } = survey(start, end);
  const across = side ? Math.abs(offsetFrom(start, azimuth, side).right) : 0;
  return across > distance / 100 ? across : (DRAWN_WIDTH * distance) / 2;
}

/** The width that a corridor was given or, if that is still the default metre, one to suit its first leg. */
export function drawnWidth(points: Ring, given: number): number {
  return given > 1 ? given : DRAWN_WIDTH * distanceBetween(points[0], points[1]);
}

export const box: ShapeDefinition<BoxState> = {
  ...legs(),
  handles: (state, context) => [
    ...endHandles(
      state,
      Math.max(state.leftWidth + state.rightWidth, distanceBetween(state.start, state.end) / 10),
    ),
    ...sideHandles(state, context),
  ],
  sketch: {
    minimum: 2,
    maximum: 3,
    through(points) {
      const half = halfWidthThrough(points);
      return { start: flat(points[0]), end: flat(points[1]), leftWidth: half, rightWidth: half };
    },
  },
};

interface Orbit extends Leg {
  readonly width: number;
  readonly orbitType: 'center' | 'left' | 'right';
}

/** A left or right orbit lies wholly to one side of its points. */
const widthShare = ({ orbitType }: Orbit): number => (orbitType === 'center' ? 0.5 : 1);

export const orbit: ShapeDefinition<Orbit> = {
  ...legs(),
  handles: (state, context) => [
    ...endHandles(state, state.width),
    widthHandle<Orbit>(
      state,
      state.orbitType === 'left' ? 'left' : 'right',
      { value: state.width, share: widthShare(state), set: (width) => ({ width }) },
      'width',
    ),
    ...wallHandles(state, [state.start, state.end], context),
  ],
  sketch: {
    minimum: 2,
    maximum: 3,
    through: (points, state) => ({
      start: flat(points[0]),
      end: flat(points[1]),
      width: halfWidthThrough(points) / widthShare(state),
    }),
  },
};

export const polygonAirspace: ShapeDefinition<Slab & { boundaries: readonly Ring[]; pathType?: PathType }> = {
  center: (state) => centerPlace(ceilingOf(state), state.boundaries[0]),
  move: ({ boundaries, groundReference }, carry) => ({
    boundaries: carryRings(boundaries, carry),
    ...(groundReference && { groundReference: carry(groundReference) }),
  }),
  shadow: lowerCeiling,
  vertices: (state) =>
    ringLists(state.boundaries, { place: ceilingOf(state), pathType: state.pathType }, (boundaries) => ({
      boundaries,
    })),
  handles(state, context) {
    const [outer = []] = state.boundaries;
    return [
      ...rotationOf(ceilingOf(state), outer, context.heading, (carry) => polygonAirspace.move(state, carry)),
      ...wallHandles(state, outer, context, state.pathType),
    ];
  },
  sketch: { minimum: 3, closed: true, through: (points) => ({ boundaries: [points.map(flat)] }) },
};

interface Wall extends Slab {
  readonly positions: Ring;
  readonly pathType?: PathType;
}

const walls = <State extends Wall>(): ShapeDefinition<State> => ({
  center: (state) => centerPlace(ceilingOf(state), state.positions),
  move: ({ positions }, carry) => ({ positions: positions.map(carry) as Ring }) as Partial<State>,
  shadow: lowerCeiling,
});

/** With `applyPositionAltitude`, each vertex has its own top, and the ceiling plays no part. */
export const curtain: ShapeDefinition<Wall & { applyPositionAltitude: boolean }> = {
  ...walls(),
  vertices(state) {
    const { positions, pathType, applyPositionAltitude, upperTerrainConforming } = state;
    const top = applyPositionAltitude
      ? ownAltitudes(modeOf(upperTerrainConforming))
      : { place: ceilingOf(state) };
    return [listOf(positions, { ...top, pathType }, (next) => ({ positions: next }))];
  },
  handles: (state, context) => [
    ...rotationOf(ceilingOf(state), state.positions, context.heading, (carry) => curtain.move(state, carry)),
    ...wallHandles(state, state.positions, context, state.pathType).filter(
      ({ purpose }) => purpose === 'lowerAltitude' || !state.applyPositionAltitude,
    ),
  ],
  sketch: {
    minimum: 2,
    through: (points, { applyPositionAltitude, upperAltitude }) => ({
      positions: points.map(([x, y]) => (applyPositionAltitude ? [x, y, upperAltitude] : [x, y])),
    }),
  },
};

export const route: ShapeDefinition<Wall & { width: number }> = {
  ...walls(),
  vertices: (state) => [listOf(state.positions, { place: ceilingOf(state) }, (positions) => ({ positions }))],
  handles(state, context) {
    const { positions, width } = state;
    if (positions.length < 2) return [];
    const [start, end] = positions;
    const size = { value: width, share: 0.5, mayBeZero: true, set: (value: number) => ({ width: value }) };
    return [
      widthHandle({ ...state, start, end }, 'left', size),
      widthHandle({ ...state, start, end }, 'right', size),
      ...rotationOf(
        ceilingOf(state),
        positions,
        context.heading,
        (carry) => route.move(state, carry),
        (pivot) => distanceBetween(pivot, end) + width,
      ),
      ...wallHandles(state, positions, context),
    ];
  },
  sketch: {
    minimum: 2,
    through: (points, { width }) => ({ positions: points.map(flat), width: drawnWidth(points, width) }),
  },
};
