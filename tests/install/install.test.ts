import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright';
import { publint } from 'publint';
import { build as buildApp, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parquetOf, wkbPoint } from '../../packages/formats/test/parquet.ts';
import { DIFFERENCES as GEOID_TABLE } from '../../packages/formats/src/geoid/egm96.ts';
import { manifestOf, packageNames, repository } from '../../tools/packages.js';
import { launchOptions } from '../../tools/browser.js';
import { QUIET, run } from '../../tools/npm.js';
import { installRelease } from '../cesium/releases.ts';

const work = mkdtempSync(join(tmpdir(), 'westerly-install-'));
const SERVER = { host: '127.0.0.1', port: 0 };
const { devDependencies } = manifestOf('.');
let browser;

const tarball = (name) => join(work, `${name}-${manifestOf('.').version}.tgz`);

/** Opens an app, and returns what it found with everything that went wrong on the way. */
async function visit(server, path = '') {
  const page = await browser.newPage();
  const problems = [];
  const [origin] = server.resolvedUrls.local;
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'response',
    (response) => response.status() >= 400 && problems.push(`${response.status()} ${response.url()}`),
  );
  await page.route(
    (url) => url.protocol.startsWith('http') && !url.href.startsWith(origin),
    (route) => (problems.push(route.request().url()), route.abort()),
  );
  try {
    await page.goto(origin + path);
    await page.waitForFunction('window.outcome', undefined, { timeout: 120_000 });
    return { ...(await page.evaluate('window.outcome')), problems };
  } finally {
    await page.close();
    await server.close();
  }
}

const PIXELS = {
  ground: 'ff0000',
  line: '00ff00',
  mesh: '0000ff',
  dot: 'ffff00',
  label: '00ffff',
  grid: 'ff00ff',
};
/** Files whose readers are loaded on demand, each with its format and its numbers of shapes and grids. */
const FORMATS = [
  'shapefile 2 0',
  'geopackage 3 0',
  'geoparquet 1 0',
  'esriJson 2 0',
  'geotiff 1 1',
  'geotiff 0 1',
  'netcdf 0 3',
];
const VECTORS = ['fields-utm.shp.zip', 'layers.gpkg', 'point.parquet', 'parcels.esri.json'];
const RASTERS = ['pictures/jpeg.tif', 'rasters/coding-zstd.tif', 'netcdf/series-hdf5.nc'];
const FILES = [...VECTORS, ...RASTERS.map((path) => basename(path))];
const WORKS = { pixels: PIXELS, picked: true, read: 1, formats: FORMATS, editable: true, problems: [] };

beforeAll(async () => {
  await run(
    repository,
    'npm',
    'pack',
    '--ignore-scripts',
    '--pack-destination',
    work,
    '--include-workspace-root',
    ...packageNames.flatMap((name) => ['-w', `packages/${name}`]),
  );
  browser = await chromium.launch(await launchOptions());
});

afterAll(async () => {
  await browser?.close();
  rmSync(work, { recursive: true, force: true });
});

test.each(['westerly', ...packageNames.map((name) => `westerly-${name}`)])(
  '%s passes publint',
  async (name) => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball(name))).buffer },
      level: 'warning',
    });
    expect(messages).toEqual([]);
  },
);

describe.each([
  ['single packages', '@westerly/', () => packageNames.map((name) => tarball(`westerly-${name}`))],
  ['the root package', 'westerly/', () => [tarball('westerly')]],
  ['the last commit, by git', 'westerly/', () => [`git+${pathToFileURL(repository)}`]],
])('an app installed from %s', (source, prefix, specs) => {
  const root = join(work, source.replace(/\W+/g, '-'));
  const config = { root, logLevel: 'error', server: SERVER, preview: SERVER };

  beforeAll(async () => {
    mkdirSync(root);
    cpSync(`${repository}tests/install/app`, root, { recursive: true });
    for (const file of readdirSync(root))
      writeFileSync(
        join(root, file),
        readFileSync(join(root, file), 'utf8').replaceAll("'westerly/", `'${prefix}`),
      );
    cpSync(`${repository}packages/formats/fixtures/vectors`, join(root, 'public'), { recursive: true });
    for (const path of RASTERS)
      cpSync(`${repository}packages/formats/fixtures/${path}`, join(root, 'public', basename(path)));
    // A codec other than Snappy, so that the decompressors are loaded too.
    const gzipped = { codec: 'GZIP', compressors: { GZIP: gzipSync } };
    writeFileSync(join(root, 'public/point.parquet'), parquetOf([wkbPoint(8, 47)], {}, [], gzipped));
    writeFileSync(join(root, 'package.json'), '{ "private": true, "type": "module" }');
    const tools = ['vite', 'typescript', '@types/node'].map((name) => `${name}@${devDependencies[name]}`);
    await run(root, 'npm', 'install', ...QUIET, ...specs(), ...tools);
  });

  test('has one copy of the engine, imports Cesium, compiles under strict TypeScript, and measures in Node', async () => {
    expect((await run(root, 'npm', 'ls', '--parseable', '--all', '@cesium/engine')).split('\n')).toHaveLength(
      1,
    );
    await run(root, 'npx', 'tsc');
    expect(await run(root, 'node', 'measure.js')).toBe('110574.389 110574.389');
  });

  test('reads the formats that are loaded on demand, in Node', async () => {
    expect((await run(root, 'node', 'read.js', ...FILES)).split('\n')).toEqual(FORMATS);
  });

  test('draws and picks when built under a base path', async () => {
    await run(root, 'npx', 'vite', 'build');
    expect(await visit(await preview(config))).toEqual(WORKS);
  });

  if (source !== 'the root package') return;

  test('leaves each reader, the tables of systems and the geoid out of what the page loads first', () => {
    const script = (path) => readFileSync(join(root, 'dist/assets', path), 'utf8');
    const all = readdirSync(join(root, 'dist/assets')).filter((path) => path.endsWith('.js'));
    const page = readFileSync(join(root, 'dist/index.html'), 'utf8');
    const first = all.filter((path) => page.includes(path));
    const holds = (paths, mark) => paths.some((path) => script(path).includes(mark));
    const marks = [
      'without a .prj',
      'gpkg_contents',
      'primary_column',
      'esriFieldTypeDate',
      'grid_mapping',
      'ModelTiepoint',
      'An SRTM tile',
      'Amersfoort',
      GEOID_TABLE.slice(0, 40),
    ];
    expect(marks.filter((mark) => !holds(all, mark) || holds(first, mark))).toEqual([]);
    expect(first.length).toBeGreaterThan(0);
  });

  test('draws and picks in development', async () => {
    expect(await visit(await (await createServer(config)).listen())).toEqual(WORKS);
  });

  test("names the path and the setting when Cesium's assets are missing", async () => {
    rmSync(join(root, 'dist/cesium'), { recursive: true });
    expect((await visit(await preview(config))).error).toMatch(/\/tools\/globe\/cesium\/[^]*CESIUM_BASE_URL/);
  });

  test('runs the programs that were frozen with each release', async () => {
    cpSync(`${repository}api`, join(root, 'api'), { recursive: true });
    const build = { outDir: 'released', rolldownOptions: { input: join(root, 'released.html') } };
    await buildApp({ ...config, build });
    const { problems, ...results } = await visit(await preview({ ...config, build }), 'released.html');
    expect(problems).toEqual([]);
    expect(Object.keys(results).length).toBeGreaterThanOrEqual(8);
    expect(Object.entries(results).filter(([, result]) => result !== 'works')).toEqual([]);
  });
});

describe('an app that has its own Cesium', () => {
  const VERSION =
    "import('westerly/core').then(() => import('cesium')).then(({ VERSION }) => console.log(VERSION))";

  test.each(['1.130.0', '1.148.0'])(
    'keeps %s, with no forced flag, and Westerly imports',
    async (version) => {
      const root = join(work, `has-${version}`);
      await installRelease(version, root);
      await run(root, 'npm', 'install', ...QUIET, tarball('westerly'));
      // Some releases leave out their patch number.
      expect([version, version.replace(/\.0$/, '')]).toContain(await run(root, 'node', '-e', VERSION));
      // Its widgets and its own entry must still share one engine.
      const from = (owner, name) => createRequire(owner).resolve(`${name}/package.json`);
      const cesium = from(join(root, 'package.json'), 'cesium');
      expect(from(from(cesium, '@cesium/widgets'), '@cesium/engine')).toBe(from(cesium, '@cesium/engine'));
    },
  );
});
