/**
 * Finds the longest tasks on a page's main thread while `read` takes a large file from a File to shapes:
 * node bench/read-tasks.js [--parcels 188000] [case…]
 * The times are the thread's CPU time in Chromium's trace, garbage collection included.
 */
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { build, preview } from 'vite';
import { launchOptions } from '../tools/browser.js';
import { INPUTS } from './format-inputs.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SITE = here('../.cache/bench/read-tasks');

async function serve() {
  mkdirSync(SITE, { recursive: true });
  writeFileSync(
    `${SITE}/index.html`,
    '<input type="file"><script type="module">import { read } from "@westerly/formats"; window.read = read;</script>',
  );
  const alias = [
    { find: /^@westerly\/(\w+)$/, replacement: here('../packages/$1/src/index.ts') },
    { find: /^@westerly\/(\w+)\/internal$/, replacement: here('../packages/$1/src/internal.ts') },
  ];
  const config = { root: SITE, configFile: false, logLevel: 'error' };
  await build({ ...config, resolve: { alias } });
  return preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
}

async function measure(browser, address, path) {
  const page = await browser.newPage();
  await page.goto(address);
  await page.setInputFiles('input', path);
  await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing'] });
  const shapes = await page.evaluate(`(async () => {
    performance.mark('start');
    return (await read(document.querySelector('input').files[0])).shapes.length;
  })()`);
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  await page.close();
  const start = events.find(({ name }) => name === 'start');
  const tasks = events
    .filter(({ pid, tid, name }) => pid === start.pid && tid === start.tid && name.endsWith('::RunTask'))
    .map(({ tdur = 0 }) => tdur / 1e3)
    .sort((a, b) => b - a);
  return {
    'Input, MB': Math.round(statSync(path).size / 1e6),
    Shapes: shapes,
    'CPU, ms': Math.round(tasks.reduce((sum, time) => sum + time, 0)),
    'Longest task, ms': Math.round(tasks[0]),
    'Next, ms': Math.round(tasks[1]),
  };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { parcels: { type: 'string', default: '188000' } },
});
const unknown = positionals.find((name) => !(name in INPUTS));
if (unknown)
  throw new RangeError(`There is no case ${unknown}. Choose from: ${Object.keys(INPUTS).join(' ')}`);

const server = await serve();
const browser = await chromium.launch(await launchOptions());
try {
  const table = {};
  for (const name of positionals.length > 0 ? positionals : Object.keys(INPUTS)) {
    const path = `${SITE}/input`;
    writeFileSync(path, INPUTS[name](Number(values.parcels), SITE));
    table[name] = await measure(browser, server.resolvedUrls.local[0], path);
    rmSync(path);
  }
  console.table(table);
} finally {
  await Promise.all([browser.close(), server.close()]);
}
