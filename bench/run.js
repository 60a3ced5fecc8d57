import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, totalmem } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { describe, runEntry } from './runner/entry.js';
import { formatWorkload } from './runner/report.js';
import { serveSite } from './runner/site.js';

const OUTPUT = fileURLToPath(new URL('../.cache/bench', import.meta.url));
const FIRST = ['globe', 'counties', 'routes', 'airspaces', 'hexagons'];
const files = readdirSync(new URL('workloads', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const WORKLOADS = [...new Set([...FIRST, ...files])].filter((name) => files.includes(name));
/** A first picture that takes fewer milliseconds than this is measured in three pages. */
const REPEAT_BELOW = 3000;

const USAGE = `Usage: npm run bench -- [workload…] [options]

Workloads: ${WORKLOADS.join(', ')}. Default: all.

  --quick         Fewer samples, and no slow rows. Without a workload: counties.
  --only <name>   One contestant, or several with commas: westerly, entities, buffers, geojson,
                  primitive, heightmaps, maplibre, worldwind.
  --match <text>  Only the rows whose label or table has this text, such as "100,000 polygons".
  --rounds <n>    Runs each table n times, its rows by turns, and pools the samples. Default 1.
  --profile       Westerly alone, unminified, with a CPU profile of each phase.

Results, pictures and profiles go to .cache/bench.`;

function stop(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readCommandLine() {
  const [flag, text] = [{ type: 'boolean', default: false }, { type: 'string' }];
  try {
    const options = { quick: flag, profile: flag, help: flag, only: text, match: text, rounds: text };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !WORKLOADS.includes(name));
    if (unknown) stop(`There is no workload "${unknown}".`);
    const rounds = Number(values.rounds ?? 1);
    if (!Number.isInteger(rounds) || rounds < 1) stop('--rounds takes a whole number, from 1.');
    return {
      ...values,
      rounds,
      names: positionals.length > 0 ? positionals : values.quick ? ['counties'] : WORKLOADS,
    };
  } catch (error) {
    return stop(error.message);
  }
}

function isChosen({ contestant, label, group = '', slow }, { only, match, quick, profile }) {
  const contestants = only?.split(',') ?? (profile ? ['westerly'] : undefined);
  if (contestants && !contestants.includes(contestant)) return false;
  if (match) return `${group} ${label}`.toLowerCase().includes(match.toLowerCase());
  return !(quick && slow) || (only !== undefined && contestant !== 'westerly');
}

async function runRound(site, name, entries, options) {
  const { quick, profile } = options;
  const rows = [];
  for (const [index, entry] of entries.entries()) {
    if (!isChosen(entry, options)) continue;
    const title = [name, entry.group, entry.label].filter(Boolean).join(': ');
    const stem = join(OUTPUT, title.toLowerCase().replaceAll(',', '').replace(/\W+/g, '-').replace(/-$/, ''));
    const job = { name, index, stem, quick, profile };
    const start = Date.now();
    const row = { ...entry, ...(await runEntry(site, { ...job, repeat: false })) };
    const first = row.measures.firstPicture;
    if (entry.repeatable && !quick && !profile && first?.[0] < REPEAT_BELOW) {
      for (let page = 1; page < 3; page++) {
        const again = await runEntry(site, { ...job, repeat: true });
        first.push(...(again.measures.firstPicture ?? []));
        row.failure ??= again.failure;
      }
    }
    console.error(`${title}: ${row.failure ?? 'done'} (${Math.round((Date.now() - start) / 1000)} s)`);
    rows.push(row);
  }
  return rows;
}

/** Words in place of samples, and failures, are kept from whichever round has them. */
function pool(row, again) {
  row.failure ??= again.failure;
  for (const [key, samples] of Object.entries(again.measures)) {
    const known = row.measures[key] ?? [];
    if (Array.isArray(known)) row.measures[key] = Array.isArray(samples) ? [...known, ...samples] : samples;
  }
}

/** A shared machine's speed drifts by the minute, and taking turns gives each row the same share of that. */
async function runWorkload(site, name, { entries, ...workload }, options) {
  const rows = await runRound(site, name, entries, options);
  for (let round = 1; round < options.rounds; round++)
    (await runRound(site, name, entries, options)).forEach((again, i) => pool(rows[i], again));
  return { name, ...workload, rows };
}

const options = readCommandLine();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
mkdirSync(OUTPUT, { recursive: true });
const site = await serveSite(OUTPUT, { names: options.names, minify: !options.profile });
const { descriptions, browser } = await describe(site, options.names);
const machine = {
  processor: cpus()[0]?.model,
  cores: cpus().length,
  memoryGb: Math.round(totalmem() / 2 ** 30),
  load: loadavg()[0],
  browser,
};
const workloads = [];
try {
  console.log(
    `${machine.processor}, ${machine.cores} cores, load ${machine.load.toFixed(1)}; Chromium ${machine.browser}, ` +
      'software WebGL, 800 × 600.\nMilliseconds unless stated: median ± half the interquartile range.\n',
  );
  for (const name of options.names) {
    const workload = await runWorkload(site, name, descriptions[name], options);
    if (workload.rows.length === 0) continue;
    workloads.push(workload);
    console.log(formatWorkload(workload));
    const results = { date: new Date().toISOString(), machine, options, ...workload };
    writeFileSync(join(OUTPUT, `${name}.json`), JSON.stringify(results));
  }
} finally {
  await site.close();
}
if (workloads.length === 0) stop('No row fits those options.');
writeFileSync(join(OUTPUT, 'results.md'), workloads.map(formatWorkload).join('\n'));
// A peer's failure is a result. Westerly's is a fault.
if (workloads.some(({ rows }) => rows.some((row) => row.contestant === 'westerly' && row.failure)))
  process.exitCode = 1;
