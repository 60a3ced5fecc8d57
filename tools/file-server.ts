// A loopback server for tests of sources: files with ranges, tags and CORS, and any fault that a test asks for.
import { createHash } from 'node:crypto';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A file, and what is wrong with the way it is served. */
export interface Served {
  readonly body?: Uint8Array | string;
  readonly status?: number;
  /** A header that is given as empty is left out. */
  readonly headers?: Record<string, string>;
  readonly fault?: 'stall' | 'reset' | 'no-cors' | 'no-ranges';
}

export type Route =
  Uint8Array | string | Served | ((request: IncomingMessage, response: ServerResponse) => void);

export interface SeenRequest {
  readonly method: string;
  /** With its query. */
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
}

export interface FileServer {
  /** With no slash at its end. */
  readonly url: string;
  /** By path, or `*` for any other. It can be changed while the server runs. What it lacks is a 404. */
  readonly files: Record<string, Route>;
  readonly requests: SeenRequest[];
  close(): Promise<void>;
}

const CORS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Headers': '*, Authorization',
  'Access-Control-Expose-Headers': '*',
};

const tags = new WeakMap<Uint8Array, string>();

function tagOf(bytes: Uint8Array): string {
  const tag = tags.get(bytes) ?? `"${createHash('md5').update(bytes).digest('hex')}"`;
  tags.set(bytes, tag);
  return tag;
}

export function serve(file: Served, request: IncomingMessage, response: ServerResponse): void {
  if (file.fault === 'stall') return;
  if (file.fault === 'reset') return void request.socket.destroy();
  let bytes = typeof file.body === 'string' ? Buffer.from(file.body) : (file.body ?? new Uint8Array());
  let status = file.status ?? 200;
  const headers: Record<string, string> = { ETag: tagOf(bytes) };
  const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '');
  if (range && status === 200 && file.fault !== 'no-ranges') {
    const first = Number(range[1]);
    const last = Math.min(range[2] ? Number(range[2]) : Infinity, bytes.length - 1);
    status = first > last ? 416 : 206;
    headers['Content-Range'] = `bytes ${first > last ? '*' : `${first}-${last}`}/${bytes.length}`;
    bytes = bytes.subarray(first, last + 1);
  }
  for (const [name, value] of Object.entries({
    'Content-Length': `${bytes.length}`,
    ...headers,
    ...file.headers,
  })) {
    if (value === '') response.removeHeader(name);
    else response.setHeader(name, value);
  }
  response.writeHead(status).end(bytes);
}

export async function serveFiles(files: Record<string, Route> = {}): Promise<FileServer> {
  const requests: SeenRequest[] = [];
  const server = createServer((request, response) => {
    const { method = 'GET', url = '/', headers } = request;
    requests.push({ method, url, headers });
    const found = files[url.replace(/\?.*/, '')] ?? files['*'] ?? { status: 404 };
    const route = typeof found === 'string' || ArrayBuffer.isView(found) ? { body: found } : found;
    if (typeof route === 'function' || route.fault !== 'no-cors')
      for (const [name, value] of Object.entries(CORS)) response.setHeader(name, value);
    if (method === 'OPTIONS') response.writeHead(204).end();
    else if (typeof route === 'function') route(request, response);
    else serve(route, request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    files,
    requests,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
