import type { Span } from '@westerly/core/internal';
import type { TilePainter } from '../tiles/tile-painter.js';
import { ColorSum } from './image-pyramid.js';

/** The pixel for a place, as `ColorSum` packs it, or 0 for nothing. */
export type Shader = (longitude: number, latitude: number) => number;

/** Whole texels, from the origin of a painter's canvas. */
export interface Block {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Samples each way in a texel on an edge. */
const EDGE_SAMPLES = 3;

/** The texels of the patch that hold a span, with one to spare, for each turn of the globe at which they meet. */
export function blocksUnder(painter: TilePainter, { west, south, east, north }: Span): Block[] {
  const patch = painter.span;
  const blockOf = (from: number, to: number): Block => {
    const first = painter.toTexel(Math.max(from, patch.west), Math.min(north, patch.north));
    const last = painter.toTexel(Math.min(to, patch.east), Math.max(south, patch.south));
    const [left, top] = [Math.floor(first.x) - 1, Math.floor(first.y) - 1];
    return { left, top, width: Math.ceil(last.x) + 1 - left, height: Math.ceil(last.y) + 1 - top };
  };
  if (south > patch.north || north < patch.south) return [];
  // Blocks must not overlap, or what is translucent would be painted twice.
  if ((360 - (east - west)) * painter.layout.scaleX < 4) return [blockOf(-Infinity, Infinity)];
  const blocks: Block[] = [];
  for (let shift = 360 * Math.ceil((patch.west - east) / 360); west + shift <= patch.east; shift += 360)
    blocks.push(blockOf(west + shift, east + shift));
  return blocks;
}

/**
 * Paints a block by asking for the colour of each texel. Each is painted once, so there are no seams.
 * With `smoothEdges`, texels where the colour ends are sampled several times.
 */
export function resample(painter: TilePainter, block: Block, shade: Shader, smoothEdges: boolean): void {
  const { left, top, width, height } = block;
  const { scaleX, scaleY } = painter.layout;
  const origin = painter.toTexel(0, 0);
  const [west, north] = [(left - origin.x) / scaleX, (origin.y - top) / scaleY];
  const image = new ImageData(width, height);
  const texels = new Int32Array(image.data.buffer);
  for (let row = 0, at = 0; row < height; row++) {
    const latitude = north - (row + 0.5) / scaleY;
    for (let column = 0; column < width; column++)
      texels[at++] = shade(west + (column + 0.5) / scaleX, latitude);
  }

  const sum = new ColorSum();
  for (const at of smoothEdges ? edgeTexels(texels, width) : []) {
    for (let sample = 0; sample < EDGE_SAMPLES ** 2; sample++) {
      const x = (at % width) + ((sample % EDGE_SAMPLES) + 0.5) / EDGE_SAMPLES;
      const y = Math.floor(at / width) + (Math.floor(sample / EDGE_SAMPLES) + 0.5) / EDGE_SAMPLES;
      sum.add(shade(west + x / scaleX, north - y / scaleY), 1 / EDGE_SAMPLES ** 2);
    }
    texels[at] = sum.take();
  }

  painter.drawTexels(image, left, top);
}

/** The texels on either side of where something meets nothing. */
function edgeTexels(texels: Int32Array, width: number): Set<number> {
  const edge = new Set<number>();
  for (let start = 0; start < texels.length; start += width) {
    for (let at = start; at < start + width; at++) {
      const clear = texels[at] === 0;
      if (at > start && clear !== (texels[at - 1] === 0)) edge.add(at).add(at - 1);
      if (start > 0 && clear !== (texels[at - width] === 0)) edge.add(at).add(at - width);
    }
  }
  return edge;
}
