/** Turns a TIFF's compressed blocks into little-endian samples. */
import { unzlibSync } from 'fflate';
import { BaseDecoder, getDecoder, type GeoTIFFImage } from 'geotiff';
import { ReadError } from '../read/problems.js';
import { reverseWords } from '../read/byte-order.js';
import { lercMaskOf } from './lerc-mask.js';
import { decodeLzw } from './lzw.js';

type DecoderParameters = ConstructorParameters<typeof BaseDecoder>[0];
type Unpack = (block: Uint8Array) => Uint8Array | Promise<Uint8Array>;

export const FLOAT_FORMAT = 3;
export const YCBCR = 6;

const UNCOMPRESSED = 1;
const LZW = 5;
const JPEG = 7;
const DEFLATE = 8;
const PACKBITS = 32773;
const OLD_DEFLATE = 32946;
const LERC = 34887;
const ZSTANDARD = 50000;
const WEBP = 50001;
/** What LERC's own output was then packed with, by the second of its parameters. */
const AFTER_LERC = [UNCOMPRESSED, DEFLATE, ZSTANDARD];
/** Bytes by which a LERC block may exceed the samples that it holds. */
const LERC_OVERHEAD = 1024;
const UNREAD_COMPRESSIONS: Readonly<Record<number, string | undefined>> = {
  2: 'CCITT',
  3: 'CCITT',
  4: 'CCITT',
  6: 'old-style JPEG',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};
const DIFFERENCES = 2;
const FLOAT_PREDICTOR = 3;

class BlockDecoder extends BaseDecoder {
  readonly #unpack: Unpack;

  constructor(parameters: DecoderParameters, unpack: Unpack) {
    super(parameters);
    this.#unpack = unpack;
  }

  override async decodeBlock(buffer: ArrayBufferLike): Promise<ArrayBufferLike> {
    return ownBuffer(await this.#unpack(new Uint8Array(buffer)));
  }
}

function ownBuffer(bytes: Uint8Array): ArrayBufferLike {
  return bytes.length === bytes.buffer.byteLength ? bytes.buffer : bytes.slice().buffer;
}

async function byLibrary(compression: number, parameters: DecoderParameters): Promise<Unpack> {
  const decoder = await getDecoder(compression, parameters);
  return async (block) => new Uint8Array(await decoder.decodeBlock(ownBuffer(block)));
}

async function unpackerFor(
  compression: number,
  parameters: DecoderParameters,
  size: number,
): Promise<Unpack> {
  if (compression === UNCOMPRESSED) return (block) => block;
  if (compression === LZW) return (block) => decodeLzw(block, size);
  if (compression === DEFLATE || compression === OLD_DEFLATE)
    return (block) => unzlibSync(block, { out: new Uint8Array(size) });
  if ([JPEG, PACKBITS, ZSTANDARD].includes(compression)) return byLibrary(compression, parameters);
  // Only browsers have a decoder for it.
  if (compression === WEBP && typeof createImageBitmap === 'function') return byLibrary(WEBP, parameters);
  throw new ReadError(
    'unsupported',
    `The GeoTIFF uses compression ${UNREAD_COMPRESSIONS[compression] ?? compression}. Convert it with GDAL: gdal_translate -co COMPRESS=DEFLATE FILE out.tif`,
  );
}

/** LERC keeps a mask in place of NaN, and in place of an alpha band. */
async function lercUnpacker(
  image: GeoTIFFImage,
  parameters: DecoderParameters,
  size: number,
): Promise<Unpack> {
  const [version, packing] = image.fileDirectory.getValue('LercParameters') ?? [];
  const outer = await unpackerFor(AFTER_LERC[packing ?? 0], parameters, 2 * size + LERC_OVERHEAD);
  const inner = await byLibrary(LERC, { ...parameters, LercParameters: [version, 0] } as DecoderParameters);
  const samples = image.planarConfiguration === 1 ? image.getSamplesPerPixel() : 1;
  return async (packed) => {
    const block = await outer(packed);
    const { cells, depth, isValid } = lercMaskOf(block);
    if (!(cells * depth <= size)) throw new Error('a block is larger than its tile');
    const bytes = await inner(block);
    if (image.getSampleFormat() === FLOAT_FORMAT) {
      const values =
        image.getBitsPerSample() === 64 ? new Float64Array(bytes.buffer) : new Float32Array(bytes.buffer);
      for (let cell = 0; cell < cells; cell++)
        if (!isValid(cell)) values.fill(NaN, cell * depth, (cell + 1) * depth);
    } else if (depth === samples - 1) {
      const withAlpha = new Uint8Array(cells * samples);
      for (let cell = 0; cell < cells; cell++) {
        for (let band = 0; band < depth; band++)
          withAlpha[cell * samples + band] = bytes[cell * depth + band];
        withAlpha[cell * samples + depth] = isValid(cell) ? 255 : 0;
      }
      return withAlpha;
    }
    return bytes;
  };
}

/** In place, by JFIF's formulas. */
function toRedGreenBlue(bytes: Uint8Array): void {
  const clamped = new Uint8ClampedArray(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let i = 0; i < bytes.length; i += 3) {
    const luma = bytes[i];
    const blue = bytes[i + 1] - 128;
    const red = bytes[i + 2] - 128;
    clamped[i] = luma + 1.402 * red;
    clamped[i + 1] = luma - 0.344136 * blue - 0.714136 * red;
    clamped[i + 2] = luma + 1.772 * blue;
  }
}

/** The library undoes differences only up to 32 bits. */
function sumWideDifferences(bytes: Uint8Array, rowLength: number, samples: number): Uint8Array {
  const words = new BigUint64Array(ownBuffer(bytes), 0, bytes.length >> 3);
  for (let i = 0; i < words.length; i++) if (i % rowLength >= samples) words[i] += words[i - samples];
  return new Uint8Array(words.buffer);
}

/** `size` is the bytes in a whole block. */
export async function decoderFor(image: GeoTIFFImage, size: number): Promise<BaseDecoder> {
  const directory = image.fileDirectory;
  const compression = directory.getValue('Compression') ?? UNCOMPRESSED;
  const predictor = (await directory.loadValue('Predictor')) ?? 1;
  const bits = image.getBitsPerSample();
  const samples = image.planarConfiguration === 1 ? image.getSamplesPerPixel() : 1;
  const wide = predictor === DIFFERENCES && bits === 64;
  const parameters = {
    tileWidth: image.getTileWidth(),
    tileHeight: image.getTileHeight(),
    planarConfiguration: image.planarConfiguration,
    bitsPerSample: directory.getValue('BitsPerSample') ?? 1,
    samplesPerPixel: samples,
    predictor: wide ? 1 : predictor,
    JPEGTables: directory.getValue('JPEGTables'),
  } as DecoderParameters;

  const isYCbCr = directory.getValue('PhotometricInterpretation') === YCBCR;
  if (isYCbCr && (compression !== JPEG || samples !== 3))
    throw new ReadError('unsupported', 'The GeoTIFF holds YCbCr colours outside JPEG; save it as RGB.');
  const unpack = await (compression === LERC
    ? lercUnpacker(image, parameters, size)
    : unpackerFor(compression, parameters, size));
  // The library undoes a predictor as if all files were little-endian.
  const swaps =
    !image.littleEndian &&
    predictor !== FLOAT_PREDICTOR &&
    compression !== LERC &&
    [16, 32, 64].includes(bits);
  return new BlockDecoder(parameters, async (block) => {
    const bytes = await unpack(block);
    if (swaps) reverseWords(bytes, bits / 8);
    if (isYCbCr) toRedGreenBlue(bytes);
    return wide ? sumWideDifferences(bytes, parameters.tileWidth * samples, samples) : bytes;
  });
}
