/** Bytes. A browser copies all that is asked of a blob in one task, which for 100 MB takes several frames. */
const PIECE = 4 * 2 ** 20;

export async function bytesOfBlob(blob: Blob, signal: AbortSignal | undefined): Promise<Uint8Array> {
  if (blob.size <= PIECE) return new Uint8Array(await blob.arrayBuffer());
  const bytes = new Uint8Array(blob.size);
  for (let at = 0; at < blob.size; at += PIECE) {
    signal?.throwIfAborted();
    bytes.set(new Uint8Array(await blob.slice(at, at + PIECE).arrayBuffer()), at);
  }
  return bytes;
}
