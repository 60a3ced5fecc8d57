import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { repository } from '../../tools/packages.js';

/** Bytes gzipped, without Cesium. "Size" in docs/embedding.md says what is in them. */
const BUDGETS = { measure: 30_000, circle: 130_000, edit: 170_000 };

/** What only an app that shows grids and reads files should carry. */
const OPTIONAL = [
  /\/core\/raised-grid\//,
  /\/dist\/analytics\//,
  /\/dist\/formats\//,
  /d3-scale-chromatic/,
  /proj4/,
];

/** What no app of these carries: it neither streams data nor shows controls. */
const UNUSED = [/\/dist\/sources\//, /\/core\/cesium\/streamed\//, /\/dist\/widgets\//];

const OPERATIONS = /\/dist\/shapes\/operations\//;

async function bundle(app) {
  const [{ output }] = await build({
    root: repository,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: [{ find: /^westerly\/(\w+)$/, replacement: `${repository}dist/$1/index.js` }] },
    build: {
      write: false,
      lib: { entry: `tests/install/sized/${app}.js`, formats: ['es'] },
      rolldownOptions: { external: ['cesium'], output: { minify: true } },
    },
  });
  const chunks = output.filter(({ type }) => type === 'chunk');
  const modules = chunks.flatMap((chunk) => Object.entries(chunk.modules));
  const ids = modules.filter(([, { renderedLength }]) => renderedLength > 0).map(([id]) => id);
  return {
    gzipped: chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0),
    has: (pattern) => ids.some((id) => pattern.test(id)),
  };
}

test.each(Object.entries(BUDGETS))(
  '%s.js is within %i bytes, and carries only what it imports',
  async (app, budget) => {
    const { gzipped, has } = await bundle(app);
    console.log(`${app}.js: ${gzipped} bytes gzipped`);
    expect([...OPTIONAL, ...UNUSED].filter(has)).toEqual([]);
    expect([OPERATIONS, /\/dist\/editor\/layer\//, /\/shapes\/(features|graticule)\//].filter(has)).toEqual(
      [],
    );
    expect(has(/\/dist\/editor\//)).toBe(app === 'edit');
    expect(has(/\/core\/cesium\//)).toBe(app !== 'measure');
    expect(gzipped).toBeLessThanOrEqual(budget);
  },
);

test('an app that shows a grid from a file does carry those parts', async () => {
  const { has } = await bundle('grid');
  expect(OPTIONAL.filter((pattern) => !has(pattern))).toEqual([]);
});

test('an app that edits a whole layer does carry the geometry operations', async () => {
  const { gzipped, has } = await bundle('layer');
  console.log(`layer.js: ${gzipped} bytes gzipped`);
  expect(has(OPERATIONS)).toBe(true);
});

test('an app with a compass and vector tiles carries no other control, and no imagery', async () => {
  const { gzipped, has } = await bundle('stream');
  console.log(`stream.js: ${gzipped} bytes gzipped`);
  const used = [/\/widgets\/view\/compass/, /\/sources\/vector\//];
  expect(used.filter((pattern) => !has(pattern))).toEqual([]);
  const unused = [
    /\/widgets\/(layers|popup|editing|table|charts|files)\//,
    /\/sources\/(cog|imagery|terrain)\//,
    /\/dist\/(editor|analytics)\//,
    /proj4|geotiff/,
  ];
  expect(unused.filter(has)).toEqual([]);
});
