/** A temporary folder, and the programs that run in it. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { repository } from '../../../tools/workspace.ts';

/** PostgreSQL refuses to run as root, and no server should. This is Debian's "nobody". */
const USER = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};

/** The one block of code in the manual's page that has these words. */
export function fromManual(words) {
  const page = readFileSync(join(repository, 'docs/servers.md'), 'utf8');
  const blocks = [...page.matchAll(/^```\w+\n([^]*?)^```/gm)].filter(([, code]) => code.includes(words));
  if (blocks.length !== 1) throw new Error(`docs/servers.md has ${blocks.length} blocks with "${words}"`);
  return blocks[0][1];
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

export class Workshop {
  folder = mkdtempSync(join(tmpdir(), 'westerly-servers-'));
  /** The user's own PG variables must not lead these tests to another database. */
  env = { PATH: process.env.PATH, HOME: this.folder, LANG: 'C.UTF-8' };
  #servers = [];
  /** For a run that is interrupted. */
  #stopAtExit = () => {
    for (const { child, signal } of this.#servers) child.kill(signal);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
  };

  constructor() {
    if (USER.uid) chownSync(this.folder, USER.uid, USER.gid);
    process.on('exit', this.#stopAtExit);
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, content) {
    writeFileSync(this.path(name), content, { mode: 0o644 });
    if (USER.uid) chownSync(this.path(name), USER.uid, USER.gid);
    return this.path(name);
  }

  /** What a program prints, as bytes. */
  async run(program, args, env = {}) {
    const options = {
      ...USER,
      cwd: this.folder,
      env: { ...this.env, ...env },
      encoding: 'buffer',
      maxBuffer: 1e8,
    };
    return (await promisify(execFile)(program, args, options)).stdout;
  }

  shell(script) {
    return this.run('/bin/sh', ['-ec', script]);
  }

  /** Starts a server, and waits until `isReady`. `signal` is the one that stops it quickly. */
  async start(program, args, { isReady, signal = 'SIGTERM', ...options }) {
    const env = { ...this.env, ...options.env };
    const child = spawn(program, args, {
      ...USER,
      cwd: this.folder,
      ...options,
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let log = '';
    let hasEnded = false;
    child.stderr.on('data', (text) => (log += text));
    const ended = once(child, 'exit')
      .catch((error) => (log += error.message))
      .finally(() => (hasEnded = true));
    this.#servers.push({ child, signal, ended });
    const deadline = Date.now() + 120_000;
    while (!(await isReady())) {
      if (hasEnded || Date.now() > deadline) throw new Error(`${program} did not start:\n${log}`);
      await sleep(100);
    }
  }

  async close() {
    for (const { child, signal, ended } of this.#servers.toReversed()) {
      child.kill(signal);
      await ended;
    }
    process.off('exit', this.#stopAtExit);
    rmSync(this.folder, { recursive: true });
  }
}
