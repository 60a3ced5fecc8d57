import { chromium } from 'playwright';
import { createServer, preview } from 'vite';
import { inject } from 'vitest';
import { launchOptions } from '../../tools/browser.js';
import { serveCesiumUnparsed } from '../../tools/serve-cesium.ts';
import { repository } from '../../tools/workspace.ts';

const config = { configFile: `${repository}vite.config.ts`, logLevel: 'error' } as const;
const address = { host: '127.0.0.1', port: 0 };

async function serveSources() {
  const server = await createServer({
    ...config,
    plugins: [serveCesiumUnparsed()],
    server: { ...address, hmr: false, watch: null },
  });
  return server.listen();
}

/** What `npm run build:sandbox` makes, served as plain files from a sub-path that the build was not told of. */
function serveBuild() {
  return preview({
    configFile: false,
    logLevel: 'error',
    appType: 'mpa',
    base: '/some/folder/',
    build: { outDir: inject('sandboxBuild') },
    preview: address,
  });
}

/** Runs in the page. Frames make no draw calls while the globe loads, which is most of a test's time. */
function drawOnlyWhenLoaded() {
  let current;
  Object.defineProperty(window, 'wwd', {
    get: () => current,
    set(wwd) {
      current = wwd;
      const { scene } = wwd;
      scene.debugCommandFilter = () =>
        !scene.frameState.passes.render || !scene.globe?.show || scene.globe.tilesLoaded;
    },
  });
}

/**
 * The sandbox in a browser that records every error and outside request. With `built: false` it is served
 * as by `npm start`, and takes much longer to open.
 */
export async function startSandbox({ built = true } = {}) {
  const server = await (built ? serveBuild() : serveSources());
  const [origin] = server.resolvedUrls.local;
  const browser = await chromium.launch(await launchOptions());

  async function open(scene, contextOptions = {}) {
    const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...contextOptions });
    page.setDefaultTimeout(120_000);
    await page.addInitScript(drawOnlyWhenLoaded);
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    // The browser can reach nothing but loopback, so such a request fails unless a test answers it.
    page.on('requestfailed', (request) => {
      const url = request.url();
      if (url.startsWith('http') && !url.startsWith(origin))
        problems.push(`Outside request: ${url} ${request.failure()?.errorText}`);
    });
    const idle = () => page.evaluate('wwd.idle()');
    /** Follows the link to a scene, and waits until it is drawn. */
    async function visit(id) {
      const known = problems.length;
      await page.goto(`${origin}#${id}`);
      const shown = page.locator(`body[data-scene="${id}"]`);
      while (problems.length === known && (await shown.count()) === 0) await page.waitForTimeout(100);
      if (problems.length > known) throw new Error(problems.join('\n'));
      await idle();
    }
    /** Where a position is on the page. */
    const locate = (position) =>
      page.evaluate(`(() => {
        const [point, canvas] = [wwd.toScreen(${JSON.stringify(position)}), wwd.canvas.getBoundingClientRect()];
        return [canvas.left + point.x, canvas.top + point.y];
      })()`);
    await visit(scene);
    return { page, problems, idle, locate, visit };
  }

  return { open, origin, browser, stop: () => Promise.all([browser.close(), server.close()]) };
}
