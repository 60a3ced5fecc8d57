import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RenderableLayer } from '@westerly/core';
import { finiteRange } from '@westerly/core/internal';
import { describe, expect, test } from 'vitest';
import { near, partsOf, refusal } from '../test/support.js';
import { read, restoreScene, saveScene, write } from './index.js';
import { readFeatures } from './read-features.js';

const folder = process.env.WESTERLY_SAMPLES;
const sample = (path: string): Buffer => readFileSync(join(folder!, path));

/** Features, parts and warnings. */
const VECTORS: Record<string, [number, number, number]> = {
  'geojson/antimeridian-two-holes.geojson': [1, 1, 0],
  'geojson/fiji-beyond-180.geojson': [1, 2, 0],
  'geojson/legacy-crs-epsg2169.geojson': [174, 1392, 0],
  'geojson/legacy-crs84-null-geometry.geojson': [1, 1, 1],
  'geojson/national-park-with-hole.geojson': [1, 2, 0],
  'gpx/alpine-route.gpx': [1, 1, 0],
  'gpx/mojstrovka-climb.gpx': [1, 1, 0],
  'gpx/mount-hood-segments.gpx': [6, 9, 0],
  'gpx/sailing-route.gpx': [1, 1, 0],
  'gpx/sierra-two-days.gpx': [2, 2, 0],
  'kml/ground-overlay.kmz': [2, 2, 0],
  'kml/gx-track.kml': [1, 1, 0],
  // Four remote icons, a placemark without geometry, a remote ground overlay and seven screen overlays.
  'kml/kml-samples.kml': [19, 19, 13],
  'kml/lines-altitude-modes.kml': [1, 18, 0],
  'kml/schema-data.kml': [2, 2, 0],
  'kml/us-states-multigeometry.kml': [50, 183, 1],
  'openair/circle.txt': [1, 1, 0],
  'openair/corridor-angle-arcs-agl.txt': [1, 1, 0],
  'openair/florida-decimal-minutes.txt': [1, 1, 0],
  'openair/nice-tma-arcs.txt': [1, 1, 0],
  'openair/switzerland-2016.txt': [334, 334, 0],
  'openair/wave-window-metres.txt': [1, 1, 0],
};

/** GDAL 3.6: the range, then longitude, latitude and value at some cell centres. A size marks a geographic grid. */
const GRIDS: Record<string, { range: number[]; cells: number[][]; size?: number[] }> = {
  'grid/bernese-alps-local-tmerc.tif': {
    range: [816.372, 3996.22],
    cells: [
      [8.111912, 46.614622, 2581.39],
      [8.070475, 46.598053, 2006.95],
    ],
  },
  'grid/laea-float32-nodata.tif': {
    range: [0, 0.25],
    cells: [
      [38.130143, 49.425895, NaN],
      [38.108162, 49.42685, 0],
    ],
  },
  'grid/olinda-utm25s-float32.tif': {
    range: [-1, 88],
    cells: [
      [-34.871077, -7.995184, 33],
      [-34.889082, -8.005679, 7],
    ],
  },
  'grid/oregon-nad83-int16.tif': {
    size: [512, 512],
    range: [49, 1772],
    cells: [
      [-120.499023, 45.499023, 516],
      [-120.700269, 45.379838, 644],
    ],
  },
  'grid/utm10n-float32-lzw-nan.tif': {
    range: [0.00144506, 29.8479],
    cells: [
      [-122.273276, 47.357418, NaN],
      [-122.565563, 47.240121, NaN],
      [-121.788901, 46.879991, 0.8545],
    ],
  },
  'grid/utm17n-pixel-is-point.tif': {
    range: [8525, 59130],
    cells: [
      [-80.059645, 33.161773, 9973],
      [-80.562724, 32.92101, 9712],
    ],
  },
  'grid/utm21n-int16-cog.tif': {
    range: [69, 201],
    cells: [
      [-56.806373, 73.467572, 95],
      [-58.45668, 73.175646, 95],
    ],
  },
  'grid/web-mercator-hillshade.tif': {
    range: [0, 0],
    cells: [
      [-106.479449, 39.605655, NaN],
      [-106.497045, 39.597587, NaN],
      [-106.503053, 39.637852, 0],
    ],
  },
  'grid/front-range-srtm.asc': {
    size: [240, 144],
    range: [1943, 3286],
    cells: [
      [-105.45, 40.15, 2606],
      [-105.49, 40.135833, 2605],
    ],
  },
  'terrain/baltoro-k2-srtm.tif': {
    size: [860, 430],
    range: [3197, 8569],
    cells: [
      [76.406667, 35.751667, 4300],
      [76.263334, 35.709167, 4765],
    ],
  },
  'terrain/oetztal-srtm.tif': {
    size: [582, 444],
    range: [387, 3727],
    cells: [
      [10.865393, 46.841263, 2228],
      [10.767894, 46.797096, 2856],
    ],
  },
};
const WITHOUT_CRS = 'grid/west-bijou-gully-metres.asc';

describe.skipIf(!folder)('the files in WESTERLY_SAMPLES', () => {
  test('are all covered here', () => {
    const paths = readdirSync(folder!, { recursive: true }).map((path) => String(path).replaceAll('\\', '/'));
    const covered = [...Object.keys(VECTORS), ...Object.keys(GRIDS), WITHOUT_CRS];
    expect(paths.filter((path) => path.includes('/')).sort()).toEqual(covered.sort());
  });

  test.each(Object.entries(VECTORS))('%s', async (path, expected) => {
    const { features, warnings } = await readFeatures(sample(path));
    expect([
      features.length,
      features.flatMap(({ geometries }) => geometries).length,
      warnings.length,
    ]).toEqual(expected);
  });

  test.each(Object.entries(GRIDS))('%s', async (path, { range, cells, size }) => {
    const [grid] = (await readFeatures(sample(path))).grids;
    const tolerance = size ? 0 : (range[1] - range[0]) / 100;
    const expectWithin = (actual: number, expected: number) =>
      Number.isNaN(expected)
        ? expect(actual).toBeNaN()
        : expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance);
    finiteRange(grid.values)!.forEach((end, index) => expectWithin(end, range[index]));
    if (size) expect([grid.width, grid.height]).toEqual(size);
    for (const [longitude, latitude, value] of cells) {
      if (!size) {
        expectWithin(grid.valueAt([longitude, latitude]), value);
        continue;
      }
      // GDAL's centres are rounded to six decimals, so they name a sample without lying exactly on it.
      const [west, south, east, north] = grid.sector;
      const column = ((longitude - west) / (east - west)) * (grid.width - 1);
      const row = ((north - latitude) / (north - south)) * (grid.height - 1);
      expect([column, row]).toEqual(near([Math.round(column), Math.round(row)], 2));
      expect(grid.values[Math.round(row) * grid.width + Math.round(column)]).toBe(value);
    }
  });

  test('the grid without a coordinate system asks for one, and loads with it', async () => {
    expect(await refusal(sample(WITHOUT_CRS))).toMatchObject({ code: 'crs', option: 'crs' });
    const [{ sector }] = (await readFeatures(sample(WITHOUT_CRS), { crs: 32613 })).grids;
    expect([sector[0], sector[3]]).toEqual(near([-104.30485, 39.572], 3));
  });

  test('details', async () => {
    const luxembourg = partsOf(await readFeatures(sample('geojson/legacy-crs-epsg2169.geojson')), 'point');
    expect(luxembourg[0].position).toEqual(near([5.947777, 49.997247], 4));
    const [crossing] = partsOf(
      await readFeatures(sample('geojson/antimeridian-two-holes.geojson')),
      'polygon',
    );
    expect(crossing.boundaries.map(({ length }) => length)).toEqual([4, 4, 4]);
    const hood = partsOf(await readFeatures(sample('gpx/mount-hood-segments.gpx')), 'line');
    expect(hood.flatMap(({ positions }) => positions)).toHaveLength(197);
    const swiss = partsOf(await readFeatures(sample('openair/switzerland-2016.txt')), 'airspace');
    expect(swiss.filter(({ footprint }) => footprint.kind === 'circle')).toHaveLength(59);
    const [{ image }] = partsOf(await readFeatures(sample('kml/ground-overlay.kmz')), 'overlay');
    expect([image.mediaType, image.bytes.length]).toEqual(['image/jpeg', 26702]);
  });
});

describe.skipIf(!folder)('sample files as shapes', () => {
  test.each(Object.keys(VECTORS))(
    '%s keeps every name through GeoJSON and KML, and everything in a scene',
    async (path) => {
      const { shapes } = await read(sample(path));
      // KML has no null, so a null name comes back as none.
      const namesOf = (list) => new Set(list.map(({ properties }) => properties.name ?? undefined));
      expect(shapes.length).toBeGreaterThanOrEqual(VECTORS[path][0]);
      for (const format of ['geojson', 'kml'] as const) {
        const { text, warnings } = await write(shapes, format, { tolerance: 20 });
        expect(warnings.filter(({ code }) => code === 'skipped')).toEqual([]);
        expect(namesOf((await read(text)).shapes)).toEqual(namesOf(shapes));
      }
      const layer = new RenderableLayer();
      layer.addAll(shapes);
      const [restored] = (await restoreScene((await saveScene([layer])).text)).layers;
      const contents = (list) => JSON.stringify(Array.from(list, (shape) => [shape.kind, shape.toOptions()]));
      expect(contents(restored)).toBe(contents(shapes));
    },
  );
});
