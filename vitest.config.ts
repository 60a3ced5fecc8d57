import { defineConfig } from 'vitest/config';
import { browserProject, chromium, timeouts } from './tools/browser-project.ts';
import { sourceAliases } from './tools/workspace.ts';

/** The browser's tests run in one lane, and beside them Node's and then the sandbox's in another. */
const inOneLane = { fileParallelism: false, sequence: { groupOrder: 1 } };

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    ...timeouts,
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['packages/*/src/**/*.test.ts', 'tests/node/**/*.test.ts'],
          setupFiles: ['tests/support/seed.ts'],
          isolate: false,
          ...inOneLane,
        },
      },
      browserProject(await chromium(), {
        name: 'browser',
        include: ['tests/browser/**/*.test.ts'],
        ...inOneLane,
      }),
      {
        extends: true,
        test: {
          name: 'sandbox',
          include: ['tests/sandbox/**/*.test.ts'],
          globalSetup: 'tests/support/build-sandbox.ts',
          ...inOneLane,
        },
      },
    ],
  },
});
