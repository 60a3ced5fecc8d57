/** Cuts geometry where it crosses 180°, for flat maps. Coordinates are longitude, latitude, height. */
import { longitudeNear } from '../geo/position.js';
import { mixColors } from '../util/color.js';
import { lerp } from '../util/math.js';
import { colorAt, type VertexColors } from './vertices.js';

export interface Vertices {
  readonly coordinates: number[];
  readonly colors: VertexColors;
}

/** Strips that each stay on the map. In `pairs` form there is one result, with crossing pairs cut in two. */
export function cutLine({ coordinates, colors }: Vertices, pairs: boolean): Vertices[] {
  const strips: { coordinates: number[]; colors: number[] }[] = [{ coordinates: [], colors: [] }];
  const append = (longitude: number, latitude: number, height: number, color: number): void => {
    const strip = strips[strips.length - 1];
    strip.coordinates.push(longitude, latitude, height);
    strip.colors.push(color);
  };
  for (let i = 0; i < coordinates.length / 3; i++) {
    const [longitude, latitude, height] = coordinates.slice(3 * i, 3 * i + 3);
    const previous = coordinates[3 * i - 3];
    if ((pairs ? i % 2 === 1 : i > 0) && Math.abs(longitude - previous) > 180) {
      const edge = 180 * Math.sign(previous);
      const fraction = (edge - previous) / (longitudeNear(longitude, previous) - previous) || 0;
      const crossing = [
        lerp(coordinates[3 * i - 2], latitude, fraction),
        lerp(coordinates[3 * i - 1], height, fraction),
        mixColors(colorAt(colors, i - 1), colorAt(colors, i), fraction),
      ] as const;
      append(edge, ...crossing);
      if (!pairs) strips.push({ coordinates: [], colors: [] });
      append(-edge, ...crossing);
    }
    append(longitude, latitude, height, colorAt(colors, i));
  }
  return strips;
}

/**
 * Draws each triangle that crosses 180° once over each edge of the map, and returns the indices. It adds copies
 * to the vertices, and tells `onCopy` the original of each.
 */
export function cutMesh(
  { coordinates, colors }: Vertices,
  indices: Uint32Array,
  onCopy?: (vertex: number) => void,
): Uint32Array {
  const result: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const corners = indices.subarray(at, at + 3);
    const longitudes = Array.from(corners, (corner) => coordinates[3 * corner]);
    if (Math.max(...longitudes) - Math.min(...longitudes) <= 180) {
      result.push(...corners);
      continue;
    }
    for (const edge of [-180, 180]) {
      for (const corner of corners) {
        result.push(coordinates.length / 3);
        coordinates.push(
          longitudeNear(coordinates[3 * corner], edge),
          coordinates[3 * corner + 1],
          coordinates[3 * corner + 2],
        );
        if (typeof colors !== 'number') colors.push(colors[corner]);
        onCopy?.(corner);
      }
    }
  }
  return Uint32Array.from(result);
}
