/** Lets a browser test put files on a loopback server of its own, at another origin. */
import { onTestFinished } from 'vitest';
import { commands } from 'vitest/browser';
import type { SeenRequest, Served } from '../../tools/file-server.ts';

const server = commands as unknown as {
  hostFiles(files: object, url: string | null): Promise<string>;
  hostedRequests(url: string): Promise<SeenRequest[]>;
  stopHosting(url: string): Promise<void>;
};

function base64Of(body: Uint8Array | string = ''): string {
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
  let text = '';
  for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(text);
}

/**
 * Serves files by path, or `*` for any other, until the test ends. Returns the server's address. Given that
 * address, it adds or replaces files there.
 */
export async function hostFiles(
  files: Record<string, Uint8Array | string | Served>,
  url?: string,
): Promise<string> {
  const sent = Object.entries(files).map(([path, file]) => {
    const { body, ...rest } = typeof file === 'string' || ArrayBuffer.isView(file) ? { body: file } : file;
    return [path, { ...rest, base64: base64Of(body) }] as const;
  });
  const address = await server.hostFiles(Object.fromEntries(sent), url ?? null);
  if (url === undefined) onTestFinished(() => server.stopHosting(address));
  return address;
}

/** All that a server has been asked, in order. */
export const requestsTo = (url: string): Promise<SeenRequest[]> => server.hostedRequests(url);
