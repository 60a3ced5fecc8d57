import { createCanvas } from '@westerly/core/internal';
import { ImagePoint, ImagePyramid } from './image-pyramid.js';

/** Pixels along a side of a piece, without the one all round that it shares with its neighbours. */
const PIECE_SIZE = 256;
/** About 17 MB. */
const MOST_PIECES = 64;
/** Pixels along a side of the whole image, beyond which a canvas's 32-bit coordinates would shake. */
const LARGEST_SIDE = 2 ** 22;
/** The fewest pixels for each texel, so that resampling costs little sharpness. */
const OVERSAMPLING = 1.25;
/** Pixels along a side of the test pictures: a prime, so that they never line up with an image's own. */
const PROBE_SIZE = 251;

/** An address may not say. A browser draws vectors anew at any size, so smoothing makes no difference to them. */
function isVector(image: HTMLImageElement): boolean {
  if (/^data:image\/svg|^[^?#]*\.svgz?($|[?#])/i.test(image.src)) return true;
  if (/^data:|^[^?#]*\.(png|jpe?g|webp|gif|bmp|avif)($|[?#])/i.test(image.src)) return false;
  const [smooth, rough] = [true, false].map((smoothing) => {
    const context = createCanvas(PROBE_SIZE, PROBE_SIZE);
    context.imageSmoothingEnabled = smoothing;
    context.drawImage(image, 0, 0, PROBE_SIZE, PROBE_SIZE);
    return context.getImageData(0, 0, PROBE_SIZE, PROBE_SIZE).data;
  });
  return smooth.every((byte, i) => byte === rough[i]);
}

/** The power of two by which to enlarge a side of `pixels`, of which one texel covers `share`. */
function zoomFor(pixels: number, share: number): number {
  const wanted = Math.min(OVERSAMPLING / share, LARGEST_SIDE / 2) / pixels;
  return wanted >= 1 ? 2 << (31 - Math.clz32(wanted)) : 1;
}

interface Piece {
  readonly zoomX: number;
  readonly zoomY: number;
  readonly column: number;
  readonly row: number;
  readonly pixels: ImagePyramid;
}

/** An SVG. Where it is seen larger than its own size, it is drawn again in pieces, as large as they need to be. */
export class VectorImage {
  readonly #image: HTMLImageElement;
  readonly #atOwnSize: ImagePyramid;
  readonly #width: number;
  readonly #height: number;
  /** The most recently used comes first. */
  readonly #pieces: Piece[] = [];
  readonly #inPiece = Object.assign(new ImagePoint(), { uAcross: 0, vAcross: 0, uDown: 0, vDown: 0 });

  private constructor(image: HTMLImageElement, atOwnSize: ImagePyramid) {
    this.#image = image;
    this.#atOwnSize = atOwnSize;
    this.#width = image.naturalWidth || image.width;
    this.#height = image.naturalHeight || image.height;
  }

  /** Undefined for an image that is made of pixels. */
  static of(image: HTMLImageElement, atOwnSize: ImagePyramid): VectorImage | undefined {
    return isVector(image) ? new VectorImage(image, atOwnSize) : undefined;
  }

  /** The mean colour of what one texel covers. */
  colorAt(point: ImagePoint): number {
    const zoomX = zoomFor(this.#width, Math.max(Math.abs(point.uAcross), Math.abs(point.uDown)));
    const zoomY = zoomFor(this.#height, Math.max(Math.abs(point.vAcross), Math.abs(point.vDown)));
    if (zoomX === 1 && zoomY === 1) return this.#atOwnSize.colorAt(point);
    const width = this.#width * zoomX;
    const height = this.#height * zoomY;
    const x = Math.min(Math.max(point.u * width, 0.5), width - 0.5);
    const y = Math.min(Math.max(point.v * height, 0.5), height - 0.5);
    const column = Math.floor(x / PIECE_SIZE);
    const row = Math.floor(y / PIECE_SIZE);
    this.#inPiece.u = (x - column * PIECE_SIZE + 1) / (PIECE_SIZE + 2);
    this.#inPiece.v = (y - row * PIECE_SIZE + 1) / (PIECE_SIZE + 2);
    return this.#pieceAt(zoomX, zoomY, column, row).colorAt(this.#inPiece);
  }

  #pieceAt(zoomX: number, zoomY: number, column: number, row: number): ImagePyramid {
    const pieces = this.#pieces;
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      if (piece.column !== column || piece.row !== row || piece.zoomX !== zoomX || piece.zoomY !== zoomY)
        continue;
      if (i > 0) pieces.unshift(...pieces.splice(i, 1));
      return piece.pixels;
    }
    const context = createCanvas(PIECE_SIZE + 2, PIECE_SIZE + 2);
    context.setTransform(zoomX, 0, 0, zoomY, 1 - column * PIECE_SIZE, 1 - row * PIECE_SIZE);
    context.drawImage(this.#image, 0, 0, this.#width, this.#height);
    const pixels = new ImagePyramid(context.getImageData(0, 0, PIECE_SIZE + 2, PIECE_SIZE + 2));
    if (pieces.unshift({ zoomX, zoomY, column, row, pixels }) > MOST_PIECES) pieces.pop();
    return pixels;
  }
}
