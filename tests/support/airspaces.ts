import { destination } from '@westerly/core';
import {
  Box,
  Cake,
  CappedCylinder,
  CappedEllipticalCylinder,
  Curtain,
  Orbit,
  PartialCappedCylinder,
  Polygon,
  PolygonAirspace,
  Route,
  SphereAirspace,
  TrackAirspace,
} from '@westerly/shapes';

export const [FLOOR, CEILING] = [2000, 6000];

/** Positions by kilometres east and north of a centre. */
export const around =
  (center) =>
  (east, north, ...altitude) => [
    ...destination(center, (Math.atan2(east, north) * 180) / Math.PI, 1000 * Math.hypot(east, north)).slice(
      0,
      2,
    ),
    ...altitude,
  ];

const levels = { lowerAltitude: FLOOR, upperAltitude: CEILING };
const box = (at, half, ...up) => [
  at(-half, -half, ...up),
  at(half, -half, ...up),
  at(half, half, ...up),
  at(-half, half, ...up),
];

/**
 * One of each kind, about 20 km across. `inside`, `outside` and `wall` are kilometres east and north:
 * well within the footprint, well clear of it, and on a wall that faces south. `area` is in km².
 */
export const KINDS = [
  {
    name: 'PolygonAirspace',
    make: (at) => new PolygonAirspace({ ...levels, boundaries: [box(at, 10), box(at, 4)] }),
    inside: [7, 0],
    outside: [0, 0],
    wall: [0, -10],
    area: 400 - 64,
  },
  {
    name: 'CappedCylinder',
    make: (at) => new CappedCylinder({ ...levels, center: at(0, 0), innerRadius: 4000, outerRadius: 10_000 }),
    inside: [7, 0],
    outside: [0, 0],
    wall: [0, -10],
    area: Math.PI * 84,
  },
  {
    name: 'PartialCappedCylinder',
    make: (at) =>
      new PartialCappedCylinder({
        ...levels,
        center: at(0, 0),
        outerRadius: 10_000,
        leftAzimuth: 90,
        rightAzimuth: 0,
      }),
    inside: [-4, 4],
    outside: [4, 4],
    wall: [0, -10],
    area: Math.PI * 75,
  },
  {
    name: 'CappedEllipticalCylinder',
    make: (at) =>
      new CappedEllipticalCylinder({
        ...levels,
        center: at(0, 0),
        heading: 90,
        innerMajorRadius: 4000,
        innerMinorRadius: 2000,
        outerMajorRadius: 12_000,
        outerMinorRadius: 6000,
      }),
    inside: [8, 0],
    outside: [0, 8],
    wall: [0, -6],
    area: Math.PI * 64,
  },
  {
    name: 'Orbit',
    make: (at) => new Orbit({ ...levels, start: at(-6, 0), end: at(6, 0), width: 8000, orbitType: 'right' }),
    inside: [8, -4],
    outside: [0, 3],
    wall: [0, -8],
    area: 96 + Math.PI * 16,
  },
  {
    name: 'Box',
    make: (at) => new Box({ ...levels, start: at(-8, 0), end: at(8, 0), leftWidth: 2000, rightWidth: 7000 }),
    inside: [0, -4],
    outside: [0, 4],
    wall: [0, -7],
    area: 144,
  },
  {
    name: 'Route',
    make: (at) => new Route({ ...levels, positions: [at(-8, -6), at(6, -6), at(6, 8)], width: 7000 }),
    inside: [8.3, -7],
    outside: [-2, 2],
    wall: [0, -9.5],
    area: 28 * 7,
  },
  {
    name: 'TrackAirspace',
    make: (at) =>
      new TrackAirspace({
        ...levels,
        legs: [
          { start: at(8, -6), end: at(-6, -6), leftWidth: 4000, rightWidth: 2000 },
          { start: at(-6, -6), end: at(-6, 8), leftWidth: 4000, rightWidth: 2000 },
        ],
      }),
    inside: [-8.5, -7],
    outside: [2, 2],
    wall: [0, -10],
    area: 18 * 18 - 12 * 12,
  },
  {
    name: 'Cake',
    make: (at) =>
      new Cake({
        layers: [
          { ...levels, center: at(0, 0), outerRadius: 5000 },
          {
            ...levels,
            center: at(0, 0),
            innerRadius: 5000,
            outerRadius: 10_000,
            leftAzimuth: 90,
            rightAzimuth: 270,
          },
        ],
      }),
    inside: [0, -7],
    outside: [0, 8],
    wall: [0, -10],
    area: Math.PI * 62.5,
  },
  {
    name: 'SphereAirspace',
    make: (at) => new SphereAirspace({ center: at(0, 0, CEILING), radius: 5000 }),
    inside: [1, 1],
    outside: [6, 6],
    wall: [0, -4.58],
  },
  {
    name: 'Curtain',
    make: (at) => new Curtain({ ...levels, positions: [at(-8, 6), at(-8, -6), at(8, -6)] }),
    outside: [0, 0],
    wall: [0, -6],
  },
  {
    name: 'Polygon',
    make: (at) => new Polygon({ boundaries: [box(at, 10, CEILING), box(at, 4, CEILING)], extrude: true }),
    inside: [7, 0],
    outside: [0, 0],
    wall: [0, -10],
  },
];
