import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fontEnvironment } from '../browser.js';
import { repository } from '../workspace.ts';
import type { Desktop } from './desktop.ts';
import { BUTTON_NUMBERS, heldButtons, type InputStep, type Modifier } from './driver.ts';
import { Marionette } from './marionette.ts';
import { WINDOW_SIZE, type DesktopBrowser } from './provider.ts';

const FONT_FOLDER = `${repository}node_modules/dejavu-fonts-ttf/ttf/`;

/** Marionette itself switches off updates, telemetry and the like. The proxy stops whatever is left. */
const preferences = (proxyPort: number): object => ({
  'marionette.port': 0,
  'webgl.force-enabled': true,
  'dom.w3c_touch_events.enabled': 1,
  'dom.max_script_run_time': 0,
  // A page's process may read fonts only from the system's folders, and from these.
  'security.sandbox.content.read_path_whitelist': `${fontEnvironment.FONTCONFIG_FILE},${FONT_FOLDER}`,
  'browser.startup.page': 0,
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'ui.key.menuAccessKeyFocuses': false,
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': proxyPort,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': proxyPort,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
});

/**
 * Runs in the page's process, and calls the helpers with which Firefox's WebDriver makes trusted events.
 * WebDriver's own actions have no pen, and cannot cancel a touch.
 */
const SYNTHESIZE = `
  const [name, args] = arguments;
  globalThis.helpers ??= (() => {
    const scope = { window, parent: window, _EU_Ci: Ci, _EU_Cc: Cc };
    Services.scriptloader.loadSubScript('chrome://remote/content/external/EventUtils.js', scope);
    return scope;
  })();
  helpers[name](...args, window);`;

/** `MouseEvent.MOZ_SOURCE_MOUSE` and `MOZ_SOURCE_PEN`. */
const INPUT_SOURCES = { mouse: 1, pen: 2 };

const flagsOf = (keys: readonly Modifier[]): object =>
  Object.fromEntries(keys.map((key) => [`${key}Key`, true]));

function callFor(step: InputStep): [helper: string, args: unknown[]] {
  switch (step.device) {
    case 'key': {
      const key = step.key.length > 1 ? `KEY_${step.key}` : step.key;
      return [
        'synthesizeKey',
        [key, { type: `key${step.type}`, repeat: step.repeat, ...flagsOf(step.keys) }],
      ];
    }
    case 'touch': {
      const xs = step.points.map(({ x }) => x);
      const ys = step.points.map(({ y }) => y);
      return [
        'synthesizeTouchAtPoint',
        [xs, ys, { type: `touch${step.type}`, id: xs.map((_, i) => 10 + i) }],
      ];
    }
    case 'wheel':
      return ['synthesizeWheelAtPoint', [step.x, step.y, { deltaMode: 0, deltaY: step.deltaY }]];
    default: {
      const event = {
        type: `mouse${step.type}`,
        button: step.type === 'move' ? 0 : BUTTON_NUMBERS[step.button],
        buttons: heldButtons(step),
        clickCount: step.clickCount,
        inputSource: INPUT_SOURCES[step.device],
        ...flagsOf(step.keys),
      };
      return ['synthesizeMouseAtPoint', [step.x, step.y, event]];
    }
  }
}

export async function launchFirefox(desktop: Desktop): Promise<DesktopBrowser> {
  const lines = Object.entries(preferences(desktop.proxyPort)).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  await writeFile(join(desktop.home, 'user.js'), lines.join(''));
  const args = ['--marionette', '--remote-allow-system-access', '--no-remote', '--profile', desktop.home];
  desktop.run(process.env.FIREFOX_PATH ?? 'firefox-esr', args, { MOZ_CRASHREPORTER_DISABLE: '1' });
  const marionette = await desktop.waitFor(async () =>
    Marionette.connect(Number(await readFile(join(desktop.home, 'MarionetteActivePort'), 'utf8'))),
  );
  await marionette.command('WebDriver:NewSession', { timeouts: { script: null } });
  await marionette.command('WebDriver:SetWindowRect', { x: 0, y: 0, ...WINDOW_SIZE });

  async function run(context: 'content' | 'chrome', script: string, ...args: unknown[]): Promise<void> {
    await marionette.command('Marionette:SetContext', { value: context });
    await marionette.command('WebDriver:ExecuteScript', {
      script,
      args,
      sandbox: 'system',
      newSandbox: false,
    });
  }

  return {
    async open(url): Promise<void> {
      await marionette.command('Marionette:SetContext', { value: 'content' });
      await marionette.command('WebDriver:Navigate', { url });
    },
    async send(steps): Promise<void> {
      for (const step of steps) await run('content', SYNTHESIZE, ...callFor(step));
    },
    setPixelRatio: (ratio) =>
      run('chrome', 'gBrowser.selectedBrowser.browsingContext.overrideDPPX = arguments[0];', ratio),
    collectGarbage: () => run('content', 'for (let i = 0; i < 3; i++) { Cu.forceGC(); Cu.forceCC(); }'),
  };
}
