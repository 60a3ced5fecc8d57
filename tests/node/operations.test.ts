/** Geometry operations on real borders, and beside other programs. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import {
  buffer,
  difference,
  intersection,
  repair,
  simplify,
  split,
  SurfaceMultiPolygon,
  SurfacePolygon,
  union,
} from '@westerly/shapes';
import { feature, merge } from 'topojson-client';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRelative } from '../support/geodesy.js';
import { gdal, hasGdal, hasPlanimeter } from '../support/needs.js';
import { box, ring, verticesOf } from '../support/operations.js';

const atlas = (path) =>
  JSON.parse(readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), 'utf8'));
const polygonsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);
const shapeOf = (geometry, pathType = 'linear') =>
  new SurfaceMultiPolygon({ polygons: polygonsOf(geometry), pathType });
const holesIn = ({ polygons }) => polygons.reduce((sum, rings) => sum + rings.length - 1, 0);

const us = atlas('us-atlas/counties-10m.json');
const countiesOf = (state) => us.objects.counties.geometries.filter(({ id }) => id.startsWith(state));
const countyShapes = (state, pathType?) =>
  countiesOf(state).map((county) => shapeOf(feature(us, county).geometry, pathType));

test.each(['linear', 'greatCircle'])(
  'the counties of each state unite to that state, with %s edges',
  (pathType) => {
    const holed = [];
    for (const { id, properties } of us.objects.states.geometries) {
      const united = union(countyShapes(id, pathType));
      // TopoJSON knows which borders are shared, and merges by that alone.
      const state = repair(shapeOf(merge(us, countiesOf(id)), pathType));
      expectRelative(united.getArea(), state.getArea(), 1e-7);
      if (holesIn(united) > 0) holed.push([properties.name, holesIn(united), holesIn(state)]);
    }
    expect(holed).toEqual([]);
  },
);

test('counties that are simplified together still fit', () => {
  const counties = countyShapes('21');
  const simple = simplify(counties, 3000);
  const count = (shapes) => shapes.flatMap(verticesOf).length;
  const state = union(simple);
  expect(count(simple)).toBeLessThan(count(counties) * 0.7);
  expect(holesIn(state)).toBe(0);
  expectRelative(
    simple.reduce((sum, county) => sum + county.getArea(), 0),
    state.getArea(),
    1e-9,
  );
});

test('the sea is the world less every country, Antarctica, Russia and Fiji among them', () => {
  const world = atlas('world-atlas/countries-110m.json');
  const countries = feature(world, world.objects.countries).features.map(({ geometry }) =>
    shapeOf(geometry, 'greatCircle'),
  );
  const land = union(countries);
  const sea = difference(
    new SurfacePolygon({ boundaries: [ring(-180, -90, 180, -90, 180, 90, -180, 90)], pathType: 'linear' }),
    land,
    { tolerance: 100 },
  );
  const wet = [
    [0, 90],
    [180, 0],
    [-30, 30],
    [51, 42],
  ];
  const dry = [
    [0, -90],
    [180, 67],
    [-179, 67],
    [178, -17.8],
    [20, 0],
  ];
  expect([...wet, ...dry].map((place) => [sea.contains(place), land.contains(place)])).toEqual([
    ...wet.map(() => [true, false]),
    ...dry.map(() => [false, true]),
  ]);
  expectRelative(
    land.getArea(),
    countries.reduce((sum, country) => sum + country.getArea(), 0),
    1e-6,
  );
});

describe.skipIf(!hasGdal)('beside GDAL, where edges are straight in longitude and latitude', () => {
  const a = repair(shapeOf(merge(us, countiesOf('21'))));
  const b = new SurfacePolygon({
    boundaries: [ring(-88, 36, -83, 36.9, -84.5, 39.5, -85.5, 37), ring(-85, 37, -84, 37.2, -84.6, 38)],
    pathType: 'linear',
  });
  const geometry = (polygons) => ({
    type: 'MultiPolygon',
    coordinates: polygons.map((rings) => rings.map((each) => [...each, each[0]])),
  });

  test.each([
    ['ST_Union', () => union([a, b])],
    ['ST_Intersection', () => intersection(a, b)],
    ['ST_Difference', () => difference(a, b)],
  ])('%s', (name, operate) => {
    const features = [a.polygons, [b.boundaries], operate().polygons].map((polygons, n) => ({
      type: 'Feature',
      properties: { n },
      geometry: geometry(polygons),
    }));
    const theirs = `${name}(a.geometry, b.geometry)`;
    const sql = `SELECT ST_IsValid(c.geometry) AS valid, ST_NPoints(c.geometry) - ST_NPoints(${theirs}) AS extra,
      HausdorffDistance(c.geometry, ${theirs}) < 1e-9 AS same FROM s a, s b, s c WHERE a.n = 0 AND b.n = 1 AND c.n = 2`;
    const text = gdal(
      'ogr2ogr',
      ['-f', 'CSV', '/vsistdout/', '{}', '-dialect', 'sqlite', '-sql', sql],
      's.geojson',
      JSON.stringify({ type: 'FeatureCollection', features }),
    );
    expect(text.trim().split(/\s+/).at(-1).replaceAll('"', '')).toBe('1,0,1');
  });
});

describe.skipIf(!hasPlanimeter)("beside GeographicLib's Planimeter", () => {
  /** Signed, so that holes, which run clockwise, take away. */
  function planimeter(rings, ...flags) {
    const input = rings
      .map((each) => each.map(([x, y]) => `${y.toFixed(13)} ${x.toFixed(13)}`).join('\n'))
      .join('\n\n');
    const { stdout } = spawnSync('Planimeter', ['-p', '9', ...flags], { input, encoding: 'utf8' });
    return stdout
      .trim()
      .split('\n')
      .reduce((sum, line) => sum + Number(line.split(' ')[2]), 0);
  }
  const areaOf = (shape, ...flags) => planimeter(shape.polygons.flat(), ...flags);

  test.each([
    ['across 180°', ring(170, -25, -172, -22, -175, -5, 172, -8), ring(178, -17, -160, -30, -165, 0)],
    ['over the North Pole', ring(0, 80, 90, 80, 180, 80, -90, 80), ring(20, 60, 140, 70, -100, 85)],
    ['over the South Pole', ring(0, -70, -120, -75, 120, -60), ring(10, -50, -100, -88, 100, -80)],
    ['on continents', ring(-60, -30, 40, -35, 50, 50, -50, 45), ring(0, 0, 100, -10, 90, 70)],
  ])('%s', (_, first, second) => {
    for (const [pathType, ...flags] of [['greatCircle'], ['rhumbLine', '-R']]) {
      const [a, b] = [first, second].map((each) => new SurfacePolygon({ boundaries: [each], pathType }));
      const [areaA, areaB] = [first, second].map((each) => Math.abs(planimeter([each], ...flags)));
      const both = areaOf(intersection(a, b), ...flags);
      expect(both).toBeGreaterThan(areaA / 50);
      expectRelative(areaOf(union([a, b]), ...flags) + both, areaA + areaB, 1e-11);
      expectRelative(areaOf(difference(a, b), ...flags) + both, areaA, 1e-11);
    }
  });

  test('a meridian halves a cap, and a buffer grows a convex area as Steiner says', () => {
    const cap = new SurfacePolygon({ boundaries: [ring(0, 80, 90, 80, 180, 80, -90, 80)] });
    for (const half of split(cap, ring(45, 60, -135, 60)))
      expectRelative(areaOf(half), 2_507_270_031_170 / 2, 1e-11);
    const field = box(179.99, 60, -179.99, 60.01);
    const grown = planimeter(field.boundaries) + 100 * field.getPerimeter() + Math.PI * 100 ** 2;
    expectNear(areaOf(buffer(field, 100)), grown, 0.01 * 2 * Math.PI * 100);
  });
});
