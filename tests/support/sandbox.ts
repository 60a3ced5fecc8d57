import { exec } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright';
import { createServer, preview } from 'vite';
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
async function serveBuild() {
  const outDir = await mkdtemp(join(tmpdir(), 'westerly-sandbox-'));
  const env = { ...process.env, NODE_ENV: 'production' };
  await promisify(exec)(`npm run build:sandbox -- --outDir "${outDir}"`, { cwd: repository, env });
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    appType: 'mpa',
    base: '/some/folder/',
    build: { outDir },
    preview: address,
  });
  return {
    resolvedUrls: server.resolvedUrls,
    close: () => server.close().then(() => rm(outDir, { recursive: true })),
  };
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

/** The sandbox, from its sources or built, in a browser that records every error and outside request. */
export async function startSandbox({ built = false } = {}) {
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
    await page.route(
      (url) => url.protocol.startsWith('http') && !url.href.startsWith(origin),
      (route) => {
        problems.push(`Outside request: ${route.request().url()}`);
        return route.abort();
      },
    );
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
