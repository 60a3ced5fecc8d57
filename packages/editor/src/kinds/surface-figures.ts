import { distanceBetween, azimuthBetween, type Position } from '@westerly/core';
import type { ControlPointPurpose, Handle, ShapeDefinition } from '../definition.js';
import { angleHandle, flat, offsetFrom, onGround, sizeHandle } from './handles.js';

interface Centered {
  readonly center: Position;
}
interface Headed extends Centered {
  readonly heading: number;
}

const centered = <State extends Centered>(): Pick<ShapeDefinition<State>, 'center' | 'move'> => ({
  center: ({ center }) => onGround(center),
  move: ({ center }, carry) => ({ center: carry(center) }) as Partial<State>,
});

/** The handle for one of a figure's sizes, `turn` degrees from its heading. */
function axis<Key extends string, State extends Headed & Record<Key, number>>(
  state: State,
  key: Key,
  purpose: ControlPointPurpose,
  turn: number,
  share: number,
): Handle<State> {
  return sizeHandle(onGround, {
    purpose,
    origin: state.center,
    azimuth: state.heading + turn,
    value: state[key],
    share,
    set: (value) => ({ [key]: value }) as Partial<State>,
  });
}

function rotation<State extends Headed>({ center, heading }: State, distance: number): Handle<State> {
  return angleHandle(onGround, {
    pivot: center,
    azimuth: heading,
    distance,
    set: (azimuth) => ({ heading: azimuth }) as Partial<State>,
  });
}

/** From a centre, the end of the first axis, and a point as far out as the second. Both are half-lengths. */
export function axesThrough([center, end, side]: readonly Position[]): Headed & {
  along: number;
  across: number;
} {
  const [heading, along] = [azimuthBetween(center, end), distanceBetween(center, end)];
  const across = side ? Math.abs(offsetFrom(center, heading, side).right) : 0;
  return { center: flat(center), heading, along, across: across > along / 100 ? across : along / 2 };
}

export const surfaceCircle: ShapeDefinition<Centered & { radius: number }> = {
  ...centered(),
  handles: ({ center, radius }) => [
    sizeHandle(onGround, {
      purpose: 'outerRadius',
      origin: center,
      azimuth: 90,
      value: radius,
      set: (value) => ({ radius: value }),
    }),
  ],
  sketch: {
    minimum: 2,
    maximum: 2,
    through: ([center, rim]) => ({ center: flat(center), radius: distanceBetween(center, rim) }),
  },
};

export const surfaceEllipse: ShapeDefinition<Headed & { majorRadius: number; minorRadius: number }> = {
  ...centered(),
  handles: (state) => [
    axis(state, 'majorRadius', 'outerMajorRadius', 0, 1),
    axis(state, 'minorRadius', 'outerMinorRadius', 90, 1),
    rotation(state, 1.15 * state.majorRadius),
  ],
  sketch: {
    minimum: 2,
    maximum: 3,
    through(points) {
      const { along, across, ...pose } = axesThrough(points);
      return { ...pose, majorRadius: along, minorRadius: across };
    },
  },
};

export const surfaceQuad: ShapeDefinition<Headed & { width: number; height: number }> = {
  ...centered(),
  handles: (state) => [
    axis(state, 'width', 'width', 90, 0.5),
    axis(state, 'height', 'height', 0, 0.5),
    rotation(state, 0.7 * state.height),
  ],
  sketch: {
    minimum: 2,
    maximum: 3,
    through(points) {
      const { along, across, ...pose } = axesThrough(points);
      return { ...pose, height: 2 * along, width: 2 * across };
    },
  },
};

export const surfaceSquare: ShapeDefinition<Headed & { size: number }> = {
  ...centered(),
  handles: (state) => [axis(state, 'size', 'width', 90, 0.5), rotation(state, 0.7 * state.size)],
  sketch: {
    minimum: 2,
    maximum: 2,
    through(points) {
      const { center, heading, along } = axesThrough(points);
      return { center, heading, size: 2 * along };
    },
  },
};
