/** Projections of world maps that proj4 lacks, on a sphere of radius 1. Angles are in radians. */
import type { Pair } from '../crs.js';
import type { Parameters } from '../definition.js';

export interface Plane {
  forward(longitude: number, latitude: number): Pair;
  inverse(x: number, y: number): Pair;
}

type Forward = Plane['forward'];

const { PI, SQRT1_2, SQRT2, abs, acos, asin, cos, sin, sqrt, tan } = Math;
const NOWHERE: Pair = [NaN, NaN];

/** The angle within a quarter turn of zero at which a rising function has this value. */
function solve(rising: (angle: number) => number, value: number): number {
  let low = -PI / 2;
  let high = PI / 2;
  for (let i = 0; i < 48; i++) {
    const middle = (low + high) / 2;
    if (rising(middle) < value) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** For maps whose parallels are straight and evenly divided. */
function pseudoCylinder(forward: Forward): Plane {
  const top = forward(0, PI / 2)[1];
  const inverse = (x: number, y: number): Pair => {
    const latitude = solve((angle) => forward(0, angle)[1], y);
    const longitude = x / forward(1, latitude)[0];
    return abs(y) <= top + 1e-7 && abs(longitude) <= PI + 1e-6 ? [longitude, latitude] : NOWHERE;
  };
  return { forward, inverse };
}

/** Eckert IV, by Snyder, "Map Projections: A Working Manual", chapter 32. */
const ECKERT_HEIGHT = 2 * sqrt(PI / (4 + PI));
const eckertArea = (angle: number): number =>
  (angle + sin(angle) * cos(angle) + 2 * sin(angle)) / (2 + PI / 2);
const eckertWidth = (angle: number): number => (2 * (1 + cos(angle))) / sqrt(PI * (4 + PI));
const ECKERT_IV: Plane = {
  forward: (longitude, latitude) => {
    const angle = solve(eckertArea, sin(latitude));
    return [longitude * eckertWidth(angle), ECKERT_HEIGHT * sin(angle)];
  },
  inverse: (x, y) => {
    const angle = asin(y / ECKERT_HEIGHT);
    return [x / eckertWidth(angle), asin(eckertArea(angle))];
  },
};

/** The polynomials of Šavrič, Jenny, Patterson, Petrovič and Hurni (2011). */
const naturalEarth: Forward = (longitude, phi) => [
  longitude *
    (0.8707 - 0.131979 * phi ** 2 - 0.013791 * phi ** 4 + 0.003971 * phi ** 10 - 0.001529 * phi ** 12),
  phi * (1.007226 + 0.015085 * phi ** 2 - 0.044475 * phi ** 6 + 0.028874 * phi ** 8 - 0.005916 * phi ** 10),
];

const gall: Forward = (longitude, latitude) => [longitude * SQRT1_2, (1 + SQRT1_2) * tan(latitude / 2)];

/** The mean of Aitoff's map and an equirectangular one. It has no closed inverse, so that is by Newton's method. */
function winkelTripel({ lat_1 }: Parameters): Plane {
  const width = lat_1 === undefined ? 2 / PI : cos((Number(lat_1) * PI) / 180);
  const forward: Forward = (longitude, latitude) => {
    const arc = acos(cos(latitude) * cos(longitude / 2));
    const stretch = arc === 0 ? 1 : arc / sin(arc);
    return [
      (longitude * width) / 2 + stretch * cos(latitude) * sin(longitude / 2),
      (latitude + stretch * sin(latitude)) / 2,
    ];
  };
  const inverse = (x: number, y: number): Pair => {
    const step = 1e-6;
    let longitude = x;
    let latitude = y;
    for (let i = 0; i < 30; i++) {
      const [atX, atY] = forward(longitude, latitude);
      if (Math.hypot(x - atX, y - atY) < 1e-11) return [longitude, latitude];
      const [eastX, eastY] = forward(longitude + step, latitude);
      const [northX, northY] = forward(longitude, latitude + step);
      const scale = step / ((eastX - atX) * (northY - atY) - (northX - atX) * (eastY - atY));
      longitude += ((x - atX) * (northY - atY) - (y - atY) * (northX - atX)) * scale;
      latitude += ((y - atY) * (eastX - atX) - (x - atX) * (eastY - atY)) * scale;
    }
    return NOWHERE;
  };
  return { forward, inverse };
}

/** Goode's map is sinusoidal up to this latitude, 40°44′11.8″, and Mollweide's beyond it. */
const GOODE_SEAM = ((40 + 44 / 60 + 11.8 / 3600) * PI) / 180;
/** Each lobe's west edge, central meridian and east edge, in degrees. */
const NORTH_LOBES = [
  [-180, -100, -40],
  [-40, 30, 180],
];
const SOUTH_LOBES = [
  [-180, -160, -100],
  [-100, -60, -20],
  [-20, 20, 80],
  [80, 140, 180],
];

const mollweideArea = (angle: number): number => (2 * angle + sin(2 * angle)) / PI;
const mollweideWidth = (angle: number): number => (2 * SQRT2 * cos(angle)) / PI;

function interruptedGoode(): Plane {
  const drop = SQRT2 * sin(solve(mollweideArea, sin(GOODE_SEAM))) - GOODE_SEAM;
  const lobeAt = (east: number, north: number): number[] => {
    const lobes = north >= 0 ? NORTH_LOBES : SOUTH_LOBES;
    const lobe = lobes.find((edges) => east <= (edges[2] * PI) / 180) ?? lobes[lobes.length - 1];
    return lobe.map((degrees) => (degrees * PI) / 180);
  };
  const forward: Forward = (longitude, latitude) => {
    const centre = lobeAt(longitude, latitude)[1];
    if (abs(latitude) <= GOODE_SEAM) return [centre + (longitude - centre) * cos(latitude), latitude];
    const angle = solve(mollweideArea, sin(latitude));
    return [
      centre + (longitude - centre) * mollweideWidth(angle),
      SQRT2 * sin(angle) - Math.sign(latitude) * drop,
    ];
  };
  const inverse = (x: number, y: number): Pair => {
    const [west, centre, east] = lobeAt(x, y);
    const angle = asin((y + Math.sign(y) * drop) / SQRT2);
    const sinusoidal = abs(y) <= GOODE_SEAM;
    const longitude = centre + (x - centre) / (sinusoidal ? cos(y) : mollweideWidth(angle));
    if (!(longitude >= west - 1e-9 && longitude <= east + 1e-9)) return NOWHERE;
    return [longitude, sinusoidal ? y : asin(mollweideArea(angle))];
  };
  return { forward, inverse };
}

/** By PROJ's names. */
export const WORLD_PROJECTIONS: ReadonlyMap<string, (parameters: Parameters) => Plane> = new Map([
  ['eck4', (): Plane => ECKERT_IV],
  ['natearth', (): Plane => pseudoCylinder(naturalEarth)],
  ['gall', (): Plane => pseudoCylinder(gall)],
  ['wintri', winkelTripel],
  ['igh', interruptedGoode],
]);
