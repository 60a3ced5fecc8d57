import type {} from '@vitest/browser-playwright';
import type { Page } from 'playwright';
import type { BrowserCommandContext } from 'vitest/node';
import { ChromiumDriver } from './chromium.ts';
import type { Driver, InputStep } from './driver.ts';

/** Firefox and WebKit bring their driver. Playwright brings a page. */
type Context = BrowserCommandContext & { driver?: Driver };

const chromiumDrivers = new WeakMap<Page, ChromiumDriver>();

function chromiumOf({ page }: Context): ChromiumDriver {
  const driver = chromiumDrivers.get(page) ?? new ChromiumDriver(page);
  chromiumDrivers.set(page, driver);
  return driver;
}

const driverOf = (context: Context): Driver => context.driver ?? chromiumOf(context);

/** What `tests/support` calls from inside the browser. */
export const driverCommands = {
  sendInput: (context: Context, steps: InputStep[]): Promise<void> => driverOf(context).send(steps),
  setPixelRatio: (context: Context, ratio: number): Promise<void> => driverOf(context).setPixelRatio(ratio),
  collectGarbage: (context: Context): Promise<void> => driverOf(context).collectGarbage(),
  /** Chromium only. */
  devtools: (context: Context, method: string, parameters: object): Promise<unknown> =>
    chromiumOf(context).command(method, parameters),
};
