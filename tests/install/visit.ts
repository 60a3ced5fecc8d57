import { chromium } from 'playwright';
import { preview } from 'vite';
import { launchOptions } from '../../tools/browser.js';

const SERVER = { host: '127.0.0.1', port: 0 };

export const viteConfigOf = (root) => ({ root, logLevel: 'error', server: SERVER, preview: SERVER });

/** Serves a folder's files as they are, as any web server would. */
export function serveFolder(root, base = '/') {
  return preview({ ...viteConfigOf(root), base, configFile: false, appType: 'mpa', build: { outDir: '.' } });
}

/** Opens an app, closes its server, and returns what the app found with everything that went wrong on the way. */
export async function visit(server, path = '') {
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage();
    const [origin] = server.resolvedUrls.local;
    const problems = [];
    let ranWorkers = false;
    page.on('worker', () => (ranWorkers = true));
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('response', (response) => {
      if (response.status() >= 400) problems.push(`${response.status()} ${response.url()}`);
    });
    await page.route(
      (url) => url.protocol.startsWith('http') && !url.href.startsWith(origin),
      (route) => {
        problems.push(route.request().url());
        return route.abort();
      },
    );
    await page.goto(origin + path, { timeout: 120_000 });
    await page.waitForFunction('window.outcome', undefined, { timeout: 120_000 }).catch((cause) => {
      throw new Error(`The app did not start: ${problems.join('; ')}`, { cause });
    });
    return { ...(await page.evaluate('window.outcome')), ranWorkers, problems };
  } finally {
    await browser.close();
    await server.close();
  }
}
