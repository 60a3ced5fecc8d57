export const WKT_START =
  /^(SRID ?= ?\d+ ?; ?|<[^<>\s]{1,200}>\s{0,9})?((MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|TRIANGLE|TIN|POLYHEDRALSURFACE)\s{0,9}(ZM|Z|M)?\s{0,9}(\(|EMPTY)/i;

/** The first bytes as characters, to compare with a signature. */
export function signatureOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 32));
}

export function isZip(bytes: Uint8Array): boolean {
  const start = signatureOf(bytes);
  return start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06');
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function looksLikeScene(text: string): boolean {
  return /^\s*\{\s*"format"\s*:\s*"westerly-scene"/.test(text.slice(0, 200));
}
