import { distanceBetween, Globe, toCartesian } from '@westerly/core';
import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';
import { around, CEILING, FLOOR, KINDS } from '../../../../tests/support/airspaces.ts';
import {
  expectNear,
  expectRelative,
  expectSamePlace,
  numbers,
  places,
} from '../../../../tests/support/geodesy.ts';
import { gridOf } from '../../../../tests/support/shapes.ts';
import {
  Box,
  Cake,
  CappedCylinder,
  Curtain,
  Orbit,
  PartialCappedCylinder,
  PolygonAirspace,
  Route,
  SphereAirspace,
  TrackAirspace,
} from '../index.js';

const { WGS84 } = geographiclib.Geodesic;
const AIRSPACES = KINDS.filter(({ name }) => name !== 'Polygon');
const at = around([10, 45]);

function ringArea(ring) {
  const polygon = WGS84.Polygon(false);
  for (const [longitude, latitude] of ring) polygon.AddPoint(latitude, longitude);
  return Math.abs(polygon.Compute(false, true).area);
}

const areaOf = (airspace, tolerance = 0.5) =>
  airspace
    .getFootprints(tolerance)
    .flatMap(({ boundaries }) => boundaries.map((ring, i) => (i === 0 ? 1 : -1) * ringArea(ring)))
    .reduce((sum, area) => sum + area, 0);

describe.each(AIRSPACES)('$name', ({ name, make, inside, outside, area }) => {
  test('holds what it should, anywhere', () => {
    fc.assert(
      fc.property(places(), (center) => {
        const place = around(center);
        const airspace = make(place);
        expect(airspace.contains(place(...outside, 4000))).toBe(false);
        if (area) expectRelative(areaOf(airspace), area * 1e6, 2e-4);
        if (!inside) return;
        const held = [500, FLOOR, 4000, CEILING, 12_000].map((up) => airspace.contains(place(...inside, up)));
        expect(held).toEqual([false, true, true, true, false]);
      }),
      { numRuns: 15, examples: [[[180, 0]], [[0, 90]], [[30, -90]], [[-100, 89.95]]] },
    );
  });

  test('keeps its size when moved', () => {
    const span = (airspace) => {
      const [{ line, boundaries }] = airspace.getFootprints(0.5);
      return line ? distanceBetween(line[0], line.at(-1)) ** 2 : ringArea(boundaries[0]);
    };
    fc.assert(
      fc.property(places(), places(), (from, to) => {
        const airspace = make(around(from));
        const [before, height] = [span(airspace), airspace.getExtent().maxAltitude];
        airspace.moveTo(to);
        expectSamePlace(airspace.referencePosition, to, 1);
        expectRelative(span(airspace), before, 2e-4);
        airspace.move([0, 0, 250]);
        expect(airspace.getExtent().maxAltitude).toBe(height + 250);
      }),
      { numRuns: 15 },
    );
  });

  test('is rebuilt from its options, as plain data', () => {
    const airspace = make(at);
    const copy = new airspace.constructor(JSON.parse(JSON.stringify(airspace.toOptions())));
    expect(copy.kind).toBe(name);
    expect(copy.toOptions()).toEqual(airspace.toOptions());
    expect(copy.getFootprints()).toEqual(airspace.getFootprints());
  });
});

test('a ring across 180°, and one round the pole by either kind of edge', () => {
  const zone = (ring, pathType?) => new PolygonAirspace({ boundaries: [ring], pathType, upperAltitude: 100 });
  const fiji = zone([
    [178, -17],
    [-179, -17],
    [-179, -15],
    [178, -15],
  ]);
  expect([fiji.contains([180, -16]), fiji.contains([0, -16])]).toEqual([true, false]);
  expectRelative(areaOf(fiji), 71_074_794_726, 1e-9);
  const ring = [0, 90, 180, -90].map((longitude) => [longitude, 80]);
  for (const winding of [ring, ring.toReversed()]) {
    const [geodesic, rhumb] = [zone(winding), zone(winding, 'rhumbLine')];
    expect([geodesic, rhumb].map((each) => [each.contains([0, 90]), each.contains([45, 81])])).toEqual([
      [true, false],
      [true, true],
    ]);
    expectRelative(areaOf(geodesic), 2_507_270_031_170, 1e-9);
    expectRelative(areaOf(rhumb), 3_908_572_761_837, 2e-6);
  }
});

test('a cylinder is true to the centimetre, however large', () => {
  fc.assert(
    fc.property(places(), numbers(1, 9e6), numbers(0, 360), (center, outerRadius, azimuth) => {
      const cylinder = new CappedCylinder({ center, outerRadius });
      const held = [-0.01, 0.01].map((step) => {
        const { lon2, lat2 } = WGS84.Direct(center[1], center[0], azimuth, outerRadius + step);
        return cylinder.contains([lon2, lat2]);
      });
      expect(held).toEqual([true, false]);
    }),
  );
});

describe('over a slope from 500 to 1,500 m', () => {
  const [west, east] = [at(-2, 0)[0], at(2, 0)[0]];
  const elevation = gridOf([9.9, 44.9, 10.1, 45.1], 5, (x) => 500 + (1000 * (x - west)) / (east - west));
  const globe = new Globe({ elevation });
  const levels = { lowerAltitude: 300, lowerTerrainConforming: true, upperAltitude: 1600 };

  test('a conforming floor follows the ground, and past the ceiling holds nothing', () => {
    const cylinder = new CappedCylinder({ ...levels, center: at(0, 0), outerRadius: 2000 });
    const holds = (x, heights) => heights.map((up) => cylinder.contains(at(x, 0, up), globe));
    expect(holds(-1.999, [799, 801])).toEqual([false, true]);
    expect(holds(0, [1299, 1301, 1601])).toEqual([false, true, false]);
    expect(holds(1.6, [1550, 1650, 1750])).toEqual([false, false, false]);
    for (let x = -2; x <= 2; x += 0.25) expect(holds(x, [1100 + 250 * x])).toEqual([false]);
  });

  test('a ground reference makes it flat, and moves with the polygon', () => {
    const boundaries = [[at(-2, -2), at(2, -2), at(2, 2), at(-2, 2)]];
    const polygon = new PolygonAirspace({ ...levels, boundaries, groundReference: at(-1, 0) });
    for (const x of [-1.5, 1.5])
      expect([1049, 1051].map((up) => polygon.contains(at(x, 0, up), globe))).toEqual([false, true]);
    polygon.moveTo(at(1, 0));
    expectSamePlace(polygon.groundReference, at(0, 0), 1);
  });

  test("a sphere's centre can be above the ground", () => {
    const sphere = new SphereAirspace({ center: at(0, 0, 500), radius: 100, lowerTerrainConforming: true });
    expect([1399, 1401, 1599, 1601].map((up) => sphere.contains(at(0, 0, up), globe))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });
});

test('an orbit lies to the side that its type names', () => {
  const holds = (orbitType) => {
    const orbit = new Orbit({ start: at(0, -5), end: at(0, 5), width: 4000, orbitType });
    return [-3, -1, 1, 3].map((x) => +orbit.contains(at(x, 0))).join('');
  };
  expect(['left', 'center', 'right'].map(holds)).toEqual(['1100', '0110', '0011']);
});

describe('joints', () => {
  const turning = (end, more = {}) =>
    new TrackAirspace({
      legs: [
        { start: at(0, -50), end: at(0, 0) },
        { start: at(0, 0), end, ...more },
      ].map((leg) => ({ ...leg, leftWidth: 1000, rightWidth: 1000 })),
    });

  test('are mitred only between legs at the same altitudes', () => {
    expect(turning(at(50, 0)).contains(at(-0.9, 0.9))).toBe(true);
    expect(turning(at(50, 0), { upperAltitude: 2 }).contains(at(-0.9, 0.9))).toBe(false);
  });

  test('grow no spike at a hairpin, and skip a mitre longer than its leg', () => {
    expect(turning(at(10, -50)).getExtent().sector[3]).toBeLessThan(at(0, 0.3)[1]);
    const route = new Route({ positions: [at(0, -50), at(0, 0), at(0.2, 0)], width: 2000 });
    expect(route.contains(at(0.9, -0.1))).toBe(true);
  });
});

test('members are live, and altitudes set on the whole overwrite theirs', () => {
  const leg = new Box({ start: at(0, 0), end: at(5, 0), upperAltitude: 100 });
  const track = new TrackAirspace({ legs: [leg, { start: at(5, 0), end: at(9, 0), upperAltitude: 300 }] });
  expect(track.legs[0]).toBe(leg);
  expect(track.clone().legs.map((each) => each.upperAltitude)).toEqual([100, 300]);
  expect(track.contains(at(2, 0.5))).toBe(false);
  leg.leftWidth = 600;
  expect(track.contains(at(2, 0.5))).toBe(true);
  const cake = new Cake({ upperAltitude: 900, layers: [{ upperAltitude: 5 }, {}] });
  expect(cake.layers.map((layer) => layer.upperAltitude)).toEqual([900, 900]);
});

test("a curtain's footprint is its line, with the top that it follows", () => {
  const positions = [at(0, 0, 100), at(5, 0, 700)];
  const [part] = new Curtain({ positions, applyPositionAltitude: true }).getFootprints();
  expect(part).toMatchObject({ boundaries: [], line: positions, upperAltitude: 700 });
});

test("a sphere's footprint is its shadow", () => {
  const [{ boundaries, lowerAltitude }] = new SphereAirspace({
    center: at(0, 0, 500),
    radius: 400,
  }).getFootprints();
  const [a, b] = [boundaries[0][0], at(0, 0)].map(toCartesian);
  expectNear(Math.hypot(...a.map((value, i) => value - b[i])), 400, 0.1);
  expect(lowerAltitude).toBe(100);
});

test('a bad value is named, and changes nothing', () => {
  const cake = new Cake({ layers: [{ outerRadius: 5 }] });
  expect(() => (cake.layers = [{}, { outerRadius: -1 }])).toThrow(/outerRadius.*-1/);
  expect(() => (cake.layers = [new Box()])).toThrow(/layers\[0\] must be a PartialCappedCylinder/);
  expect(() => (cake.lowerAltitude = NaN)).toThrow(/lowerAltitude.*NaN/);
  expect(cake.layers.map((layer) => [layer.outerRadius, layer.lowerAltitude])).toEqual([[5, 0]]);
  expect(() => new Orbit({ orbitType: 'up' })).toThrow(/orbitType.*"up"/);
  expect(() => new PartialCappedCylinder({ radius: 5 })).toThrow(/no option "radius"/);
  expect(() => cake.intersectPath('north')).toThrow(/path must be a Path or a list/);
  expect(new CappedCylinder({ innerRadius: 9, outerRadius: 5 }).getFootprints()).toEqual([]);
});
