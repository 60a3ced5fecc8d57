import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packedChromium, packedChromiumRunsHere } from './packed-chromium.js';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chromium-headless-shell',
];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA]
    .filter(Boolean)
    .map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
];

const RENDERERS = {
  swiftshader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  mesa: ['--use-angle=gl-egl', '--ignore-gpu-blocklist'],
};

/** Chromium asks for its update and account hosts even with background networking off. */
const LOOPBACK_ONLY = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--no-proxy-server',
  '--disable-quic',
];

/** On Linux, this hides the machine's fonts from any browser and gives it the test fonts. */
export const fontEnvironment = { FONTCONFIG_FILE: fileURLToPath(new URL('fonts.conf', import.meta.url)) };

/** The packed browser comes before an installed one, because the lock file fixes its build. */
async function findBrowser(renderer) {
  const chosen = process.env.CHROME_PATH;
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`CHROME_PATH names ${chosen}, which does not exist.`);
    return { executablePath: chosen };
  }
  // The packed browser is built without OpenGL, so it cannot reach Mesa.
  if (packedChromiumRunsHere && renderer !== 'mesa') return packedChromium();
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const installed = [...onPath, ...APPLICATIONS].find((path) => existsSync(path));
  if (!installed) throw new Error('No Chrome or Chromium found. Install one, or set CHROME_PATH.');
  return { executablePath: installed };
}

/** Playwright launch options for a headless browser with software WebGL, the same on every machine. */
export async function launchOptions(renderer = 'swiftshader') {
  const { executablePath, env } = await findBrowser(renderer);
  return {
    executablePath,
    args: [...RENDERERS[renderer], ...LOOPBACK_ONLY],
    env: { ...fontEnvironment, ...process.env, ...env },
  };
}
