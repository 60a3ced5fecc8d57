import type { LineCoverage } from '@westerly/shapes/internal';
import { runsOf } from '../data/runs.js';
import { POLYGON } from '../data/tile-layer.js';
import type { Projection } from './projection.js';

/**
 * Inks a line, or a polygon's outline, as far as it runs in one cell. The ink may spread beyond the cell, and
 * since a texel is inked only once, it meets the next cell's without a mark.
 */
export function strokeFeature(coverage: LineCoverage, projection: Projection, index: number): void {
  const { layer, cell } = projection;
  const { boxes, types, firstPart, firstPoint } = layer.packed;
  const box = 4 * index;
  const isInside =
    boxes[box] > cell.left &&
    boxes[box + 1] > cell.top &&
    boxes[box + 2] < cell.right &&
    boxes[box + 3] < cell.bottom;
  if (isInside && projection.isStraightOver(boxes[box + 3] - boxes[box + 1])) {
    for (let part = firstPart[index]; part < firstPart[index + 1]; part++)
      strokePlain(coverage, projection, firstPoint[part], firstPoint[part + 1], types[index] === POLYGON);
    return;
  }
  for (const { points } of runsOf(layer, index, projection.window)) {
    const texels = projection.project(points);
    for (let at = 2; at < texels.length; at += 2)
      coverage.addSegment(texels[at - 2], texels[at - 1], texels[at], texels[at + 1]);
  }
}

function strokePlain(
  coverage: LineCoverage,
  projection: Projection,
  from: number,
  to: number,
  isRing: boolean,
): void {
  const { points } = projection.layer.packed;
  const { scaleX, offsetX } = projection;
  const first = isRing ? to - 2 : from;
  let x0 = points[first] * scaleX + offsetX;
  let y0 = projection.rowAt(points[first + 1]);
  for (let at = isRing ? from : from + 2; at < to; at += 2) {
    const x1 = points[at] * scaleX + offsetX;
    const y1 = projection.rowAt(points[at + 1]);
    coverage.addSegment(x0, y0, x1, y1);
    x0 = x1;
    y0 = y1;
  }
}
