/** Files that come from a `URL` or a `Response`. */
import { quote } from '@westerly/core/internal';
import { bytesOfBlob } from '../read/blob.js';
import type { ReadContext } from '../read/context.js';
import { extensionOf, withoutExtension, withoutFolders, type SourceFile } from '../read/files.js';
import { enforce } from '../read/limits.js';
import { messageOf, ReadError } from '../read/problems.js';

interface NodeFiles {
  stat(url: URL): Promise<{ size: number }>;
  readFile(url: URL): Promise<Uint8Array>;
}

/** Without its query or password, which may be secret. */
function shown(address: string): string {
  if (!URL.canParse(address)) return 'The response';
  const { protocol, host, pathname } = new URL(address);
  return /^(https?|file):$/.test(protocol) ? `${protocol}//${host}${pathname}` : quote(address);
}

function failure(address: string, reason: string, cause?: unknown): ReadError {
  return new ReadError('fetch', `${shown(address)} could not be fetched: ${reason}.`, { cause });
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function nameInAddress(address: string): string {
  return /^(https?|file):/.test(address) ? unescaped(withoutFolders(new URL(address).pathname)) : '';
}

/** Stops as soon as the body passes the limit. */
async function bodyOf(response: Response, context: ReadContext): Promise<Uint8Array> {
  const { signal } = context.options;
  const reader = response.body?.getReader();
  const cancel = (): void => void reader?.cancel().catch(() => undefined);
  signal?.addEventListener('abort', cancel);
  try {
    if (!response.ok) throw failure(response.url, `HTTP ${response.status} ${response.statusText}`.trim());
    enforce(context.limits, 'bytes', Number(response.headers.get('content-length')) || 0);
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    for (let step = await reader?.read(); step?.value; step = await reader?.read()) {
      size += step.value.length;
      enforce(context.limits, 'bytes', size);
      pieces.push(step.value);
    }
    signal?.throwIfAborted();
    return await bytesOfBlob(new Blob(pieces), signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof ReadError ? error : failure(response.url, messageOf(error), error);
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
  }
}

/** Node's `fetch` reads no `file:` address. Its module is not imported, so that bundlers do not look for it. */
async function request(url: URL, context: ReadContext): Promise<Response> {
  const { signal } = context.options;
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const disk = url.protocol === 'file:' && (process?.getBuiltinModule?.('node:fs/promises') as NodeFiles);
  try {
    if (!disk) return await fetch(url, { signal });
    enforce(context.limits, 'bytes', (await disk.stat(url)).size);
    return new Response((await disk.readFile(url)) as Uint8Array<ArrayBuffer>);
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof ReadError) throw error;
    const hint = disk ? '' : '. The server may be out of reach, or may not allow this origin (CORS)';
    throw failure(url.href, messageOf(error) + hint, error);
  }
}

async function fetchSibling(
  url: URL,
  extension: string,
  context: ReadContext,
): Promise<Uint8Array | undefined> {
  if (extensionOf(url.pathname) === '' || !/^(https?|file):$/.test(url.protocol)) return undefined;
  const sibling = new URL(url);
  const upperCase = /\.[A-Z]+$/.test(url.pathname);
  // GDAL names its metadata after the whole of the file's name.
  const stem = extension === 'aux.xml' ? url.pathname : withoutExtension(url.pathname);
  sibling.pathname = `${stem}.${upperCase ? extension.toUpperCase() : extension}`;
  // A browser reports a missing file as a failure when the error page allows no other origin.
  const response = await request(sibling, context).catch((error: unknown) => {
    if (error instanceof ReadError && error.code === 'fetch') return undefined;
    throw error;
  });
  if (!response) return undefined;
  // Storage services answer 403 for what they lack, and the servers of single-page apps answer with the app.
  const isPage = response.ok && response.headers.get('content-type')?.startsWith('text/html');
  if (!isPage && ![400, 401, 403, 404, 410].includes(response.status)) return bodyOf(response, context);
  await response.body?.cancel();
  return undefined;
}

export function fileOfUrl(url: URL, name: string | undefined, context: ReadContext): SourceFile {
  return {
    name: name ?? nameInAddress(url.href),
    url: url.href,
    load: async () => {
      const response = await request(url, context);
      return bodyOf(response, context);
    },
    fetchSibling: (extension) => fetchSibling(url, extension, context),
  };
}

export function fileOfResponse(
  response: Response,
  name: string | undefined,
  context: ReadContext,
): SourceFile {
  if (response.bodyUsed) throw new TypeError('input is a Response whose body has been read already');
  const disposition = response.headers.get('content-disposition') ?? '';
  const offered = /filename\*?=(?:[\w-]+'[\w-]*')?"?([^";]+)/i.exec(disposition)?.[1];
  // A body can be read once, and a sidecar may serve several files.
  let body: Promise<Uint8Array> | undefined;
  return {
    name: name ?? (offered ? unescaped(offered) : nameInAddress(response.url)),
    url: response.url || undefined,
    load: () => (body ??= bodyOf(response, context)),
  };
}
