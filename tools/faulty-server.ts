import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { BrowserCommandContext } from 'vitest/node';

let running: { server: Server; stalled: ServerResponse[]; mode: string } | undefined;

const answer = (response: ServerResponse, status: number): void =>
  void response.writeHead(status, { 'Access-Control-Allow-Origin': '*' }).end('700');

/** A loopback server for browser tests that `fail`s, `stall`s, `work`s, or is told to `stop`. Returns its address. */
async function faultyServer(
  _: BrowserCommandContext,
  mode: 'fail' | 'stall' | 'work' | 'stop',
): Promise<string> {
  if (mode === 'stop') {
    running?.server.close().closeAllConnections();
    running = undefined;
    return '';
  }
  if (!running) {
    const server = createServer((_request, response) => {
      if (running?.mode === 'stall') running.stalled.push(response);
      else answer(response, running?.mode === 'work' ? 200 : 500);
    });
    running = { server, stalled: [], mode };
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  }
  running.mode = mode;
  if (mode === 'work') for (const response of running.stalled.splice(0)) answer(response, 200);
  return `http://127.0.0.1:${(running.server.address() as AddressInfo).port}`;
}

export const serverCommands = { faultyServer };
