import type { Position, Sector } from '@westerly/core';
import type { SurfaceImageMesh } from '@westerly/shapes';
import type { ShapeDefinition } from '../definition.js';
import { angleHandle, flat, locationHandle, onGround, sizeHandle } from './handles.js';
import { surfaceSector } from './surface-sector.js';
import { centerPlace, rotationOf, type Ring } from './vertex-lists.js';

/** An image is placed in one of these ways, and editing keeps to that way. */
export const surfaceImage: ShapeDefinition<{ sector?: Sector; corners?: Ring; mesh?: SurfaceImageMesh }> = {
  center: ({ sector, corners, mesh }) =>
    sector ? surfaceSector.center({ sector }) : centerPlace(onGround, corners ?? mesh?.positions),
  move({ sector, corners, mesh }, carry) {
    if (sector) return surfaceSector.move({ sector }, carry);
    return mesh
      ? { mesh: { ...mesh, positions: mesh.positions.map(carry) } }
      : { corners: corners?.map(carry) };
  },
  handles(state, context) {
    const { sector, corners = [], mesh } = state;
    if (sector) return surfaceSector.handles?.({ sector }, context) ?? [];
    return [
      ...corners.map((corner, i) =>
        locationHandle(onGround, i, corner, (to) => ({ corners: corners.with(i, to) })),
      ),
      ...rotationOf(onGround, mesh?.positions ?? corners, context.heading, (carry) =>
        surfaceImage.move(state, carry),
      ),
    ];
  },
  sketch: surfaceSector.sketch,
};

export const surfaceText: ShapeDefinition<{ position: Position; size: number; heading: number }> = {
  center: ({ position }) => onGround(position),
  move: ({ position }, carry) => ({ position: carry(position) }),
  handles: ({ position, size, heading }) => [
    locationHandle(onGround, 0, position, (to) => ({ position: to })),
    sizeHandle(onGround, {
      purpose: 'height',
      origin: position,
      azimuth: heading + 180,
      value: size,
      share: 0.5,
      set: (value) => ({ size: value }),
    }),
    angleHandle(onGround, {
      pivot: position,
      azimuth: heading,
      distance: size,
      set: (azimuth) => ({ heading: azimuth }),
    }),
  ],
  sketch: { minimum: 1, maximum: 1, through: ([point]) => ({ position: flat(point) }) },
};
