import { playwright } from '@vitest/browser-playwright';
import type { TestProjectInlineConfiguration } from 'vitest/config';
import type { BrowserProviderOption } from 'vitest/node';
import { cesiumAssets } from '../packages/vite/src/index.ts';
import { launchOptions } from './browser.js';
import { serverCommands } from './faulty-server.ts';
import { driverCommands } from './engines/commands.ts';
import { hostingCommands } from './hosted-files.ts';
import { serveCesiumUnparsed } from './serve-cesium.ts';
import { sampleFolders, serveSamples } from './serve-samples.ts';
import { repository, sourceAliases } from './workspace.ts';

const viewport = { width: 1000, height: 800 };

/** Generous, because software WebGL shares the cores; no test asserts a time. */
export const timeouts = { testTimeout: 180_000, hookTimeout: 180_000, expect: { poll: { timeout: 60_000 } } };

export interface Engine {
  readonly browser: 'chromium' | 'firefox' | 'webkit';
  readonly provider: BrowserProviderOption;
}

export async function chromium(renderer?: 'swiftshader' | 'mesa'): Promise<Engine> {
  const options = { launchOptions: await launchOptions(renderer), contextOptions: { viewport } };
  return { browser: 'chromium', provider: playwright(options) };
}

/** A Vitest project that runs these files in a browser. `test` adds to its settings. */
export function browserProject(
  engine: Engine,
  test: TestProjectInlineConfiguration['test'] & { name: string; include: string[] },
): TestProjectInlineConfiguration {
  return {
    root: repository,
    resolve: { alias: sourceAliases },
    plugins: [cesiumAssets(), serveCesiumUnparsed(), serveSamples()],
    // Finding a dependency late reloads the page in the middle of a test.
    optimizeDeps: { entries: ['packages/*/src/index.ts', ...test.include] },
    test: {
      ...timeouts,
      setupFiles: ['tests/support/seed.ts'],
      provide: { sampleFolders },
      fileParallelism: false,
      // Loading Cesium afresh for each file would take longer than the tests do.
      isolate: false,
      browser: {
        enabled: true,
        headless: true,
        screenshotFailures: false,
        api: { host: '127.0.0.1' },
        viewport,
        provider: engine.provider,
        instances: [{ browser: engine.browser }],
        commands: { ...driverCommands, ...serverCommands, ...hostingCommands },
      },
      ...test,
    },
  };
}
