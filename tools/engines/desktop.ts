import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { fontEnvironment } from '../browser.js';

/** Device pixels. There is room for a window at pixel ratio 2. */
const SCREEN = '2400x2000x24';
/** Milliseconds. */
const LONGEST_START = 120_000;

/** Kills a process that leads a group of its own, with everything that it started. */
function killGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (pid) process.kill(-pid, signal);
  } catch {
    // It has already gone.
  }
}

/**
 * What Firefox and WebKit need round them on Linux: an X server, without which they have no WebGL, a home
 * folder, and a proxy that forwards nothing, so that they reach nothing but loopback.
 */
export class Desktop {
  readonly home = mkdtempSync(join(tmpdir(), 'westerly-desktop-'));
  readonly #proxy = createServer((socket) => socket.destroy()).unref();
  readonly #programs: ChildProcess[] = [];
  #server: ChildProcess | undefined;
  #display = '';
  #failure: Error | undefined;
  #output = '';

  static async open(): Promise<Desktop> {
    const desktop = new Desktop();
    process.once('exit', () => desktop.close());
    await once(desktop.#proxy.listen(0, '127.0.0.1'), 'listening');
    desktop.#server = desktop.#spawn('Xvfb', ['-displayfd', '1', '-screen', '0', SCREEN, '-nolisten', 'tcp']);
    desktop.#server.stdout?.once('data', (number) => (desktop.#display = `:${String(number).trim()}`));
    await desktop.waitFor(async () => desktop.#display);
    return desktop;
  }

  get proxyPort(): number {
    return (this.#proxy.address() as AddressInfo).port;
  }

  run(program: string, args: string[], env: Record<string, string> = {}): void {
    this.#programs.push(this.#spawn(program, args, env));
  }

  /** Runs a program to its end. */
  async execute(program: string, args: string[]): Promise<void> {
    await promisify(execFile)(program, args, { env: this.#environment });
  }

  /** Tries until the attempt gives something, or a program has failed. */
  async waitFor<T>(attempt: () => Promise<T | undefined>): Promise<T> {
    const deadline = Date.now() + LONGEST_START;
    while (!this.#failure && Date.now() < deadline) {
      const result = await attempt().catch(() => undefined);
      if (result) return result;
      await sleep(100);
    }
    throw this.#failure ?? new Error(`The browser did not start.\n${this.#output}`);
  }

  close(): void {
    for (const program of this.#programs.splice(0)) killGroup(program, 'SIGKILL');
    // Asked politely, the X server removes its socket.
    if (this.#server) killGroup(this.#server, 'SIGTERM');
    this.#server = undefined;
    this.#proxy.close();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  get #environment(): NodeJS.ProcessEnv {
    return {
      PATH: process.env.PATH,
      HOME: this.home,
      DISPLAY: this.#display,
      LANG: 'C.UTF-8',
      LIBGL_ALWAYS_SOFTWARE: '1',
      NO_AT_BRIDGE: '1',
      ...fontEnvironment,
    };
  }

  #spawn(program: string, args: string[], extra: Record<string, string> = {}): ChildProcess {
    const env = { ...this.#environment, ...extra };
    const child = spawn(program, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (this.#output = `${this.#output}${text}`.slice(-2000)));
    child.on('error', (cause) => {
      this.#failure = new Error(`${program} is needed. tools/install-system-packages.sh installs it.`, {
        cause,
      });
    });
    child.on('exit', () => (this.#failure ??= new Error(`${program} stopped.\n${this.#output}`)));
    return child;
  }
}
