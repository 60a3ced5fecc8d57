import { defineConfig } from 'vitest/config';
import { browserProject, chromium, timeouts } from './tools/browser-project.ts';
import { sourceAliases } from './tools/workspace.ts';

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
        },
      },
      browserProject(await chromium(), {
        name: 'browser',
        include: ['tests/browser/**/*.test.ts'],
        sequence: { groupOrder: 1 },
      }),
      {
        extends: true,
        test: {
          name: 'sandbox',
          include: ['tests/sandbox/**/*.test.ts'],
          sequence: { groupOrder: 2 },
          fileParallelism: false,
        },
      },
    ],
  },
});
