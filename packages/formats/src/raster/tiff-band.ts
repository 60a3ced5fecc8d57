/** One band of a TIFF image, read block by block so that the read can pause. */
import { unzlibSync } from 'fflate';
import { BaseDecoder, getDecoder, type GeoTIFFImage } from 'geotiff';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { blameFile, ReadError } from '../read/problems.js';
import { decodeLzw } from './lzw.js';
import type { Cells } from './raster.js';

type DecoderParameters = ConstructorParameters<typeof BaseDecoder>[0];
type Unpack = (block: Uint8Array) => Uint8Array | Promise<Uint8Array>;

/** How stored numbers become values. */
export interface Coding {
  readonly nodata: number | undefined;
  readonly scale: number;
  readonly offset: number;
}

export const DAMAGED = 'The GeoTIFF is damaged';
const [UNCOMPRESSED, LZW, DEFLATE, OLD_DEFLATE] = [1, 5, 8, 32946];
/** JPEG, PackBits, LERC and Zstandard. */
const LEFT_TO_LIBRARY = [7, 32773, 34887, 50000];
/** Cells by which tiles may overhang a small or narrow image. */
const MOST_PADDING = 1 << 26;
const [FLOAT_FORMAT, FLOAT_PREDICTOR] = [3, 3];

/** Gives little-endian samples, because the library undoes a predictor as if all files had them. */
class BlockDecoder extends BaseDecoder {
  readonly #unpack: Unpack;
  readonly #swapWidth: number;

  constructor(parameters: DecoderParameters, unpack: Unpack, swapWidth: number) {
    super(parameters);
    this.#unpack = unpack;
    this.#swapWidth = swapWidth;
  }

  override async decodeBlock(buffer: ArrayBufferLike): Promise<ArrayBufferLike> {
    const bytes = await this.#unpack(new Uint8Array(buffer));
    const width = this.#swapWidth;
    if (width > 1) for (let i = 0; i < bytes.length; i += width) bytes.subarray(i, i + width).reverse();
    return bytes.length === bytes.buffer.byteLength ? bytes.buffer : bytes.slice().buffer;
  }
}

async function decoderFor(image: GeoTIFFImage, blockBytes: number): Promise<BaseDecoder> {
  const directory = image.fileDirectory;
  const compression = directory.getValue('Compression') ?? UNCOMPRESSED;
  const parameters = {
    tileWidth: image.getTileWidth(),
    tileHeight: image.getTileHeight(),
    planarConfiguration: image.planarConfiguration,
    bitsPerSample: directory.getValue('BitsPerSample') ?? 1,
    predictor: (await directory.loadValue('Predictor')) ?? 1,
    JPEGTables: directory.getValue('JPEGTables'),
    LercParameters: directory.getValue('LercParameters'),
  } as DecoderParameters;

  let unpack: Unpack;
  if (compression === UNCOMPRESSED) unpack = (block) => block;
  else if (compression === LZW) unpack = (block) => decodeLzw(block, blockBytes);
  else if (compression === DEFLATE || compression === OLD_DEFLATE) {
    unpack = (block) => unzlibSync(block, { out: new Uint8Array(blockBytes) });
  } else if (LEFT_TO_LIBRARY.includes(compression)) {
    const decoder = await getDecoder(compression, parameters);
    unpack = async (block) => new Uint8Array(await decoder.decodeBlock(block.buffer));
  } else {
    throw new ReadError(
      'unsupported',
      `The GeoTIFF uses compression ${compression}; save it with Deflate or LZW.`,
    );
  }
  const bits = image.getBitsPerSample();
  const swaps =
    !image.littleEndian && parameters.predictor !== FLOAT_PREDICTOR && [16, 32, 64].includes(bits);
  return new BlockDecoder(parameters, unpack, swaps ? bits / 8 : 0);
}

/** The blocks' sizes in the file, once it is clear that each lies within it. */
async function blockSizes(image: GeoTIFFImage, needed: number, fileSize: number): Promise<ArrayLike<number>> {
  const directory = image.fileDirectory;
  const offsets = (await directory.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets')) ?? [];
  const sizes = (await directory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts')) ?? [];
  if (!(needed >= 1 && needed <= Math.min(offsets.length, sizes.length))) {
    throw new ReadError('malformed', `${DAMAGED}: it lists too few blocks for its size.`);
  }
  for (let i = 0; i < needed; i++) {
    if (offsets[i] + sizes[i] > fileSize) throw new ReadError('malformed', `${DAMAGED}: it is cut short.`);
  }
  return sizes;
}

/** `band` is counted from 0. */
export async function readBand(
  image: GeoTIFFImage,
  band: number,
  { nodata, scale, offset }: Coding,
  fileSize: number,
  context: ReadContext,
): Promise<Cells> {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const [blockWidth, blockHeight] = [image.getTileWidth(), image.getTileHeight()];
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const [bits, isFloat] = [image.getBitsPerSample(band), image.getSampleFormat(band) === FLOAT_FORMAT];
  if (!(bits <= (isFloat ? 64 : 32) && image.getSampleFormat(band) <= FLOAT_FORMAT)) {
    throw new ReadError(
      'unsupported',
      'The GeoTIFF holds complex numbers or 64-bit integers; save it as Float64.',
    );
  }
  const interleaved = image.planarConfiguration === 1;
  const firstBlock = interleaved ? 0 : band * across * down;
  const sizes = await blockSizes(image, firstBlock + across * down, fileSize);
  // The library widens odd sample sizes to the next whole type.
  const sampleBytes = 2 ** Math.ceil(Math.log2(Math.max(bits, 8) / 8));
  const [stride, start] = interleaved
    ? [sampleBytes * image.getSamplesPerPixel(), sampleBytes * band]
    : [sampleBytes, 0];
  enforce(context.limits, 'unzippedBytes', blockWidth * blockHeight * stride);
  if (across * down * blockWidth * blockHeight > 4 * width * height + MOST_PADDING) {
    throw new ReadError('malformed', `${DAMAGED}: its tiles are far larger than its image.`);
  }

  const decoder = await blameFile(DAMAGED, () => decoderFor(image, blockWidth * blockHeight * stride));
  const read = await blameFile(DAMAGED, () => image.getReaderForSample(band));
  // The tag is decimal text, so it matches a float32 cell only after the same rounding.
  const single = isFloat && bits === 32;
  const marker = single && nodata !== undefined ? Math.fround(nodata) : nodata;
  const floor = single && nodata !== undefined && nodata < -3.4028e38 ? -3.4028e38 : -Infinity;
  const exact = (single || bits <= 16) && scale === 1 && offset === 0;
  const values = new (exact ? Float32Array : Float64Array)(width * height);

  for (let block = 0; block < across * down; block++) {
    const [x, y] = [block % across, Math.floor(block / across)];
    const [columns, rows] = [
      Math.min(blockWidth, width - x * blockWidth),
      Math.min(blockHeight, height - y * blockHeight),
    ];
    let view: DataView | undefined;
    if (sizes[firstBlock + block] > 0) {
      view = new DataView((await blameFile(DAMAGED, () => image.getTileOrStrip(x, y, band, decoder))).data);
      if (view.byteLength < ((rows - 1) * blockWidth + columns) * stride) {
        throw new ReadError('malformed', `${DAMAGED}: block ${block} is too short.`);
      }
    }
    for (let row = 0; row < rows; row++) {
      const target = (y * blockHeight + row) * width + x * blockWidth;
      // A sparse file leaves out the blocks that hold nothing.
      if (!view) values.fill(nodata === undefined ? offset : NaN, target, target + columns);
      for (let column = 0; view && column < columns; column++) {
        const stored = read.call(view, (row * blockWidth + column) * stride + start, true);
        values[target + column] =
          stored !== marker && stored > floor && stored < Infinity ? stored * scale + offset : NaN;
      }
      if (row % 64 === 0) await context.pause((block + row / rows) / (across * down));
    }
  }
  return values;
}
