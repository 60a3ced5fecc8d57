const [CLEAR, END, FIRST_FREE, TABLE_SIZE] = [256, 257, 258, 4096];

/**
 * TIFF's LZW (TIFF 6.0, section 13), giving at most `size` bytes. The geotiff package has a decoder,
 * but damaged data can send it around a loop until memory runs out.
 */
export function decodeLzw(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  // Every string in the table has been written before, so an entry is just its place in the output.
  const starts = new Uint32Array(TABLE_SIZE + 1);
  const lengths = new Uint32Array(TABLE_SIZE + 1);
  let [written, free, bits] = [0, FIRST_FREE, 9];
  let [buffer, buffered, read] = [0, 0, 0];
  while (written < size) {
    for (; buffered < bits && read < input.length; buffered += 8) buffer = (buffer << 8) | input[read++];
    if (buffered < bits) break;
    const code = (buffer >>> (buffered -= bits)) & ((1 << bits) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      free = FIRST_FREE;
      bits = 9;
      continue;
    }
    if (code >= free) throw new Error(`the LZW code ${code} is not yet defined`);
    const start = written;
    if (code < CLEAR) output[written++] = code;
    else
      for (let i = 0; i < lengths[code] && written < size; i++) output[written++] = output[starts[code] + i];
    if (free < TABLE_SIZE) {
      // This string and the first byte of the next.
      starts[free] = start;
      lengths[free++] = written - start + 1;
      if (free === 1 << bits && bits < 12) bits++;
    }
  }
  return output.subarray(0, written);
}
