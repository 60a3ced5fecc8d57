import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import type { Desktop } from './desktop.ts';
import { BUTTON_NUMBERS, type InputStep, type Modifier, type PointerStep } from './driver.ts';
import { WINDOW_SIZE, type DesktopBrowser } from './provider.ts';

/** WebDriver names keys by code points of private use. */
const KEYS: Record<string, string> = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Escape: '\uE00C',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  shift: '\uE008',
  ctrl: '\uE009',
  alt: '\uE00A',
  meta: '\uE03D',
};

/** Runs in the page, whose frame holds the tests. */
const AWAIT_EVENT = `window.arrival = new Promise((resolve) => {
  for (const target of [window, ...Array.from(frames)])
    target.addEventListener(arguments[0], () => setTimeout(resolve), { capture: true, once: true });
});`;

const keySource = (actions: object[]): object => ({ type: 'key', id: 'keyboard', actions });

function sourceFor(step: InputStep): object {
  if (step.device === 'key')
    return keySource([
      { type: step.type === 'down' ? 'keyDown' : 'keyUp', value: KEYS[step.key] ?? step.key },
    ]);
  if (step.device === 'touch' || step.device === 'pen')
    throw new Error(`WebKit's driver has no ${step.device}`);
  const at = { x: Math.round(step.x), y: Math.round(step.y), duration: 0 };
  if (step.device === 'wheel')
    return {
      type: 'wheel',
      id: 'wheel',
      actions: [{ type: 'scroll', ...at, deltaX: 0, deltaY: step.deltaY }],
    };
  const action =
    step.type === 'move'
      ? { type: 'pointerMove', ...at }
      : { type: step.type === 'down' ? 'pointerDown' : 'pointerUp', button: BUTTON_NUMBERS[step.button] };
  return { type: 'pointer', id: 'mouse', parameters: { pointerType: 'mouse' }, actions: [action] };
}

function findMiniBrowser(): string {
  const folders = ['/usr/libexec', ...readdirSync('/usr/lib').map((name) => `/usr/lib/${name}`)];
  const found = folders
    .map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find((path) => existsSync(path));
  if (!found)
    throw new Error("WebKitGTK's MiniBrowser is needed. tools/install-system-packages.sh installs it.");
  return found;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function post(url: string, body: object): Promise<unknown> {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) });
  const { value } = (await response.json()) as { value: unknown };
  if (!response.ok) throw new Error(`WebKit refused ${JSON.stringify(body)}: ${JSON.stringify(value)}`);
  return value;
}

export async function launchWebKit(desktop: Desktop): Promise<DesktopBrowser> {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  desktop.run('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1']);
  await desktop.waitFor(() => fetch(`${origin}/status`));
  const options = {
    binary: findMiniBrowser(),
    args: [
      '--automation',
      `--proxy=http://127.0.0.1:${desktop.proxyPort}`,
      '--ignore-host=127.0.0.1',
      '--ignore-host=localhost',
    ],
  };
  const capabilities = { alwaysMatch: { 'webkitgtk:browserOptions': options } };
  const { sessionId } = (await post(`${origin}/session`, { capabilities })) as { sessionId: string };
  const command = (path: string, body: object): Promise<unknown> =>
    post(`${origin}/session/${sessionId}/${path}`, body);

  const execute = (script: string, ...args: unknown[]): Promise<unknown> =>
    command('execute/sync', { script, args });
  await command('timeouts', { script: null });
  await command('window/rect', { x: 0, y: 0, ...WINDOW_SIZE });

  /** The driver releases the left button whichever it is asked to, so the others are worked by the X server. */
  async function sendThroughX({ type, button, x, y }: PointerStep): Promise<void> {
    const toolbarHeight = WINDOW_SIZE.height - Number(await execute('return innerHeight'));
    await execute(AWAIT_EVENT, `pointer${type}`);
    const args = ['mousemove', Math.round(x), Math.round(y) + toolbarHeight];
    if (type !== 'move') args.push(`mouse${type}`, BUTTON_NUMBERS[button] + 1);
    await desktop.execute('xdotool', args.map(String));
    // A move to where the pointer already is makes no event, and X keeps the order of those that it makes.
    if (type !== 'move') await execute('return window.arrival');
  }

  let held: readonly Modifier[] = [];
  /** Presses and releases modifiers until just these are down. */
  async function hold(keys: readonly Modifier[]): Promise<void> {
    const changes = [
      ...held.filter((key) => !keys.includes(key)).map((key) => ({ type: 'keyUp', value: KEYS[key] })),
      ...keys.filter((key) => !held.includes(key)).map((key) => ({ type: 'keyDown', value: KEYS[key] })),
    ];
    held = keys;
    if (changes.length > 0) await command('actions', { actions: [keySource(changes)] });
  }

  return {
    open: async (url) => void (await command('url', { url })),
    async send(steps): Promise<void> {
      for (const step of steps) {
        await hold('keys' in step ? step.keys : []);
        if (step.device === 'mouse' && BUTTON_NUMBERS[step.button] > 0) await sendThroughX(step);
        else await command('actions', { actions: [sourceFor(step)] });
      }
    },
    setPixelRatio: () => Promise.reject(new Error("WebKit's driver cannot change the pixel ratio")),
    collectGarbage: () => Promise.reject(new Error("WebKit's driver cannot collect garbage")),
  };
}
