import { METRES_PER_DEGREE, norm, type Span } from '@westerly/core/internal';
import { Scratch } from '../tiles/scratch.js';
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

/** Texels by which a plain transform may misplace the drawing. */
const TOLERANCE = 0.25;
/** Steps along each side of the lattice that tries a block. */
const STEPS = 4;
/** Pixels of the flat copy for each texel, so that resampling it costs no sharpness. */
const OVERSAMPLING = 1.5;
const LARGEST_COPY = 2048;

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

function paintBent(
  painter: TilePainter,
  drawing: PlaneDrawing,
  block: Block,
  lattice: readonly number[][],
): void {
  const { plane, unit, halfWidth, halfHeight } = drawing;
  const texel = METRES_PER_DEGREE / painter.layout.scaleY / unit;
  const [[left, right], [top, bottom]] = [halfWidth, halfHeight].map((half, axis) => {
    const values = lattice.map((point) => point[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    // The block bulges between the points of the lattice.
    const bulge = 0.2 * (most - least);
    return [Math.max(least - bulge, -half) - 2 * texel, Math.min(most + bulge, half) + 2 * texel];
  });
  if (left >= right || top >= bottom) return;
  const density = Math.min(OVERSAMPLING / texel, LARGEST_COPY / Math.max(right - left, bottom - top));
  const [width, height] = [Math.ceil((right - left) * density), Math.ceil((bottom - top) * density)];
  const context = (scratch ??= new Scratch()).take(width, height);
  context.setTransform(density, 0, 0, density, -left * density, -top * density);
  drawing.paint(context);

  const copy = new ImagePyramid(context.getImageData(0, 0, width, height));
  const point = Object.assign(new ImagePoint(), { uAcross: 0, vAcross: 0, uDown: 0, vDown: 0 });
  const shade = (longitude: number, latitude: number): number => {
    const { x, y } = plane.project(longitude, latitude);
    if (x < left || x > right || y < top || y > bottom) return 0;
    point.u = ((x - left) * density) / width;
    point.v = ((y - top) * density) / height;
    return copy.colorAt(point);
  };
  resample(painter, block, shade, false);
}
