/** The sight line and the viewshed of the analytics package, which this one cannot import. */
import { distanceBetween, type AltitudeMode, type Position } from '@westerly/core';
import type { Handle, HandleContext, ShapeDefinition } from '../definition.js';
import { angleHandle, flat, normalAzimuth, onGround, partHandles, sizeHandle } from './handles.js';
import { placemark } from './paths.js';

interface Sight {
  readonly altitudeMode: AltitudeMode;
  readonly visible: boolean;
}
interface Line extends Sight {
  readonly from: Position;
  readonly to: Position;
}
interface Fan extends Sight {
  readonly observer: Position;
  readonly radius: number;
  readonly leftAzimuth: number;
  readonly rightAzimuth: number;
}

/** Each azimuth's handle stands this share of the way out. They differ, so that a full circle shows both. */
const AZIMUTH_SHARES = { leftAzimuth: 0.85, rightAzimuth: 0.6 };

/** An observer or a target is moved and raised as a placemark is. */
function postHandles<State>(
  position: Position,
  { altitudeMode }: Sight,
  context: HandleContext,
  part: number,
  set: (position: Position | undefined) => Partial<State>,
): Handle<State>[] {
  const handles = placemark.handles?.({ position, altitudeMode }, context) ?? [];
  return partHandles(handles, part, (change) => set(change.position));
}

/** A point that was clicked, with the altitude that the shape came with. */
const raisedLike = (point: Position, model: Position): Position =>
  model[2] === undefined ? flat(point) : [point[0], point[1], model[2]];

/** A copy left behind would be worked out all over again, and its colours would mix with the new ones. */
const noShadow = (): { visible: boolean } => ({ visible: false });

const sightLine: ShapeDefinition<Line> = {
  center: ({ from, altitudeMode }) => placemark.center({ position: from, altitudeMode }),
  move: ({ from, to }, carry) => ({ from: carry(from), to: carry(to) }),
  shadow: noShadow,
  handles: (state, context) => [
    ...postHandles<Line>(state.from, state, context, 0, (from) => ({ from })),
    ...postHandles<Line>(state.to, state, context, 1, (to) => ({ to })),
  ],
  sketch: {
    minimum: 2,
    maximum: 2,
    through: ([first, second], { from, to }) => ({
      from: raisedLike(first, from),
      to: raisedLike(second, to),
    }),
  },
};

const viewshed: ShapeDefinition<Fan> = {
  center: ({ observer }) => onGround(flat(observer)),
  move: ({ observer }, carry) => ({ observer: carry(observer) }),
  shadow: noShadow,
  handles(state, context) {
    const { observer, radius, leftAzimuth, rightAzimuth } = state;
    const origin = flat(observer);
    const sweep = normalAzimuth(rightAzimuth - leftAzimuth);
    return [
      ...postHandles<Fan>(observer, state, context, 0, (to) => ({ observer: to })),
      sizeHandle<Fan>(onGround, {
        purpose: 'outerRadius',
        origin,
        azimuth: sweep === 0 ? 90 : leftAzimuth + sweep / 2,
        value: radius,
        set: (value) => ({ radius: value }),
      }),
      ...(['leftAzimuth', 'rightAzimuth'] as const).map((key) =>
        angleHandle<Fan>(onGround, {
          purpose: key,
          pivot: origin,
          azimuth: state[key],
          distance: AZIMUTH_SHARES[key] * radius,
          set: (azimuth) => ({ [key]: azimuth }),
        }),
      ),
    ];
  },
  sketch: {
    minimum: 2,
    maximum: 2,
    through([center, rim], { observer }) {
      const radius = distanceBetween(center, rim);
      return radius > 0 ? { observer: raisedLike(center, observer), radius } : undefined;
    },
  },
};

export const SIGHT_KINDS = { SightLine: sightLine, ViewshedShape: viewshed };
