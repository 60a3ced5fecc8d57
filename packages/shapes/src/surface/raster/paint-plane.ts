import { METRES_PER_DEGREE, norm, type Span } from '@westerly/core/internal';
import { Scratch } from '../paint/scratch.js';
import type { TilePainter } from '../tiles/tile-painter.js';
import type { GroundPlane } from './ground-plane.js';
import { ImagePoint, ImagePyramid } from './image-pyramid.js';
import { blocksUnder, resample, type Block } from './resample.js';

/** Something drawn with a canvas in the units of a plane, about its origin. */
export interface PlaneDrawing {
  readonly plane: GroundPlane;
  /** Metres in one unit. */
  readonly unit: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  /** Holds it on the ground. */
  readonly span: Span;
  paint(context: OffscreenCanvasRenderingContext2D): void;
}

interface Frame {
  readonly cosine: number;
  readonly sine: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly area: number;
}

/** Texels by which a plain transform may misplace the drawing. */
const TOLERANCE = 0.25;
/** Steps along each side of the lattice that tries a block. */
const STEPS = 4;
/** Pixels of the flat copy for each texel, so that resampling it costs no sharpness. */
const OVERSAMPLING = 1.5;
const LARGEST_COPY = 2048;
/** The share of its size by which a block may bulge out between the points of the lattice. */
const BULGE = 0.1;

let scratch: Scratch | undefined;

/** Paints straight onto the tile where the ground is flat enough, and otherwise bends a flat copy into place. */
export function paintPlane(painter: TilePainter, drawing: PlaneDrawing): void {
  const { scaleX, scaleY } = painter.layout;
  const origin = painter.toTexel(0, 0);
  for (const block of blocksUnder(painter, drawing.span)) {
    const at = (across: number, down: number): [x: number, y: number] => {
      const { x, y } = drawing.plane.project(
        (block.left + block.width * across - origin.x) / scaleX,
        (origin.y - block.top - block.height * down) / scaleY,
      );
      return [x, y];
    };
    const [middle, left, right, top, bottom] = [at(0.5, 0.5), at(0, 0.5), at(1, 0.5), at(0.5, 0), at(0.5, 1)];
    // From the plane, about the block's middle, to shares of the block.
    const inverse = new DOMMatrix([
      right[0] - left[0],
      right[1] - left[1],
      bottom[0] - top[0],
      bottom[1] - top[1],
      ...middle,
    ]).inverse();
    const lattice: number[][] = [];
    let flat = true;
    for (let i = 0; i < (STEPS + 1) ** 2; i++) {
      const [across, down] = [(i % (STEPS + 1)) / STEPS, Math.floor(i / (STEPS + 1)) / STEPS];
      const [x, y] = (lattice[i] = at(across, down));
      const { a, b, c, d, e, f } = inverse;
      const miss = norm(
        (a * x + c * y + e + 0.5 - across) * block.width,
        (b * x + d * y + f + 0.5 - down) * block.height,
      );
      flat &&= miss <= TOLERANCE;
    }
    if (flat) paintFlat(painter, drawing, block, inverse);
    else paintBent(painter, drawing, block, lattice);
  }
}

function paintFlat(painter: TilePainter, drawing: PlaneDrawing, block: Block, toShares: DOMMatrix): void {
  const context = painter.canvas;
  const { left, top, width, height } = block;
  context.save();
  context.setTransform(
    new DOMMatrix([width, 0, 0, height, left + width / 2, top + height / 2]).multiply(toShares),
  );
  drawing.paint(context);
  context.restore();
}

/** The part of the drawing under a block, as a rectangle that is turned by `angle` radians. */
function frameOf(
  { halfWidth, halfHeight }: PlaneDrawing,
  lattice: readonly number[][],
  angle: number,
  margin: number,
): Frame {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const [[left, right], [top, bottom]] = [
    [cosine, sine],
    [-sine, cosine],
  ].map(([axisX, axisY]) => {
    const values = lattice.map(([x, y]) => x * axisX + y * axisY);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const half = Math.abs(axisX) * halfWidth + Math.abs(axisY) * halfHeight;
    const bulge = BULGE * (most - least);
    return [Math.max(least - bulge, -half) - margin, Math.min(most + bulge, half) + margin];
  });
  return {
    cosine,
    sine,
    left,
    top,
    right,
    bottom,
    area: Math.max(right - left, 0) * Math.max(bottom - top, 0),
  };
}

function paintBent(
  painter: TilePainter,
  drawing: PlaneDrawing,
  block: Block,
  lattice: readonly number[][],
): void {
  const texel = METRES_PER_DEGREE / painter.layout.scaleY / drawing.unit;
  // Tiles at a pole are thin wedges, which a frame along their meridian fits far better than an upright one.
  const [north, south] = [lattice[STEPS / 2], lattice[lattice.length - 1 - STEPS / 2]];
  const [upright, turned] = [0, Math.atan2(south[1] - north[1], south[0] - north[0])].map((angle) =>
    frameOf(drawing, lattice, angle, 2 * texel),
  );
  const { cosine, sine, left, top, right, bottom, area } = turned.area < upright.area ? turned : upright;
  if (area === 0) return;
  const density = Math.min(OVERSAMPLING / texel, LARGEST_COPY / Math.max(right - left, bottom - top));
  const [width, height] = [Math.ceil((right - left) * density), Math.ceil((bottom - top) * density)];
  const context = (scratch ??= new Scratch()).take(width, height);
  context.setTransform(density, 0, 0, density, -left * density, -top * density);
  context.transform(cosine, -sine, sine, cosine, 0, 0);
  drawing.paint(context);

  const copy = new ImagePyramid(context.getImageData(0, 0, width, height));
  const point = Object.assign(new ImagePoint(), { uAcross: 0, vAcross: 0, uDown: 0, vDown: 0 });
  const shade = (longitude: number, latitude: number): number => {
    const { x, y } = drawing.plane.project(longitude, latitude);
    if (Math.abs(x) > drawing.halfWidth + texel || Math.abs(y) > drawing.halfHeight + texel) return 0;
    point.u = ((x * cosine + y * sine - left) * density) / width;
    point.v = ((y * cosine - x * sine - top) * density) / height;
    return copy.colorAt(point);
  };
  resample(painter, block, shade, false);
}
