import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright';
import { publint } from 'publint';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { manifestOf, packageNames, repository } from '../../tools/packages.js';
import { launchOptions } from '../../tools/browser.js';

const work = mkdtempSync(join(tmpdir(), 'westerly-install-'));
const QUIET = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
const SERVER = { host: '127.0.0.1', port: 0 };
const { devDependencies } = manifestOf('.');
let browser;

async function run(cwd, command, ...args) {
  // The settings that `npm run` passes down would tie a nested npm to this checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE_ENV|VITEST)/.test(name),
    ),
  );
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) =>
    Promise.reject(new Error(error.message + error.stdout)),
  );
  return stdout.trim();
}

const tarball = (name) => join(work, `${name}-${manifestOf('.').version}.tgz`);

/** Opens an app, and returns what it found with everything that went wrong on the way. */
async function visit(server) {
  const page = await browser.newPage();
  const problems = [];
  const [origin] = server.resolvedUrls.local;
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'response',
    (response) => response.status() >= 400 && problems.push(`${response.status()} ${response.url()}`),
  );
  await page.route(
    (url) => url.protocol.startsWith('http') && !url.href.startsWith(origin),
    (route) => (problems.push(route.request().url()), route.abort()),
  );
  try {
    await page.goto(origin);
    await page.waitForFunction('window.outcome', undefined, { timeout: 120_000 });
    return { ...(await page.evaluate('window.outcome')), problems };
  } finally {
    await page.close();
    await server.close();
  }
}

// The published shaders are compacted, so each is checked by the colour that it draws.
const PIXELS = {
  ground: 'ff0000',
  line: '00ff00',
  mesh: '0000ff',
  dot: 'ffff00',
  label: '00ffff',
  grid: 'ff00ff',
};
const WORKS = { pixels: PIXELS, picked: true, read: 1, editable: true, problems: [] };

async function bundle(root, entry, external = []) {
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions: { external, output: { minify: true } },
    },
  });
  return {
    gzipped: output.reduce((sum, { code }) => sum + gzipSync(code).length, 0),
    modules: output.flatMap(({ modules }) =>
      Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
    ),
  };
}

beforeAll(async () => {
  await run(repository, 'npm', 'run', 'build');
  await run(
    repository,
    'npm',
    'pack',
    '--ignore-scripts',
    '--pack-destination',
    work,
    '--include-workspace-root',
    ...packageNames.flatMap((name) => ['-w', `packages/${name}`]),
  );
  browser = await chromium.launch(await launchOptions());
});

afterAll(async () => {
  await browser?.close();
  rmSync(work, { recursive: true, force: true });
});

test.each(['westerly', ...packageNames.map((name) => `westerly-${name}`)])(
  '%s passes publint',
  async (name) => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball(name))).buffer },
      level: 'warning',
    });
    expect(messages).toEqual([]);
  },
);

describe.each([
  ['single packages', '@westerly/', () => packageNames.map((name) => tarball(`westerly-${name}`))],
  ['the root package', 'westerly/', () => [tarball('westerly')]],
  ['the last commit, by git', 'westerly/', () => [`git+${pathToFileURL(repository)}`]],
])('an app installed from %s', (source, prefix, specs) => {
  const root = join(work, source.replace(/\W+/g, '-'));
  const config = { root, logLevel: 'error', server: SERVER, preview: SERVER };

  beforeAll(async () => {
    mkdirSync(root);
    cpSync(`${repository}tests/install/app`, root, { recursive: true });
    for (const file of readdirSync(root))
      writeFileSync(
        join(root, file),
        readFileSync(join(root, file), 'utf8').replaceAll("'westerly/", `'${prefix}`),
      );
    writeFileSync(join(root, 'package.json'), '{ "private": true, "type": "module" }');
    const tools = ['vite', 'typescript', '@types/node'].map((name) => `${name}@${devDependencies[name]}`);
    await run(root, 'npm', 'install', ...QUIET, ...specs(), ...tools);
  });

  test('has one copy of the engine, compiles under strict TypeScript, and measures in Node', async () => {
    expect((await run(root, 'npm', 'ls', '--parseable', '--all', '@cesium/engine')).split('\n')).toHaveLength(
      1,
    );
    await run(root, 'npx', 'tsc');
    expect(await run(root, 'node', 'measure.js')).toBe('110574.389 110574.389');
  });

  test('draws and picks when built under a base path', async () => {
    await run(root, 'npx', 'vite', 'build');
    expect(await visit(await preview(config))).toEqual(WORKS);
  });

  if (source !== 'the root package') return;

  test('draws and picks in development', async () => {
    expect(await visit(await (await createServer(config)).listen())).toEqual(WORKS);
  });

  test("names the path and the setting when Cesium's assets are missing", async () => {
    rmSync(join(root, 'dist/cesium'), { recursive: true });
    expect((await visit(await preview(config))).error).toMatch(/\/tools\/globe\/cesium\/[^]*CESIUM_BASE_URL/);
  });

  test('that only measures bundles no Cesium, and is under 40 kB gzipped', async () => {
    const { gzipped, modules } = await bundle(root, 'measure.js');
    expect(modules.filter((id) => /cesium/i.test(id))).toEqual([]);
    expect(modules.some((id) => id.includes('geographiclib'))).toBe(true);
    console.log(`Measuring only: ${gzipped} bytes gzipped`);
    expect(gzipped).toBeLessThan(40_000);
  });

  describe('that uses all of core, shapes, editor and analytics', () => {
    let gzipped;
    beforeAll(async () => {
      writeFileSync(
        join(root, 'all.js'),
        ['core', 'shapes', 'editor', 'analytics']
          .map((name) => `export * from 'westerly/${name}';\n`)
          .join(''),
      );
      ({ gzipped } = await bundle(root, 'all.js', ['cesium']));
      console.log(`Four packages: ${gzipped} bytes gzipped`);
    });

    test('is under its budget of 150 kB gzipped without Cesium', () => {
      expect(gzipped).toBeLessThan(150_000);
    });
  });
});
