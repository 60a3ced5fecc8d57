import { expect, test } from 'vitest';
import { bytesOfBlob } from './blob.js';

const numbered = (size) => new Uint8Array(size).map((_, i) => i % 251);

test.each([0, 5, 4 * 2 ** 20, 9 * 2 ** 20 + 1])('a blob of %i bytes is read whole', async (size) => {
  const bytes = numbered(size);
  const read = await bytesOfBlob(new Blob([bytes.subarray(0, 3), bytes.subarray(3)]), undefined);
  expect(Buffer.compare(read, bytes)).toBe(0);
});

test('reading a large blob can be aborted midway', async () => {
  const controller = new AbortController();
  const reading = bytesOfBlob(new Blob([new Uint8Array(9 * 2 ** 20)]), controller.signal);
  controller.abort(new Error('enough'));
  await expect(reading).rejects.toThrow('enough');
});
