import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { build, preview } from 'vite';
import { launchOptions } from '../../tools/browser.js';

const configFile = fileURLToPath(new URL('../vite.config.ts', import.meta.url));

/** Builds only the workloads asked for: it is quicker, and a broken one stops no other. */
function onlyWorkloads(names) {
  const files = JSON.stringify(names.map((name) => `./workloads/${name}.ts`));
  return {
    name: 'only-workloads',
    enforce: 'pre',
    transform: {
      filter: { id: /\/bench\/main\.ts$/ },
      handler: (code) => code.replace("'./workloads/*.ts'", files),
    },
  };
}

/** Builds the page for production and serves it on loopback. */
export async function serveSite(parent, { names, minify }) {
  // A folder of its own, so that another run's build cannot change it.
  const folder = mkdtempSync(join(parent, 'site-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  await build({
    configFile,
    plugins: [onlyWorkloads(names)],
    build: { outDir: folder, minify, sourcemap: !minify },
  });
  const server = await preview({ configFile, build: { outDir: folder } });
  const origin = `http://127.0.0.1:${server.httpServer.address().port}`;
  const options = await launchOptions();

  /** A browser for each page: no shader, compiled code or hung process is left from the last. */
  async function withPage(work) {
    const browser = await chromium.launch(options);
    try {
      const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
      await page.route(new RegExp(`^https?://(?!${new URL(origin).host}/)`), (route) => {
        console.error(`Blocked a request for ${route.request().url()}`);
        return route.abort();
      });
      await page.goto(origin);
      return await work(page);
    } finally {
      await browser.close();
    }
  }

  return {
    folder,
    withPage,
    close: () => server.close(),
  };
}
