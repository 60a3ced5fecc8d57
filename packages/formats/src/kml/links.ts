import { quote } from '@westerly/core/internal';
import { concatenate } from '../archive/inflate.js';
import type { EmbeddedImage } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import type { FileSet, SourceFile } from '../read/files.js';
import { signatureOf } from '../read/signatures.js';
import { messageOf, ReadError, Unusable } from '../read/problems.js';

/** Where a KML document lies, which its relative links start from. */
export interface Origin {
  /** Of the document, or of its archive. */
  readonly url?: string;
  /** The files that came with it, zipped or loose. */
  readonly archive?: FileSet;
  /** Within the archive. */
  readonly path?: string;
}

export interface Target {
  /** The same for every spelling of one link. */
  readonly key: string | SourceFile;
  readonly origin: Origin;
  load(): Promise<Uint8Array>;
}

const IMAGE_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^BM/, 'image/bmp'],
];

function pathWithin(href: string, documentPath: string): string {
  const segments = href.startsWith('/') ? [] : documentPath.split('/').slice(0, -1);
  for (const segment of href.split(/[/\\]/)) {
    if (segment === '..' && segments.length > 0) segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments.join('/');
}

function unescaped(href: string): string {
  try {
    return decodeURIComponent(href);
  } catch {
    return href;
  }
}

function decodeDataUrl(href: string): Uint8Array {
  const comma = href.indexOf(',');
  const content = unescaped(href.slice(comma + 1));
  if (!href.slice(0, comma).endsWith(';base64')) return new TextEncoder().encode(content);
  try {
    return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
  } catch {
    throw new Unusable('its data URL is not valid Base64');
  }
}

/** Follows a document's links: always within its archive, and outside only with the caller's leave. */
export class Links {
  readonly #context: ReadContext;
  readonly #images = new Map<unknown, Promise<EmbeddedImage>>();

  constructor(context: ReadContext) {
    this.#context = context;
  }

  /** Throws `Unusable` for a link that may not or cannot be followed. */
  locate(href: string, origin: Origin): Target {
    if (/^data:/i.test(href)) return { key: href, origin, load: async () => decodeDataUrl(href) };
    const { archive, path = '' } = origin;
    const entry = archive?.find(pathWithin(href, path)) ?? archive?.find(pathWithin(unescaped(href), path));
    if (entry) {
      return {
        key: entry,
        origin: { ...origin, path: entry.name },
        load: () => entry.load(),
      };
    }
    const { fetchLinks } = this.#context.options;
    if (!fetchLinks)
      throw new Unusable(`${quote(href)} is outside the file and the fetchLinks option is off`);
    const url = URL.canParse(href, origin.url) ? new URL(href, origin.url).href : href;
    if (fetchLinks === true && !/^https?:/.test(url)) {
      throw new Unusable(`${quote(href)} is not an HTTP link; a relative one needs the baseUrl option`);
    }
    return { key: url, origin: { url: URL.canParse(url) ? url : undefined }, load: () => this.#fetch(url) };
  }

  async image(href: string, origin: Origin): Promise<EmbeddedImage> {
    const { key, load } = this.locate(href, origin);
    const read = async (): Promise<EmbeddedImage> => {
      const bytes = await load();
      const mediaType = IMAGE_TYPES.find(([signature]) => signature.test(signatureOf(bytes)))?.[1];
      if (!mediaType) throw new Unusable(`${quote(href)} is not a PNG, JPEG, GIF, WebP or BMP image`);
      return { href, bytes, mediaType };
    };
    const image = this.#images.get(key) ?? read();
    this.#images.set(key, image);
    return image;
  }

  async #fetch(url: string): Promise<Uint8Array> {
    const context = this.#context;
    const { fetchLinks, signal } = context.options;
    context.spend('links', 1);
    try {
      if (typeof fetchLinks !== 'function') return await this.#download(url);
      const bytes = new Uint8Array(await fetchLinks(url, signal));
      context.spend('unzippedBytes', bytes.length);
      return bytes;
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof ReadError) throw error;
      throw new Unusable(`${quote(url)} could not be fetched (${messageOf(error)})`);
    }
  }

  async #download(url: string): Promise<Uint8Array> {
    // Someone else's file must not act with the user's cookies.
    const response = await fetch(url, { signal: this.#context.options.signal, credentials: 'omit' });
    const reader = response.body?.getReader();
    try {
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      const pieces: Uint8Array[] = [];
      for (let step = await reader?.read(); step?.value; step = await reader?.read()) {
        this.#context.spend('unzippedBytes', step.value.length);
        pieces.push(step.value);
      }
      return await concatenate(pieces, this.#context);
    } finally {
      await reader?.cancel();
    }
  }
}
