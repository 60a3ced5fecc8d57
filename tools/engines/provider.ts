import { defineBrowserProvider } from '@vitest/browser';
import type { BrowserProviderOption } from 'vitest/node';
import { Desktop } from './desktop.ts';
import type { Driver } from './driver.ts';

export interface DesktopBrowser extends Driver {
  open(url: string): Promise<void>;
}

/** CSS pixels. The page inside is larger than the tests' frame, so Vitest does not scale that. */
export const WINDOW_SIZE = { width: 1100, height: 950 };

/** Lets Vitest run tests in a browser that Playwright cannot drive. */
export function desktopProvider(
  name: string,
  launch: (desktop: Desktop) => Promise<DesktopBrowser>,
): BrowserProviderOption {
  return defineBrowserProvider({
    name,
    providerFactory() {
      let desktop: Desktop | undefined;
      let driver: DesktopBrowser | undefined;
      return {
        name,
        supportsParallelism: false,
        getCommandsContext: () => ({ driver }),
        async openPage(_session, url): Promise<void> {
          desktop ??= await Desktop.open();
          driver ??= await launch(desktop);
          await driver.open(url);
        },
        close: () => desktop?.close(),
      };
    },
  });
}
