import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because it needs the package registry.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    globalSetup: 'pack-first.ts',
    // Installing and compiling each keep about one core busy.
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
