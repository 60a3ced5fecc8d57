import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './tools/browser.js';
import { cesiumAssets } from './packages/vite/src/index.ts';
import { serverCommands } from './tools/faulty-server.ts';
import { inputCommands } from './tools/input-commands.ts';
import { sampleFolders, serveSamples } from './tools/serve-samples.ts';
import { sourceAliases } from './tools/workspace.ts';

const viewport = { width: 1000, height: 800 };

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    // Generous, because software WebGL shares the cores; no test asserts a time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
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
      {
        extends: true,
        plugins: [cesiumAssets(), serveSamples()],
        // Finding a dependency late reloads the page in the middle of a test.
        optimizeDeps: { entries: ['packages/*/src/index.ts', 'tests/browser/**/*.test.ts'] },
        test: {
          name: 'browser',
          include: ['tests/browser/**/*.test.ts'],
          setupFiles: ['tests/support/seed.ts'],
          provide: { sampleFolders },
          sequence: { groupOrder: 1 },
          fileParallelism: false,
          // Loading Cesium afresh for each file would take longer than the tests do.
          isolate: false,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            viewport,
            provider: playwright({ launchOptions: await launchOptions(), contextOptions: { viewport } }),
            instances: [{ browser: 'chromium' }],
            commands: { ...inputCommands, ...serverCommands },
          },
        },
      },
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
