import type {} from '@vitest/browser-playwright';
import type { CDPSession, Page } from 'playwright';
import type { BrowserCommandContext } from 'vitest/node';

const sessions = new WeakMap<Page, Promise<CDPSession>>();

/** Sends a DevTools command, which is how browser tests make trusted mouse, pen and touch input. */
async function devtools(
  { page }: BrowserCommandContext,
  method: string,
  parameters: object,
): Promise<unknown> {
  const session = sessions.get(page) ?? page.context().newCDPSession(page);
  sessions.set(page, session);
  return (await session).send(method as Parameters<CDPSession['send']>[0], parameters);
}

export const inputCommands = { devtools };
