/** Makes the pictures in docs/airspaces.md from real frames: `node tools/pictures/airspaces.js`. */
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { createServer } from 'vite';
import { launchOptions } from '../browser.js';

const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const PAGE = `<body style="margin:0"><div id="globe" style="height:100vh"></div>
<script>CESIUM_BASE_URL = '/cesium/'</script>`;

const server = await createServer({
  configFile: pathTo('../../vite.config.ts'),
  logLevel: 'error',
  server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
});
await server.listen();
const browser = await chromium.launch(await launchOptions());
try {
  const page = await browser.newPage({ viewport: { width: 400, height: 260 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  const address = `${server.resolvedUrls.local[0]}figures`;
  await page.route(address, (route) => route.fulfill({ contentType: 'text/html', body: PAGE }));
  await page.goto(address);
  const module = JSON.stringify(`/@fs/${pathTo('airspace-figures.js')}`);
  for (const name of await page.evaluate(`import(${module}).then(({ names }) => names)`)) {
    await page.evaluate(`import(${module}).then(({ show }) => show('${name}'))`);
    await page.screenshot({ path: pathTo(`../../docs/images/airspace-${name}.jpg`), quality: 78 });
  }
} finally {
  await Promise.all([browser.close(), server.close()]);
}
