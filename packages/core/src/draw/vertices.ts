/** Reads the positions and colours that a renderable hands over. */
import {
  checkAltitudeMode,
  isPosition,
  positionError,
  wrapLongitude,
  type AltitudeMode,
} from '../geo/position.js';
import { checkArray, outOfRange } from '../util/check.js';
import { alphaOf, fadeColor, packColor, parseColor, type PackedColor } from '../util/color.js';
import type { Space } from '../view/space.js';
import type { ColorList, PositionList } from '../layers/draw-options.js';

/** One colour for all the vertices, or one for each. */
export type VertexColors = PackedColor | PackedColor[];

/** Longitude (wrapped), latitude and height above the ellipsoid for each position. */
export function readCoordinates(
  positions: PositionList,
  altitudeMode: AltitudeMode = 'absolute',
  groundHeight: (longitude: number, latitude: number) => number,
): number[] {
  const packed = ArrayBuffer.isView(positions);
  const count = packed ? positions.length / 3 : checkArray('positions', positions).length;
  if (!Number.isInteger(count)) throw outOfRange('positions.length', 'a multiple of 3', positions.length);
  const absolute = checkAltitudeMode('altitudeMode', altitudeMode) === 'absolute';
  const coordinates: number[] = [];
  const unpacked: [number, number, number] = [0, 0, 0];
  for (let i = 0; i < count; i++) {
    if (packed) for (let axis = 0; axis < 3; axis++) unpacked[axis] = positions[3 * i + axis];
    const position = packed ? unpacked : positions[i];
    if (!isPosition(position)) throw positionError(`positions[${i}]`, position);
    const altitude = altitudeMode === 'clampToGround' ? 0 : (position[2] ?? 0);
    coordinates.push(
      wrapLongitude(position[0]),
      position[1],
      absolute ? altitude : altitude + groundHeight(position[0], position[1]),
    );
  }
  return coordinates;
}

/** Turns coordinates into scene points, in place. */
export function toScenePoints(coordinates: number[], space: Space): number[] {
  for (let at = 0; at < coordinates.length; at += 3) {
    space.write(coordinates[at], coordinates[at + 1], coordinates[at + 2], coordinates, at);
  }
  return coordinates;
}

export function readColors(
  options: { color?: string; colors?: ColorList },
  count: number,
  opacity: number,
): VertexColors {
  const { color = 'white', colors } = options;
  if (colors === undefined) return fadeColor(parseColor('color', color), opacity);
  const packed = ArrayBuffer.isView(colors);
  if (colors.length !== (packed ? 4 * count : count)) {
    throw outOfRange('colors.length', `${packed ? 4 * count : count}, to match the positions`, colors.length);
  }
  return Array.from({ length: count }, (_, i) =>
    fadeColor(
      packed
        ? packColor(colors[4 * i], colors[4 * i + 1], colors[4 * i + 2], colors[4 * i + 3])
        : parseColor('colors', colors[i]),
      opacity,
    ),
  );
}

export function colorAt(colors: VertexColors, vertex: number): PackedColor {
  return typeof colors === 'number' ? colors : colors[vertex];
}

export function isOpaque(colors: VertexColors): boolean {
  return typeof colors === 'number'
    ? alphaOf(colors) === 255
    : colors.every((color) => alphaOf(color) === 255);
}

export function isInvisible(colors: VertexColors): boolean {
  return typeof colors === 'number' && alphaOf(colors) === 0;
}
