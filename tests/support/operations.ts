/** Shapes for the tests of geometry operations, and ways to judge results that use none of that code. */
import { destination, distanceBetween, interpolate } from '@westerly/core';
import { SurfaceCircle, SurfacePolygon, SurfaceSector } from '@westerly/shapes';
import fc from 'fast-check';
import { numbers, PATH_TYPES, places } from './geodesy.js';

export const GLOBE_AREA = 510_065_621_724_088.4;

/** From longitudes and latitudes in turn. */
export const ring = (...flat) =>
  Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);

export const box = (west, south, east, north, pathType = 'greatCircle') =>
  new SurfacePolygon({ boundaries: [ring(west, south, east, south, east, north, west, north)], pathType });

export const verticesOf = (shape) => shape.polygons.flat(2);

/** Anywhere, and often on 180° or at a pole. */
export const awkwardPlaces = fc.oneof(
  places(),
  fc.constantFrom([180, -16], [0, 90], [40, -89.9], [-179.99, 60]),
);

/** From 10 m to 3,000 km. */
export const sizes = numbers(1, 6.5).map((power) => 10 ** power);

/** A ring that crosses itself if `tangled`. */
export function ringsAbout(center, size, tangled = false) {
  const corner = fc.tuple(numbers(0, 1), numbers(0.3, 1));
  return fc
    .array(corner, { minLength: 4, maxLength: 9 })
    .map((corners) =>
      corners.map(([turn, reach], i) =>
        destination(center, 360 * (tangled ? turn : (i + 0.8 * turn) / corners.length), reach * size),
      ),
    );
}

export function placesAbout(center, size) {
  return fc
    .tuple(numbers(0, 360), numbers(0, 1))
    .map(([azimuth, reach]) => destination(center, azimuth, reach * size));
}

/** Two polygons of one path type that are likely to overlap, and places round about them. */
export function overlappingPairs(tangled = false) {
  return fc.tuple(awkwardPlaces, sizes, fc.constantFrom(...PATH_TYPES)).chain(([center, size, pathType]) =>
    fc.record({
      pathType: fc.constant(pathType),
      size: fc.constant(size),
      first: ringsAbout(center, size, tangled),
      second: ringsAbout(destination(center, 70, size / 2), size, tangled),
      probes: fc.array(placesAbout(center, 1.5 * size), { minLength: 25, maxLength: 25 }),
    }),
  );
}

/** Metres from a position to an edge: the least of samples, and then a search by thirds about it. */
function distanceToEdge(position, from, to, pathType) {
  const at = (fraction) => distanceBetween(position, interpolate(from, to, fraction, pathType));
  const samples = Array.from({ length: 9 }, (_, i) => at(i / 8));
  const nearest = samples.indexOf(Math.min(...samples));
  let [low, high] = [Math.max(nearest - 1, 0) / 8, Math.min(nearest + 1, 8) / 8];
  for (let round = 0; round < 48; round++) {
    const [a, b] = [low + (high - low) / 3, high - (high - low) / 3];
    if (at(a) < at(b)) high = b;
    else low = a;
  }
  return Math.min(at(low), ...samples);
}

export function distanceToLine(position, line, pathType = 'greatCircle') {
  return Math.min(...line.slice(1).map((to, i) => distanceToEdge(position, line[i], to, pathType)));
}

export const closed = (positions) => [...positions, positions[0]];

/** Whether a shape's answer is the same 2 cm to every side, so that a result may be held to it. */
export function isClearOf(shape, position) {
  const inside = shape.contains(position);
  return [10, 100, 190, 280].every(
    (azimuth) => shape.contains(destination(position, azimuth, 0.02)) === inside,
  );
}

/** Shapes that hold poles, cross 180° or cover most of the globe. */
export const vastShapes = () => ({
  world: new SurfaceSector({ sector: [-180, -90, 180, 90] }),
  tropics: new SurfaceSector({ sector: [-180, -23, 180, 23] }),
  wideSector: new SurfaceSector({ sector: [-170, -70, 170, 80] }),
  lune: new SurfaceSector({ sector: [100, -90, 10, 90] }),
  northCap: new SurfacePolygon({ boundaries: [ring(0, 80, 90, 80, 180, 80, -90, 80)] }),
  southCap: new SurfacePolygon({ boundaries: [ring(0, -60, 120, -50, -120, -65)], pathType: 'rhumbLine' }),
  mappedCap: new SurfacePolygon({
    boundaries: [ring(-180, -90, -180, -70, -60, -65, 60, -75, 180, -70, 180, -90)],
    pathType: 'linear',
  }),
  octant: new SurfacePolygon({ boundaries: [ring(0, 0, 90, 0, 0, 90)] }),
  overPole: new SurfacePolygon({ boundaries: [ring(0, 70, 180, 70, 90, 50)] }),
  mostOfGlobe: new SurfaceCircle({ center: [20, 5], radius: 15_000_000 }),
});
