/** The bands of a TIFF image, read block by block so that the read can pause. */
import type { GeoTIFFImage } from 'geotiff';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { blameFile, ReadError } from '../read/problems.js';
import { parseDecimal } from '../text/numbers.js';
import { decoderFor, FLOAT_FORMAT } from './decoder.js';
import { DAMAGED } from './images.js';

/** A band's numbers as they are stored, row by row. */
export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

type SampleType = {
  new (length: number): Samples;
  new (buffer: ArrayBufferLike, start: number, length: number): Samples;
};

/** By SampleFormat, then by the bytes in a sample. */
const TYPES: Readonly<Record<number, Readonly<Record<number, SampleType | undefined>> | undefined>> = {
  1: { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: Float64Array },
  2: { 1: Int8Array, 2: Int16Array, 4: Int32Array, 8: Float64Array },
  3: { 2: Float32Array, 4: Float32Array, 8: Float64Array },
};
const SIGNED_FORMAT = 2;
/** Cells by which tiles may overhang a small or narrow image. */
const MOST_PADDING = 1 << 26;

/** From the tag that GDAL adds. NaN if there is none. */
export function nodataOf(image: GeoTIFFImage): number {
  return parseDecimal(String(image.fileDirectory.getValue('GDAL_NODATA') ?? '').replaceAll('\0', ''));
}

/** Where the blocks are in the file, once it is clear that each lies within it. */
async function findBlocks(
  image: GeoTIFFImage,
  needed: number,
  fileSize: number,
): Promise<Record<'offsets' | 'sizes', ArrayLike<number>>> {
  const directory = image.fileDirectory;
  const offsets = (await directory.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets')) ?? [];
  const sizes = (await directory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts')) ?? [];
  if (!(needed >= 1 && needed <= Math.min(offsets.length, sizes.length))) {
    throw new ReadError('malformed', `${DAMAGED}: it lists too few blocks for its size.`);
  }
  for (let i = 0; i < needed; i++) {
    if (offsets[i] + sizes[i] > fileSize) throw new ReadError('malformed', `${DAMAGED}: it is cut short.`);
  }
  return { offsets, sizes };
}

/** JavaScript has no array of 16-bit floats everywhere, so the library reads them one by one. */
function fromHalves(image: GeoTIFFImage, buffer: ArrayBufferLike): Float32Array {
  const view = new DataView(buffer);
  const read = image.getReaderForSample(0);
  return Float32Array.from({ length: view.byteLength >> 1 }, (_, i) => read.call(view, 2 * i, true));
}

/** Exact up to 2⁵³. */
function fromLongs(buffer: ArrayBufferLike, signed: boolean): Float64Array {
  const longs = new (signed ? BigInt64Array : BigUint64Array)(
    buffer as ArrayBuffer,
    0,
    buffer.byteLength >> 3,
  );
  return new Float64Array(longs.length).map((_, i) => Number(longs[i]));
}

/** `bands` are counted from 0. Blocks that a sparse file leaves out hold `blank`. */
export async function readBands(
  image: GeoTIFFImage,
  bands: readonly number[],
  source: { readonly fileSize: number; readonly blank: number },
  context: ReadContext,
): Promise<Samples[]> {
  const width = image.getWidth();
  const height = image.getHeight();
  const blockWidth = image.getTileWidth();
  const blockHeight = image.getTileHeight();
  const across = Math.ceil(width / blockWidth);
  const blocks = across * Math.ceil(height / blockHeight);
  const [bits, format] = await blameFile(DAMAGED, () => [image.getBitsPerSample(), image.getSampleFormat()]);
  // The library widens odd sample sizes to the next whole type.
  const sampleBytes = 2 ** Math.ceil(Math.log2(Math.max(bits, 8) / 8));
  const Type = bits === 24 || (bits > 32 && bits < 64) ? undefined : TYPES[format]?.[sampleBytes];
  if (!Type) {
    const problem =
      'The GeoTIFF holds complex numbers, or integers of an odd size such as 24 bits; save it as Float64.';
    throw new ReadError('unsupported', problem);
  }
  const interleaved = image.planarConfiguration === 1;
  const stride = interleaved ? image.getSamplesPerPixel() : 1;
  const { offsets, sizes } = await findBlocks(
    image,
    blocks * (interleaved ? 1 : Math.max(...bands) + 1),
    source.fileSize,
  );
  const blockBytes = blockWidth * blockHeight * stride * sampleBytes;
  enforce(context.limits, 'unzippedBytes', blockBytes);
  if (blocks * blockWidth * blockHeight > 4 * width * height + MOST_PADDING) {
    throw new ReadError('malformed', `${DAMAGED}: its tiles are far larger than its image.`);
  }

  const decoder = await blameFile(DAMAGED, () => decoderFor(image, blockBytes));
  const load = async (block: number, band: number): Promise<Samples | undefined> => {
    const index = block + (interleaved ? 0 : band * blocks);
    if (!(sizes[index] > 0)) return undefined;
    // The library takes no integers of 64 bits, which NumPy makes by default.
    if (format !== FLOAT_FORMAT && sampleBytes === 8) {
      const [stored] = await image.source.fetch([{ offset: offsets[index], length: sizes[index] }]);
      return fromLongs(await decoder.decode(stored), format === SIGNED_FORMAT);
    }
    const { data } = await image.getTileOrStrip(block % across, Math.floor(block / across), band, decoder);
    if (format === FLOAT_FORMAT && sampleBytes === 2) return fromHalves(image, data);
    return new Type(data, 0, Math.floor(data.byteLength / sampleBytes));
  };

  const results = bands.map(() => new Type(width * height));
  for (let block = 0; block < blocks; block++) {
    const left = (block % across) * blockWidth;
    const top = Math.floor(block / across) * blockHeight;
    const columns = Math.min(blockWidth, width - left);
    const rows = Math.min(blockHeight, height - top);
    let stored: Samples | undefined;
    for (const [i, band] of bands.entries()) {
      if (i === 0 || !interleaved) stored = await blameFile(DAMAGED, () => load(block, band));
      if (stored && stored.length < ((rows - 1) * blockWidth + columns) * stride) {
        throw new ReadError('malformed', `${DAMAGED}: block ${block} is too short.`);
      }
      const target = results[i];
      for (let row = 0; row < rows; row++) {
        const to = (top + row) * width + left;
        const from = row * blockWidth * stride + (interleaved ? band : 0);
        if (!stored) target.fill(source.blank, to, to + columns);
        else if (stride === 1) target.set(stored.subarray(from, from + columns), to);
        else
          for (let column = 0; column < columns; column++)
            target[to + column] = stored[from + column * stride];
        if (row % 64 === 0) await context.pause((block + (i + row / rows) / bands.length) / blocks);
      }
    }
  }
  return results;
}
