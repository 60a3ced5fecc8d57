import { mkdir } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { createServer } from 'vite';
import { launchOptions } from '../browser.js';

const repository = fileURLToPath(new URL('../../', import.meta.url));
const SIZE = { width: 420, height: 280 };

/**
 * Writes `docs/images/<prefix>-<name>.jpg`. `prepare` runs in the page with the repository's address, defines
 * `window.show(name)`, and returns the names. Names on the command line limit it to those.
 */
export async function shoot(prefix, prepare, viewport = SIZE) {
  const wanted = process.argv.slice(2);
  const server = await createServer({
    configFile: `${repository}vite.config.ts`,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  await server.listen();
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5 });
    const address = `${server.resolvedUrls.local[0]}pictures.html`;
    const body =
      '<style>.cesium-widget-credits{display:none!important}</style><div style="position:fixed;inset:0"></div>';
    await page.route(address, (route) => route.fulfill({ contentType: 'text/html', body }));
    await page.goto(address);
    await mkdir(`${repository}docs/images`, { recursive: true });
    for (const name of await page.evaluate(prepare, `/@fs${repository}`)) {
      if (wanted.length > 0 && !wanted.includes(name)) continue;
      await page.evaluate((each) => window.show(each), name);
      await page.screenshot({ path: `${repository}docs/images/${prefix}-${name}.jpg`, quality: 85 });
    }
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
