import { orderLines } from '../../draw/blend-order.js';
import type { LineDrawable } from '../../draw/line.js';
import { colorAt } from '../../draw/vertices.js';
import type { Context } from '../internals.js';
import { SPLIT_POINT, writeSplitPoint, type Codec } from './codec.js';
import { writeQuadIndices, type VertexWords } from './geometry-buffers.js';
import { planLines } from './line-plan.js';
import {
  ARROWHEAD_FLAG,
  lineFragmentShader,
  lineVertexShader,
  OUTLINE_FLAG,
  SUBPIXELS,
} from './line-shaders.js';
import { SegmentTable } from './segment-table.js';

const WORDS = 17;

/** Writes where a vertex is: at one point, with the offsets to two others. */
function writePlace(
  floats: Float32Array,
  at: number,
  points: ArrayLike<number>,
  here: number,
  there: number,
  next: number,
): void {
  writeSplitPoint(floats, at, points, here);
  for (let axis = 0; axis < 3; axis++) {
    floats[at + 6 + axis] = points[3 * there + axis] - points[3 * here + axis];
    floats[at + 9 + axis] = points[3 * next + axis] - points[3 * here + axis];
  }
}

function writeVertices(line: LineDrawable, { floats, integers }: VertexWords, start: number): void {
  const { points, step, segmentCount, dashes, arrowheads } = line;
  const last = points.length / 3 - 1;
  const closed =
    step === 1 && last > 2 && [0, 1, 2].every((axis) => points[axis] === points[3 * last + axis]);
  const flags = (line.isOutline ? OUTLINE_FLAG : 0) | (arrowheads ? ARROWHEAD_FLAG : 0);
  const widthWord = Math.round(line.width * SUBPIXELS) | (Math.round(line.groundBias) << 16);
  const dashWord =
    Math.round(dashes.period * SUBPIXELS) | ((Math.round(line.bias * SUBPIXELS) | flags) << 16);
  let along = line.dashOffset;
  let at = start;
  for (let segment = 0; segment < segmentCount; segment++) {
    for (let end = 0; end < 2; end++, at += 2 * WORDS) {
      const here = segment * step + (arrowheads ? 0 : end);
      const there = end ? here - 1 : here + 1;
      let next = step === 2 ? here : end ? here + 1 : here - 1;
      if (next < 0) next = closed ? last - 1 : here;
      else if (next > last) next = closed ? 1 : here;
      if (end && dashes.period > 0) along += line.lengthFrom(there);

      if (arrowheads) writePlace(floats, at, points, here, here + 1, here + 2);
      else writePlace(floats, at, points, here, there, next);
      integers[at + 12] = colorAt(line.colors, here);
      integers[at + 13] = widthWord;
      integers[at + 14] = dashWord;
      integers[at + 15] = dashes.mask;
      floats[at + 16] = along;
      for (let word = 0; word < WORDS; word++) integers[at + WORDS + word] = integers[at + word];
    }
  }
}

export function lineCodec(context: Context): Codec<LineDrawable> {
  const table = new SegmentTable(context);
  return {
    vertexShader: lineVertexShader,
    fragmentShader: lineFragmentShader,
    attributes: [
      ...SPLIT_POINT,
      { name: 'span', size: 3, type: 'FLOAT' },
      { name: 'beyond', size: 3, type: 'FLOAT' },
      { name: 'color', size: 4, type: 'UNSIGNED_BYTE' },
      { name: 'style', size: 4, type: 'UNSIGNED_SHORT' },
      { name: 'dashBits', size: 2, type: 'UNSIGNED_SHORT' },
      { name: 'along', size: 1, type: 'FLOAT' },
    ],
    quads: true,
    uniforms: { u_segments: () => table.texture },
    vertexCount: (line) => 4 * line.segmentCount,
    indexCount: (line) => 6 * line.segmentCount,
    writeVertices,
    writeIndices: (line, firstVertex, target, at) =>
      writeQuadIndices(line.segmentCount, firstVertex, target, at),
    blendOrder: orderLines,
    planFor: (lines, all, view, surroundings) => planLines(lines, all, view, surroundings, table),
    destroy: () => table.destroy(),
  };
}
