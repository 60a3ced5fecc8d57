import { brotliCompressSync, constants } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { SourceError } from './source-error.js';
import { unpack } from './unpack.js';

// As in a browser with no decoder of its own, whichever Node this is.
beforeAll(() => void vi.stubGlobal('DecompressionStream', undefined));
afterAll(() => vi.unstubAllGlobals());

const pack = (bytes, quality = 5, window = 22) =>
  brotliCompressSync(bytes, {
    params: { [constants.BROTLI_PARAM_QUALITY]: quality, [constants.BROTLI_PARAM_LGWIN]: window },
  });
const read = (bytes, limit = 1e6) => unpack(bytes, 'brotli', limit, 'A tile');

test('what zlib packs comes back to the byte, with any zeros at its end', async () => {
  const noise = fc.uint8Array({ maxLength: 600, size: 'max' });
  const repeats = fc.constantFrom(1, 2, 200);
  const quality = fc.constantFrom(4, 6, 11);
  const window = fc.constantFrom(16, 17, 18, 22);
  await fc.assert(
    fc.asyncProperty(noise, repeats, fc.nat(3), quality, window, async (piece, count, zeros, ...settings) => {
      const length = Math.min(piece.length * count, 2 ** (settings[1] - 1));
      const bytes = Buffer.concat([Buffer.concat(Array(count).fill(piece), length), Buffer.alloc(zeros)]);
      expect(bytes.equals(await read(pack(bytes, ...settings)))).toBe(true);
    }),
    { numRuns: 40 },
  );
});

test("words come from the format's dictionary", async () => {
  const text = 'The government of the university provides information about international development.';
  expect(new TextDecoder().decode(await read(pack(text, 11)))).toBe(text);
});

test('nothing is unpacked past the limit, or without a known size', async () => {
  const packed = pack(Buffer.alloc(1e6));
  expect((await read(packed, 1e6)).length).toBe(1e6);
  await expect(read(packed, 1e6 - 1)).rejects.toMatchObject({ code: 'oversized' });
  // A block holds 16 MiB at most.
  await expect(read(pack(Buffer.alloc(2 ** 24 + 1), 2))).rejects.toThrow(/Brotli in several blocks/);
});

test('damage gives bytes within the limit or a SourceError', async () => {
  const sound = pack('a road, a river and a railway, '.repeat(20), 11, 16);
  await expect(read(sound.subarray(0, 2))).rejects.toMatchObject({ code: 'corrupt' });
  await fc.assert(
    fc.asyncProperty(fc.nat(sound.length - 1), fc.nat(255), async (at, value) => {
      await read(Uint8Array.from(sound).with(at, value), 1000).then(
        ({ length }) => expect(length).toBeLessThanOrEqual(1000),
        (error) => expect(error).toBeInstanceOf(SourceError),
      );
    }),
  );
});
