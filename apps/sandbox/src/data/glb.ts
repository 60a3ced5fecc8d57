const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** A binary glTF file. Each of `views` becomes the buffer view with its index. */
export function packGlb(
  gltf: object,
  views: readonly { data: ArrayBufferView; byteStride?: number }[],
): Blob {
  const binary = new Uint8Array(views.reduce((sum, { data }) => sum + padded(data.byteLength), 0));
  let end = 0;
  const bufferViews = views.map(({ data, byteStride }) => {
    const byteOffset = end;
    binary.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), byteOffset);
    end += padded(data.byteLength);
    return { buffer: 0, byteOffset, byteLength: data.byteLength, byteStride };
  });
  const text = JSON.stringify({
    asset: { version: '2.0' },
    buffers: [{ byteLength: end }],
    bufferViews,
    ...gltf,
  });
  const json = text.padEnd(padded(text.length));
  const header = Uint32Array.of(MAGIC, 2, 28 + json.length + end, json.length, JSON_CHUNK);
  return new Blob([header, json, Uint32Array.of(end, BINARY_CHUNK), binary]);
}
