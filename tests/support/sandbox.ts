import { chromium } from 'playwright';
import { createServer } from 'vite';
import { launchOptions } from '../../tools/browser.js';
import { repository } from '../../tools/workspace.ts';

/** The sandbox on a development server, in a browser that records every error and outside request. */
export async function startSandbox() {
  const server = await createServer({
    configFile: `${repository}vite.config.ts`,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  await server.listen();
  const [origin] = server.resolvedUrls.local;
  const browser = await chromium.launch(await launchOptions());

  async function open(scene, contextOptions = {}) {
    const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...contextOptions });
    page.setDefaultTimeout(120_000);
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
    await page.goto(`${origin}#${scene}`);
    const shown = page.locator(`body[data-scene="${scene}"]`);
    while (problems.length === 0 && (await shown.count()) === 0) await page.waitForTimeout(100);
    if (problems.length > 0) throw new Error(problems.join('\n'));
    const idle = () => page.evaluate('wwd.idle()');
    /** Where a position is on the page. */
    const locate = (position) =>
      page.evaluate(`(() => {
        const [point, canvas] = [wwd.toScreen(${JSON.stringify(position)}), wwd.canvas.getBoundingClientRect()];
        return [canvas.left + point.x, canvas.top + point.y];
      })()`);
    await idle();
    return { page, problems, idle, locate };
  }

  return { open, stop: () => Promise.all([browser.close(), server.close()]) };
}
