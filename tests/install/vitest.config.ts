import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because it needs the package registry.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    globalSetup: 'build-first.ts',
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
