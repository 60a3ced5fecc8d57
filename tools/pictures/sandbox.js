/**
 * Redraws the gallery's thumbnails, then the sandbox's pictures in docs/images, from real frames:
 * `node tools/pictures/sandbox.js`. Name scenes after it to redraw only their thumbnails.
 */
import { readdir } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { createServer } from 'vite';
import { launchOptions } from '../browser.js';

const repository = fileURLToPath(new URL('../../', import.meta.url));
const sources = `${repository}apps/sandbox/src`;
const GLOBE_ALONE =
  'body > :not(main), main > :not(#globe), .westerly-dock { display: none !important } #globe { position: fixed !important; inset: 0 !important } main { container-type: normal !important }';
/** Each picture's name, with its scene, and what is done before it is taken. */
const PICTURES = {
  sandbox: { scene: 'counties', act: (page) => clickAt(page, [-107.9, 47.7]) },
  paths: { scene: 'paths' },
  town: { scene: 'town' },
  viewshed: { scene: 'mast' },
  'vector-tiles': { scene: 'vector-tiles' },
  editor: { scene: 'editor' },
  'layer-editor': { scene: 'editor', act: selectEllipseToo },
};

async function clickAt(page, position) {
  const { x, y } = await page.evaluate(`wwd.toScreen(${JSON.stringify(position)})`);
  await page.locator('#globe canvas').first().click({ position: { x, y } });
}

async function selectEllipseToo(page) {
  const shapes = `[...wwd.layers].flatMap((layer) => [...layer])`;
  await page.keyboard.down('Shift');
  await clickAt(page, await page.evaluate(`${shapes}.find(({ kind }) => kind === 'SurfaceEllipse').center`));
  await page.keyboard.up('Shift');
}

/** Runs in the page. In software WebGL, the frames that are drawn while the globe loads are most of the wait. */
function drawOnlyWhenLoaded() {
  const { scene } = window.wwd;
  scene.debugCommandFilter = () => !scene.globe.show || scene.globe.tilesLoaded;
}

/** The base map fetches finer outlines a moment after the view calls for them, which `idle` does not wait for. */
async function settle(page) {
  await page.evaluate('wwd.idle()');
  await page.waitForTimeout(1500);
  await page.evaluate('wwd.idle()');
}

const named = process.argv.slice(2);
const scenes =
  named.length > 0 ? named : (await readdir(`${sources}/scenes`)).map((file) => file.replace('.ts', ''));

const server = await createServer({
  configFile: `${repository}vite.config.ts`,
  logLevel: 'error',
  server: { host: '127.0.0.1', port: 0, hmr: false },
});
await server.listen();
const browser = await chromium.launch(await launchOptions());

/** Each of `files` has a scene, the path of its picture, and perhaps something to do first. */
async function shoot(files, { clip, ...options }, style = '') {
  const page = await browser.newPage({ reducedMotion: 'reduce', ...options });
  page.setDefaultTimeout(300_000);
  page.on('console', (message) => message.type() === 'error' && console.error(message.text()));
  await page.addInitScript((css) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    document.adoptedStyleSheets = [sheet];
  }, style);
  for (const { scene, path, act } of files) {
    await page.goto(`${server.resolvedUrls.local[0]}#${scene}`);
    await page.locator(`body[data-scene="${scene}"]`).waitFor({ state: 'attached' });
    await page.evaluate(drawOnlyWhenLoaded);
    await settle(page);
    if (act) await act(page).then(() => settle(page));
    await page.screenshot({ path, clip, quality: 80 });
  }
  await page.close();
}

try {
  await shoot(
    scenes.map((scene) => ({ scene, path: `${sources}/shell/thumbnails/${scene}.jpg` })),
    {
      viewport: { width: 768, height: 640 },
      deviceScaleFactor: 0.625,
      clip: { x: 0, y: 104, width: 768, height: 432 },
    },
    GLOBE_ALONE,
  );
  await shoot(
    Object.entries(PICTURES)
      .filter(([, { scene }]) => scenes.includes(scene))
      .map(([name, picture]) => ({ ...picture, path: `${repository}docs/images/${name}.jpg` })),
    { viewport: { width: 1280, height: 720 } },
  );
} finally {
  await Promise.all([browser.close(), server.close()]);
}
