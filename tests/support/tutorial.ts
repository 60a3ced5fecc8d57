import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createServer } from 'vite';
import { serveCesiumUnparsed } from '../../tools/serve-cesium.ts';
import { repository, sourceAliases } from '../../tools/workspace.ts';

/** The tutorial's files. Each block of code goes on the end of the file that the text last named. */
export function tutorialFiles(): Record<string, string> {
  const page = readFileSync(`${repository}docs/tutorial.md`, 'utf8');
  const files = {};
  let name;
  for (const [, named, language, code] of page.matchAll(
    /(?:Make|end of) `([\w./]+)`|^```(\w+)\n([^]*?)^```/gm,
  )) {
    name = named ?? name;
    if (code && language !== 'sh') files[name] = (files[name] ?? '') + code;
  }
  return files;
}

/** As `npx vite` in the tutorial's folder, with Westerly's sources in place of the installed package. */
export async function serveTutorial() {
  const root = `${repository}.cache/tutorial`;
  rmSync(root, { recursive: true, force: true });
  const files = tutorialFiles();
  // Node loads the configuration, and knows nothing of Vite's aliases.
  files['vite.config.js'] = files['vite.config.js'].replace(
    'westerly/vite',
    '../../packages/vite/src/index.ts',
  );
  // For tests to find places on the screen with.
  files['main.js'] += 'Object.assign(window, { wwd, layer });\n';
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const server = await createServer({
    root,
    logLevel: 'error',
    cacheDir: `${repository}.cache/vite-tutorial`,
    plugins: [serveCesiumUnparsed()],
    resolve: { alias: sourceAliases },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  return server.listen();
}
