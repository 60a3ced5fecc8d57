/** Chooses the cheapest way to draw a pass of lines that gives the right picture. */
import type { LineDrawable } from '../../draw/line.js';
import { isOnTop, Pass, writesDepth } from '../../layers/pass.js';
import type { SceneView } from '../../view/scene-view.js';
import type { PassPlan, Slot, Surroundings } from './codec.js';
import { distanceToBox } from './culling.js';
import { writeQuadIndices } from './geometry-buffers.js';
import { DISTANT_LENGTH, writeThinnedIndices } from './line-thinning.js';
import { MOST_STROKES, type StrokeRanks } from './stroke-ranks.js';

/** From this many segments in a pass, it is worth the hairline gaps where lines cross to draw them as a crowd. */
const MANY_SEGMENTS = 10_000;
/** CSS pixels. A crowd has no round ends or sharp joins, which would show on wider lines. */
const WIDEST_IN_A_CROWD = 4;
/** A crowd blends a line twice where it runs over itself, so a translucent one must be a route, not a track. */
const LONGEST_TRANSLUCENT_IN_A_CROWD = 32;

type LinePlan = PassPlan<LineDrawable>;

function isCrowd(lines: readonly LineDrawable[], view: SceneView): boolean {
  if (view.morph || lines.reduce((sum, line) => sum + line.segmentCount, 0) < MANY_SEGMENTS) return false;
  const isShort = (line: LineDrawable, i: number): boolean =>
    line.segmentCount <= LONGEST_TRANSLUCENT_IN_A_CROWD && line.stroke !== lines[i + 1]?.stroke;
  return lines.every(
    (line, i) =>
      line.width <= WIDEST_IN_A_CROWD &&
      (line.opaque || isShort(line, i)) &&
      line.longestSegment < DISTANT_LENGTH * distanceToBox(view.camera.eye, line.box),
  );
}

function crowdPlan(view: SceneView, solids: boolean, hasCasings: boolean): LinePlan {
  return {
    method: hasCasings ? 'depthFirst' : 'plain',
    defines: solids ? ['CROWD', 'TESTS_DEPTH'] : ['CROWD'],
    writeIndices(slots, target, start) {
      let at = start;
      for (const { drawable, firstVertex } of slots)
        at = writeThinnedIndices(drawable, view.camera, firstVertex, target, at);
      return at;
    },
  };
}

/** Lists each stroke's quads twice, the second time facing away, and notes its rank. */
function writeRankedIndices(
  slots: readonly Slot<LineDrawable>[],
  ranks: StrokeRanks,
  target: Uint32Array,
  start: number,
): number {
  let at = start;
  let strokeStart = start;
  let rank = 1;
  slots.forEach(({ drawable: { segmentCount, stroke }, firstVertex }, i) => {
    ranks.set(firstVertex / 4, segmentCount, rank);
    writeQuadIndices(segmentCount, firstVertex, target, at);
    at += 6 * segmentCount;
    if (slots[i + 1]?.drawable.stroke === stroke) return;
    const strokeEnd = at;
    for (let from = strokeStart; from < strokeEnd; from += 3, at += 3) {
      target[at] = target[from + 1];
      target[at + 1] = target[from];
      target[at + 2] = target[from + 2];
    }
    strokeStart = at;
    rank++;
  });
  return at;
}

export function planLines(
  lines: readonly LineDrawable[],
  view: SceneView,
  { logarithmicDepth, solids, veil }: Surroundings,
  ranks: StrokeRanks,
): LinePlan {
  const [{ pass, width, colors }] = lines;
  const defines: string[] = [];
  if (lines.some((line) => line.dashes.period > 0)) defines.push('DASHED');
  if (lines.some((line) => line.arrowheads)) defines.push('ARROWHEADS');
  if (defines.length === 0 && logarithmicDepth && !isOnTop(pass) && isCrowd(lines, view))
    return crowdPlan(view, solids, writesDepth(pass) && lines.some((line) => line.width !== width));

  if (writesDepth(pass)) {
    const alike = lines.every((line) => line.width === width && line.colors === colors);
    // A soft edge that wrote its depth would cut a hairline in a different line, or in the host's veil.
    if (alike && !veil) return { method: 'plain', defines: [...defines, 'WRITES_EDGES'] };
    return { method: 'depthFirst', defines };
  }
  if (pass !== Pass.groundLine) defines.push('YIELDS');
  if (lines.every((line) => line.opaque) || lines.length > MOST_STROKES) return { method: 'plain', defines };
  return {
    method: 'oncePerStroke',
    defines: [...defines, 'RANKED', 'TESTS_DEPTH'],
    copies: 2,
    writeIndices: (slots, target, at) => writeRankedIndices(slots, ranks, target, at),
  };
}
