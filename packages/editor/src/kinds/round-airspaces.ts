import { azimuthBetween, destination, distanceBetween, type Position } from '@westerly/core';
import { withAltitudeOf } from '@westerly/core/internal';
import type { Handle, HandleContext, ShapeDefinition } from '../definition.js';
import { describeAltitude } from '../describe-altitude.js';
import { ceilingOf, lowerCeiling, modeOf, slabHandles, type Slab } from './airspace.js';
import { angleHandle, flat, LIFT, normalAzimuth, sizeHandle, type Level } from './handles.js';
import { axesThrough } from './surface-figures.js';

interface Round extends Slab {
  readonly center: Position;
}
interface Cylinder extends Round {
  readonly innerRadius: number;
  readonly outerRadius: number;
}
export interface Wedge extends Cylinder {
  readonly leftAzimuth: number;
  readonly rightAzimuth: number;
}
type EllipticalRadius = `${'inner' | 'outer'}${'Minor' | 'Major'}Radius`;
type Elliptical = Round & Readonly<Record<EllipticalRadius | 'heading', number>>;

/** The handle of a closed hole waits this share of the way out, so that the centre is free to be dragged. */
const CLOSED_HOLE = 0.25;

const round = <State extends Round>(): Pick<ShapeDefinition<State>, 'center' | 'move' | 'shadow'> => ({
  center: (state) => ceilingOf(state)(state.center),
  move: ({ center }, carry) => ({ center: carry(center) }) as Partial<State>,
  shadow: lowerCeiling,
});

/** The two handles along one azimuth, which keep the inner radius less than the outer. */
function radii<Key extends string, State extends Round & Record<Key, number>>(
  state: State,
  azimuth: number,
  [inner, outer]: readonly [Key, Key],
  withInner = (value: number) => ({ [inner]: value }) as Partial<State>,
): Handle<State>[] {
  const [level, line] = [ceilingOf(state), { origin: state.center, azimuth }];
  return [
    sizeHandle(level, {
      ...line,
      purpose: outer,
      value: state[outer],
      set: (value) => (value > state[inner] ? ({ [outer]: value } as Partial<State>) : undefined),
    }),
    sizeHandle(level, {
      ...line,
      purpose: inner,
      value: state[inner],
      mayBeZero: true,
      rest: CLOSED_HOLE * state[outer],
      set: (value) => (value < state[outer] ? withInner(value) : undefined),
    }),
  ];
}

export function discThrough([center, rim]: readonly Position[]): { center: Position; outerRadius: number } {
  return { center: flat(center), outerRadius: distanceBetween(center, rim) };
}

export const cappedCylinder: ShapeDefinition<Cylinder> = {
  ...round(),
  handles: (state, { globe }) => [
    ...radii(state, 90, ['innerRadius', 'outerRadius']),
    ...slabHandles(state, destination(state.center, 270, state.outerRadius), globe),
  ],
  sketch: { minimum: 2, maximum: 2, through: discThrough },
};

const sweepOf = (wedge: Wedge): number => normalAzimuth(wedge.rightAzimuth - wedge.leftAzimuth) || 360;

export function turned(wedge: Wedge, turn: number): Partial<Wedge> {
  const leftAzimuth = normalAzimuth(wedge.leftAzimuth + turn);
  // Rounding must not open a full circle into a sliver.
  return {
    leftAzimuth,
    rightAzimuth: sweepOf(wedge) === 360 ? leftAzimuth : normalAzimuth(wedge.rightAzimuth + turn),
  };
}

/** On a full circle, which has no sides to keep to, the radius and altitude handles stand `aside` degrees on. */
export function wedgeHandles(wedge: Wedge, { globe }: HandleContext, aside = 0): Handle<Wedge>[] {
  const { center, innerRadius, outerRadius, leftAzimuth, rightAzimuth } = wedge;
  const shift = sweepOf(wedge) === 360 ? aside : 0;
  const sides = (['leftAzimuth', 'rightAzimuth'] as const).map((key) =>
    angleHandle<Wedge>(ceilingOf(wedge), {
      purpose: key,
      pivot: center,
      azimuth: wedge[key],
      distance: (innerRadius + outerRadius) / 2,
      set: (azimuth) => ({ [key]: azimuth }),
    }),
  );
  return [
    ...radii(wedge, rightAzimuth + shift, ['innerRadius', 'outerRadius']),
    ...sides,
    ...slabHandles(wedge, destination(center, leftAzimuth + sweepOf(wedge) / 2 + shift, outerRadius), globe),
  ];
}

export const partialCappedCylinder: ShapeDefinition<Wedge> = {
  ...round(),
  handles: (state, context) => [
    ...wedgeHandles(state, context),
    angleHandle(ceilingOf(state), {
      pivot: state.center,
      azimuth: context.heading,
      distance: 1.2 * state.outerRadius,
      set: (_, turn) => turned(state, turn),
    }),
  ],
  sketch: {
    minimum: 2,
    maximum: 3,
    through(points) {
      const [center, left, right] = points;
      const leftAzimuth = azimuthBetween(center, left);
      const rightAzimuth = right ? azimuthBetween(center, right) : normalAzimuth(leftAzimuth + 90);
      return { ...discThrough(points), leftAzimuth, rightAzimuth };
    },
  },
};

export const cappedEllipticalCylinder: ShapeDefinition<Elliptical> = {
  ...round(),
  handles(state, { globe }) {
    const { center, heading, outerMajorRadius, outerMinorRadius } = state;
    const closed = state.innerMajorRadius === 0 || state.innerMinorRadius === 0;
    // A hole needs both its radii, so they open and close together.
    const hole = (key: EllipticalRadius, outer: number) => (value: number) => {
      const share = value / outer;
      const both = { innerMajorRadius: share * outerMajorRadius, innerMinorRadius: share * outerMinorRadius };
      return { ...((closed || value === 0) && both), [key]: value };
    };
    return [
      ...radii(
        state,
        heading,
        ['innerMajorRadius', 'outerMajorRadius'],
        hole('innerMajorRadius', outerMajorRadius),
      ),
      ...radii(
        state,
        heading + 90,
        ['innerMinorRadius', 'outerMinorRadius'],
        hole('innerMinorRadius', outerMinorRadius),
      ),
      angleHandle(ceilingOf(state), {
        pivot: center,
        azimuth: heading,
        distance: 1.4 * outerMajorRadius,
        set: (azimuth) => ({ heading: azimuth }),
      }),
      ...slabHandles(state, destination(center, heading - 90, outerMinorRadius), globe),
    ];
  },
  sketch: {
    minimum: 2,
    maximum: 3,
    through(points) {
      const { along, across, ...pose } = axesThrough(points);
      return { ...pose, outerMajorRadius: along, outerMinorRadius: across };
    },
  },
};

interface Sphere {
  readonly center: Position;
  readonly radius: number;
  readonly lowerTerrainConforming: boolean;
}

function sphereLevel({ center, lowerTerrainConforming }: Sphere, rise = 0): Level {
  return ([longitude, latitude]) => ({
    position: [longitude, latitude, (center[2] ?? 0) + rise],
    altitudeMode: modeOf(lowerTerrainConforming),
    surfaces: true,
  });
}

export const sphere: ShapeDefinition<Sphere> = {
  center: (state) => sphereLevel(state)(state.center),
  move: ({ center }, carry) => ({ center: carry(center) }),
  shadow: ({ radius }) => ({ radius: 0.95 * radius }),
  handles(state) {
    const { center, radius } = state;
    return [
      sizeHandle(sphereLevel(state), {
        purpose: 'outerRadius',
        origin: center,
        azimuth: 90,
        value: radius,
        set: (value) => ({ radius: value }),
      }),
      {
        ...sphereLevel(state, radius)(center),
        purpose: 'altitude',
        role: 'altitude',
        lift: LIFT,
        drag: ([, , top = 0]) => ({ center: [center[0], center[1], top - radius] }),
        describe: (format) =>
          `Centre ${describeAltitude(format, center, modeOf(state.lowerTerrainConforming))}`,
      },
    ];
  },
  sketch: {
    minimum: 2,
    maximum: 2,
    through: ([point, rim], { center, lowerTerrainConforming }) => ({
      center: center[2] || lowerTerrainConforming ? withAltitudeOf(point, center) : point,
      radius: distanceBetween(point, rim),
    }),
  },
};
