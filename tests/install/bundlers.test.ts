// One app, installed from the root package, and run through each bundler and through none.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { DIFFERENCES as GEOID_TABLE } from '../../packages/formats/src/geoid/egm96.ts';
import { run, runWith } from '../../tools/npm.js';
import { manifestOf, repository } from '../../tools/packages.js';
import { expectToWorkInNode, installApp, VITE_AND_TYPES, WORKS } from './fresh-app.ts';
import { tarball, work } from './packed.ts';
import { serveFolder, visit, viteConfigOf } from './visit.ts';

const WEBPACK = ['webpack@5', 'webpack-cli@7', 'copy-webpack-plugin@14'];
const NEXT = ['next@~16.5', 'react@19', 'react-dom@19'];

/** Text found only in a reader, in the tables of coordinate systems, or in the geoid. */
const ON_DEMAND = [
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

const root = join(work, 'bundlers');
const at = (path) => join(root, path);
const textAt = (path) => readFileSync(at(path), 'utf8');
const copy = (from, to) => cpSync(at(from), at(to), { recursive: true });

/** `loader` is the file that names the scripts which are loaded at once. */
function expectHeavyPartsOnDemand(folder, loader) {
  const all = readdirSync(at(folder)).filter((name) => name.endsWith('.js'));
  const first = all.filter((name) => textAt(loader).includes(name));
  const holds = (names, mark) => names.some((name) => textAt(`${folder}/${name}`).includes(mark));
  expect(ON_DEMAND.filter((mark) => !holds(all, mark) || holds(first, mark))).toEqual([]);
  expect(holds(first, 'Westerly needs WebGL 2')).toBe(true);
}

beforeAll(async () => {
  await installApp(root, [tarball('westerly'), ...VITE_AND_TYPES, ...WEBPACK, ...NEXT]);
  // Under strict TypeScript. It also writes the app as JavaScript, in `src`.
  await run(root, 'npx', 'tsc');
});

test('has one copy of the engine, and measures and reads files in Node', () => expectToWorkInNode(root));

describe('with no bundler', () => {
  const BROWSER = 'node_modules/westerly/dist/browser';

  test('works from a copy of dist/browser, with only Cesium in the import map', async () => {
    copy('public', 'site');
    copy('plain.html', 'site/index.html');
    copy('src/main.js', 'site/main.js');
    copy(BROWSER, 'site/westerly');
    copy('node_modules/cesium/Build/Cesium', 'site/cesium');
    const script = textAt('src/check.js').replace(/'westerly\/\w+'/g, "'./westerly/westerly.js'");
    writeFileSync(at('site/check.js'), script);
    expect(await visit(await serveFolder(at('site'), '/maps/'))).toEqual(WORKS);
  });

  test('loads the heavy parts on demand', () => expectHeavyPartsOnDemand(BROWSER, `${BROWSER}/westerly.js`));

  test('has the names of every package, and no others', async () => {
    const entries = Object.keys(manifestOf('.').exports).filter((path) => !/vite|json/.test(path));
    const namesIn = async (paths) => {
      const script = `for (const path of process.argv.slice(1)) for (const name in await import(path)) console.log(name)`;
      const names = await run(root, 'node', '--input-type=module', '-e', script, ...paths);
      return new Set(names.split('\n'));
    };
    const expected = await namesIn(entries.map((path) => path.replace('.', 'westerly')));
    expect(expected).toContain('WorldWindow');
    expect(await namesIn([`./${BROWSER}/westerly.js`])).toEqual(expected);
  });

  test('keeps the licence of each library', () => {
    const licenses = textAt(`${BROWSER}/LICENSES.txt`);
    const libraries = Object.keys(manifestOf('packages/formats').dependencies).filter(
      (name) => !name.includes('westerly'),
    );
    expect(
      [...libraries, 'earcut', 'lerc', 'pako'].filter((name) => !licenses.includes(`\n${name} `)),
    ).toEqual([]);
    expect(licenses).toContain(textAt('node_modules/proj4/LICENSE.md').trim());
    expect(licenses).toMatch(/^Copyright .* Esri$/m);
  });
});

describe('with Vite', () => {
  const config = viteConfigOf(root);

  test('works when built under a base path, and loads the heavy parts on demand', async () => {
    await run(root, 'npx', 'vite', 'build');
    expectHeavyPartsOnDemand('dist/assets', 'dist/index.html');
    expect(await visit(await preview(config))).toEqual(WORKS);
  });

  test("names the path and the setting when Cesium's assets are missing", async () => {
    rmSync(at('dist/cesium'), { recursive: true });
    expect((await visit(await preview(config))).error).toMatch(/\/tools\/globe\/cesium\/[^]*CESIUM_BASE_URL/);
  });

  test('works in development', async () => {
    const server = await createServer({ ...config, optimizeDeps: { entries: 'index.html' } });
    expect(await visit(await server.listen())).toEqual(WORKS);
  });

  test('runs the programs that were frozen with each release', async () => {
    cpSync(`${repository}api`, at('api'), { recursive: true });
    const released = {
      ...config,
      build: { outDir: 'released', rolldownOptions: { input: at('released.html') } },
    };
    await build(released);
    const { programs, problems } = await visit(await preview(released), 'released.html');
    expect(problems).toEqual([]);
    expect(Object.keys(programs).length).toBeGreaterThanOrEqual(8);
    expect(Object.entries(programs).filter(([, result]) => result !== 'works')).toEqual([]);
  });
});

test('with webpack, works and loads the heavy parts on demand', async () => {
  // Minifying Cesium would take longer than all the rest.
  await run(root, 'npx', 'webpack', '--output-path', 'packed', '--no-optimization-minimize');
  copy('public', 'packed');
  writeFileSync(
    at('packed/index.html'),
    textAt('index.html').replace('type="module" src="./main.ts"', 'src="main.js"'),
  );
  expectHeavyPartsOnDemand('packed', 'packed/index.html');
  expect(await visit(await serveFolder(at('packed'), '/maps/'))).toEqual(WORKS);
});

test('with Next.js, works and loads the heavy parts on demand, and the build asks for no other host', async () => {
  copy('public', 'next/public');
  writeFileSync(at('refused-hosts'), '');
  const settings = {
    NEXT_TELEMETRY_DISABLED: '1',
    NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'loopback-only.cjs'))}`,
    REFUSED_HOSTS: at('refused-hosts'),
  };
  await runWith(settings, at('next'), 'node', '../node_modules/next/dist/bin/next', 'build');
  expect(textAt('refused-hosts')).toBe('');
  expectHeavyPartsOnDemand('next/out/_next/static/chunks', 'next/out/index.html');
  expect(await visit(await serveFolder(at('next/out')))).toEqual(WORKS);
});
