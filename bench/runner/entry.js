import { writeFileSync } from 'node:fs';
import { summarizeProfile } from './profile.js';

const TIME_LIMIT = 120_000;
/** Microseconds. */
const SAMPLING_INTERVAL = 250;

/** The workloads' titles, columns and rows by name, and the browser's version. */
export function describe(site, names) {
  return site.withPage(async (page) => {
    const descriptions = {};
    for (const name of names)
      descriptions[name] = await page.evaluate((workload) => window.bench.describe(workload), name);
    return { descriptions, browser: page.context().browser().version() };
  });
}

/** Runs one row in a fresh page. What it recorded before a failure is kept. */
export function runEntry(site, { name, index, stem, quick, repeat, profile }) {
  return site.withPage(async (page) => {
    const devtools = await page.context().newCDPSession(page);
    const result = { measures: {}, profiles: [] };
    let phase, timer, giveUp;
    const givenUp = new Promise((resolve) => (giveUp = resolve));
    const enter = (next) => {
      phase = next;
      clearTimeout(timer);
      timer = setTimeout(() => giveUp(`${phase} took over two minutes`), TIME_LIMIT);
    };
    const fail = (message) =>
      giveUp(`failed in ${phase}: ${message.split('\n')[0].replace(/^page\.evaluate: (Error: )?/, '')}`);

    // The page's side of these is in harness/session.ts.
    const services = {
      record(key, value) {
        result.measures[key] =
          typeof value === 'string' ? value : [...(result.measures[key] ?? []), ...value];
      },
      async beginPhase(next) {
        enter(next);
        if (profile) await devtools.send('Profiler.start');
      },
      async endPhase() {
        if (profile) {
          const { profile: samples } = await devtools.send('Profiler.stop');
          const file = `${stem}.${phase.replace(/\W+/g, '-')}.cpuprofile`;
          writeFileSync(file, JSON.stringify(samples));
          result.profiles.push({ phase, file, ...summarizeProfile(samples, site.folder) });
        }
        enter(`the step after ${phase}`);
      },
      async heapBytes() {
        // Array buffers are swept after the collection that finds them dead.
        for (let pass = 0; pass < 2; pass++) await devtools.send('HeapProfiler.collectGarbage');
        const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
        if (backingStorageSize === undefined) throw new Error('this browser does not report array buffers');
        return usedSize + backingStorageSize;
      },
      savePicture: (dataUrl) => writeFileSync(`${stem}.png`, dataUrl.split(',')[1], 'base64'),
    };
    await page.exposeFunction('callRunner', (service, ...values) => services[service](...values));
    await page.evaluate((names) => {
      window.runner = Object.fromEntries(
        names.map((key) => [key, (...values) => window.callRunner(key, ...values)]),
      );
    }, Object.keys(services));
    if (profile) {
      await devtools.send('Profiler.enable');
      await devtools.send('Profiler.setSamplingInterval', { interval: SAMPLING_INTERVAL });
    }

    page.on('crash', () => fail('the page crashed'));
    page.on('pageerror', (error) => fail(error.message));
    enter('set-up');
    page
      .evaluate((values) => window.bench.run(...values), [name, index, { quick, repeat }])
      .then(
        () => giveUp(undefined),
        (error) => {
          if (profile) console.error(error.message);
          fail(error.message);
        },
      );
    const failure = await givenUp;
    clearTimeout(timer);
    return { ...result, failure };
  });
}
