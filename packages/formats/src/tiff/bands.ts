/** The bands of a TIFF image, read block by block so that the read can pause. */
import { GeoTIFFImage } from 'geotiff';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { blameFile, ReadError } from '../read/problems.js';
import { parseDecimal } from '../text/numbers.js';
import { decoderFor, FLOAT_FORMAT } from './decoder.js';
import { DAMAGED } from './images.js';

/** A band's numbers as they are stored, row by row. */
export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

/** A rectangle of an image's cells. */
export interface CellWindow {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** Where the library gets a file's bytes. */
export type TiffSource = GeoTIFFImage['source'];

/** Some bands of one image. */
export interface BandReader {
  /** The parts of the file that `read` will ask for. */
  rangesOf(window: CellWindow): ByteRange[];
  read(window: CellWindow, source: TiffSource): Promise<Samples[]>;
}

interface Storage {
  readonly fileSize: number;
  /** What the blocks that a sparse file leaves out hold. */
  readonly blank: number;
}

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

/** `bands` are counted from 0. */
export async function bandReader(
  image: GeoTIFFImage,
  bands: readonly number[],
  { fileSize, blank }: Storage,
  context: ReadContext,
): Promise<BandReader> {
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
    fileSize,
  );
  const blockBytes = blockWidth * blockHeight * stride * sampleBytes;
  enforce(context.limits, 'unzippedBytes', blockBytes);
  if (blocks * blockWidth * blockHeight > 4 * width * height + MOST_PADDING) {
    throw new ReadError('malformed', `${DAMAGED}: its tiles are far larger than its image.`);
  }

  const decoder = await blameFile(DAMAGED, () => decoderFor(image, blockBytes));
  const indexOf = (block: number, band: number): number => block + (interleaved ? 0 : band * blocks);
  const load = async (block: number, band: number, source: TiffSource): Promise<Samples | undefined> => {
    const index = indexOf(block, band);
    if (!(sizes[index] > 0)) return undefined;
    // The library takes no integers of 64 bits, which NumPy makes by default.
    if (format !== FLOAT_FORMAT && sampleBytes === 8) {
      const [stored] = await source.fetch([{ offset: offsets[index], length: sizes[index] }]);
      return fromLongs(await decoder.decode(stored), format === SIGNED_FORMAT);
    }
    const fed = new GeoTIFFImage(image.fileDirectory, image.littleEndian, false, source);
    const { data } = await fed.getTileOrStrip(block % across, Math.floor(block / across), band, decoder);
    if (format === FLOAT_FORMAT && sampleBytes === 2) return fromHalves(image, data);
    return new Type(data, 0, Math.floor(data.byteLength / sampleBytes));
  };

  const blocksIn = (window: CellWindow): number[] => {
    const found: number[] = [];
    const firstColumn = Math.floor(window.left / blockWidth);
    for (
      let row = Math.floor(window.top / blockHeight);
      row * blockHeight < window.top + window.height;
      row++
    )
      for (let column = firstColumn; column * blockWidth < window.left + window.width; column++)
        found.push(row * across + column);
    return found;
  };

  const rangesOf = (window: CellWindow): ByteRange[] =>
    blocksIn(window)
      .flatMap((block) => (interleaved ? [block] : bands.map((band) => indexOf(block, band))))
      .map((index) => ({ offset: offsets[index], length: sizes[index] }))
      .filter(({ length }) => length > 0);

  const read = async (window: CellWindow, source: TiffSource): Promise<Samples[]> => {
    const results = bands.map(() => new Type(window.width * window.height));
    const wanted = blocksIn(window);
    for (const [done, block] of wanted.entries()) {
      const blockLeft = (block % across) * blockWidth;
      const blockTop = Math.floor(block / across) * blockHeight;
      const left = Math.max(blockLeft, window.left);
      const top = Math.max(blockTop, window.top);
      const columns = Math.min(blockLeft + blockWidth, window.left + window.width) - left;
      const rows = Math.min(blockTop + blockHeight, window.top + window.height) - top;
      const skipped = (top - blockTop) * blockWidth + left - blockLeft;
      let stored: Samples | undefined;
      for (const [i, band] of bands.entries()) {
        if (i === 0 || !interleaved) stored = await blameFile(DAMAGED, () => load(block, band, source));
        if (stored && stored.length < (skipped + (rows - 1) * blockWidth + columns) * stride) {
          throw new ReadError('malformed', `${DAMAGED}: block ${block} is too short.`);
        }
        const target = results[i];
        for (let row = 0; row < rows; row++) {
          const to = (top - window.top + row) * window.width + left - window.left;
          const from = (skipped + row * blockWidth) * stride + (interleaved ? band : 0);
          if (!stored) target.fill(blank, to, to + columns);
          else if (stride === 1) target.set(stored.subarray(from, from + columns), to);
          else
            for (let column = 0; column < columns; column++)
              target[to + column] = stored[from + column * stride];
          if (row % 64 === 0) await context.pause((done + (i + row / rows) / bands.length) / wanted.length);
        }
      }
    }
    return results;
  };
  return { rangesOf, read };
}

/** The whole of some bands, counted from 0. */
export async function readBands(
  image: GeoTIFFImage,
  bands: readonly number[],
  storage: Storage,
  context: ReadContext,
): Promise<Samples[]> {
  const reader = await bandReader(image, bands, storage, context);
  return reader.read({ left: 0, top: 0, width: image.getWidth(), height: image.getHeight() }, image.source);
}
