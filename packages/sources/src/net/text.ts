function statedEncoding(bytes: Uint8Array, contentType: string): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start);
  return (/charset\s*=\s*"?([\w-]+)/i.exec(contentType) ?? declared)?.[1];
}

/** Decodes by the byte-order mark, the charset or the XML declaration, in that order, and else as UTF-8. */
export function decodeText(bytes: Uint8Array, contentType = ''): string {
  try {
    return new TextDecoder(statedEncoding(bytes, contentType)).decode(bytes);
  } catch {
    // An encoding that has no such name.
    return new TextDecoder().decode(bytes);
  }
}
