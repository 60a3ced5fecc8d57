// The Node side of tests/support/hosted-files.ts, through which a browser test runs a file server.
import type { BrowserCommandContext } from 'vitest/node';
import { serveFiles, type FileServer, type SeenRequest, type Served } from './file-server.ts';

/** Only JSON crosses from the browser, so bodies come in Base64. */
type SentFiles = Record<string, Omit<Served, 'body'> & { base64: string }>;

const servers = new Map<string, FileServer>();

async function hostFiles(_: BrowserCommandContext, files: SentFiles, url: string | null): Promise<string> {
  const server = servers.get(url ?? '') ?? (await serveFiles());
  servers.set(server.url, server);
  for (const [path, { base64, ...file }] of Object.entries(files))
    server.files[path] = { ...file, body: Buffer.from(base64, 'base64') };
  return server.url;
}

function hostedRequests(_: BrowserCommandContext, url: string): SeenRequest[] {
  return servers.get(url)?.requests ?? [];
}

async function stopHosting(_: BrowserCommandContext, url: string): Promise<void> {
  await servers.get(url)?.close();
  servers.delete(url);
}

export const hostingCommands = { hostFiles, hostedRequests, stopHosting };
