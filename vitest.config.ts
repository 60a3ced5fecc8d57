import { defineConfig } from 'vitest/config';
import { browserProject, chromium, timeouts } from './tools/browser-project.ts';
import { sourceAliases } from './tools/workspace.ts';

/** The files that `npm run test:long` runs in place of `npm test`, with all of the sandbox's. */
const LONG = {
  node: [
    'packages/analytics/src/earthworks/cut-and-fill.test.ts',
    'packages/formats/src/mutation.test.ts',
    'packages/shapes/src/operations/buffer.test.ts',
    'tests/node/api-guard.test.ts',
    'tests/node/terrain-references.test.ts',
  ],
  browser: [
    'cesium-faults',
    'cesium-range',
    'crowds',
    'editor-kinds',
    'faulty-servers',
    'hosts',
    'layer-editor',
    'pointers',
    'surface-tiles',
    'tiles-ground',
    'world-window',
  ].map((name) => `tests/browser/${name}.test.ts`),
};
const ALL = {
  node: ['packages/*/src/**/*.test.ts', 'tests/node/**/*.test.ts'],
  browser: ['tests/browser/**/*.test.ts'],
};

/** The browser's tests run in one lane, and beside them Node's and then the sandbox's in another. */
const inOneLane = { fileParallelism: false, sequence: { groupOrder: 1 } };

/** Without the mode `quick` or `long`, any test can be run. */
export default defineConfig(async ({ mode }) => {
  const filesOf = (project: keyof typeof ALL): { include: string[]; exclude: string[] } => ({
    include: (mode === 'long' ? LONG : ALL)[project],
    exclude: mode === 'quick' ? LONG[project] : [],
  });
  const node = { name: 'node', ...filesOf('node'), setupFiles: ['tests/support/seed.ts'], isolate: false };
  const sandbox = {
    name: 'sandbox',
    include: ['tests/sandbox/**/*.test.ts'],
    globalSetup: 'tests/support/build-sandbox.ts',
  };
  return {
    resolve: { alias: sourceAliases },
    test: {
      ...timeouts,
      projects: [
        { extends: true as const, test: { ...node, ...inOneLane } },
        browserProject(await chromium(), { name: 'browser', ...filesOf('browser'), ...inOneLane }),
        ...(mode === 'quick' ? [] : [{ extends: true as const, test: { ...sandbox, ...inOneLane } }]),
      ],
    },
  };
});
