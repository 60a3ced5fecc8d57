/**
 * Drops a large file on the built sandbox, and finds the longest tasks on the page's main thread from then until it is
 * drawn and autosaved, and while its table is used: node bench/drop-tasks.js [--parcels 188000] [format]
 * The times of tasks are the thread's CPU time in Chromium's trace. 188,000 parcels are 100 MB of GeoJSON.
 */
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { build, preview } from 'vite';
import { launchOptions } from '../tools/browser.js';
import { INPUTS } from './format-inputs.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const FOLDER = here('../.cache/bench/drop-tasks');
/** No task should take longer than this many times the script of a bare globe's frame. */
const BUDGET = 15;

async function serveSandbox() {
  const config = { configFile: here('../vite.config.ts'), logLevel: 'error' };
  const site = { outDir: `${FOLDER}/site`, emptyOutDir: true };
  await build({ ...config, build: site });
  return preview({ ...config, build: site, preview: { host: '127.0.0.1', port: 0 } });
}

/** Marks the start and the end of frames in which no layer shows and the camera turns. */
const BARE_GLOBE = `(async () => {
  const { scene, viewpoint } = wwd;
  const showing = [...wwd.layers].filter((layer) => layer.enabled);
  for (const layer of showing) layer.enabled = false;
  await wwd.idle();
  const stop = scene.preUpdate.addEventListener(() => performance.mark('frame start'));
  for (let heading = 1; heading <= 31; heading++) {
    wwd.goTo({ heading: heading / 10 });
    await new Promise((resolve) => {
      const off = wwd.on('frame', () => resolve(off(), performance.mark('frame end')));
    });
  }
  stop();
  for (const layer of showing) layer.enabled = true;
  await wwd.goTo(viewpoint);
  await wwd.idle();
})()`;

/** The median milliseconds of script in such a frame, by the same clock as the tasks. */
async function timeBareGlobe(browser, page) {
  await browser.startTracing(page, { categories: ['blink.user_timing'] });
  await page.evaluate(BARE_GLOBE);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const marks = traceEvents.filter(({ name }) => name.startsWith('frame ')).sort((a, b) => a.ts - b.ts);
  const times = marks.flatMap(({ name, tts }, i) =>
    name === 'frame end' ? (tts - marks[i - 1].tts) / 1e3 : [],
  );
  return times.slice(-21).sort((a, b) => a - b)[10];
}

/** Each step of the user's, and the wait for its result. */
function stepsOn(page, path) {
  const until = (selector, text) =>
    page.waitForFunction(`document.querySelector('${selector}')?.textContent.includes('${text}')`, null, {
      polling: 250,
    });
  return {
    async 'Drop, read and add'() {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
      await until('[role=log]', 'shapes');
    },
    async 'Fly, draw and autosave'() {
      await page.evaluate('wwd.idle()');
      await until('.files-saved', 'Kept');
    },
    async 'Open the table'() {
      await page.click('[aria-label^="Table of"]');
      await until('.westerly-table-tools', 'rows');
    },
    async 'Sort by name'() {
      await page.click('[role=columnheader] [title=name]');
      await until('[aria-sort]', 'name');
    },
    async Search() {
      await page.fill('[type=search]', 'wood 77');
      await until('.westerly-table-tools', ' of ');
    },
  };
}

async function measure(browser, page, step, bareGlobe) {
  await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing', 'v8'] });
  await page.evaluate(`void performance.mark('start')`);
  const started = performance.now();
  await step();
  const seconds = (performance.now() - started) / 1e3;
  const all = JSON.parse(await browser.stopTracing()).traceEvents;
  const start = all.find(({ name }) => name === 'start');
  const events = all.filter(({ pid, tid, tdur }) => pid === start.pid && tid === start.tid && tdur);
  const tasks = events.filter(({ name }) => name.endsWith('::RunTask')).sort((a, b) => b.tdur - a.tdur);
  const [longest, next] = tasks;
  const collections = events.filter(
    ({ name, ts }) => /^M(in|aj)orGC$/.test(name) && ts >= longest.ts && ts < longest.ts + longest.dur,
  );
  return {
    Seconds: Number(seconds.toFixed(1)),
    'Longest task, ms': Math.round(longest.tdur / 1e3),
    'Its garbage collection': Math.round(collections.reduce((sum, { tdur }) => sum + tdur, 0) / 1e3),
    'Next, ms': Math.round(next.tdur / 1e3),
    '× bare globe': Number((longest.tdur / 1e3 / bareGlobe).toFixed(1)),
    [`Tasks over ${BUDGET} ×`]: tasks.filter(({ tdur }) => tdur / 1e3 > BUDGET * bareGlobe).length,
  };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { parcels: { type: 'string', default: '188000' } },
});
const [format = 'geojson'] = positionals;
if (!(format in INPUTS))
  throw new RangeError(`There is no format ${format}. Choose from: ${Object.keys(INPUTS).join(' ')}`);

mkdirSync(FOLDER, { recursive: true });
const path = `${FOLDER}/parcels.${format}`;
writeFileSync(path, INPUTS[format](Number(values.parcels), FOLDER));
const server = await serveSandbox();
const browser = await chromium.launch(await launchOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 600 } });
  page.setDefaultTimeout(600_000);
  page.on('pageerror', (error) => console.error(error));
  await page.goto(`${server.resolvedUrls.local[0]}#files`);
  await page.waitForSelector('body[data-scene=files]');
  const bareGlobe = await timeBareGlobe(browser, page);
  console.log(
    `${Math.round(statSync(path).size / 1e6)} MB. A bare globe's frame: ${bareGlobe.toFixed(1)} ms of script.`,
  );
  const table = {};
  for (const [name, step] of Object.entries(stepsOn(page, path)))
    table[name] = await measure(browser, page, step, bareGlobe);
  console.table(table);
} finally {
  rmSync(path);
  await Promise.all([browser.close(), server.close()]);
}
