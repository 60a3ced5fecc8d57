/** Chooses the cheapest way to draw a pass of lines that gives the right picture. */
import { findCasings, steepnessOf } from '../../draw/casings.js';
import type { LineDrawable } from '../../draw/line.js';
import { isOnTop, Pass, writesDepth } from '../../layers/pass.js';
import type { SceneView } from '../../view/scene-view.js';
import type { PassPlan, Surroundings } from './codec.js';
import { distanceToBox } from './culling.js';
import { writeQuadIndices } from './geometry-buffers.js';
import { DISTANT_LENGTH, writeThinnedIndices } from './line-thinning.js';
import type { SegmentTable } from './segment-table.js';

/** From this many segments in a pass, it is worth the hairline gaps where lines cross to draw them as a crowd. */
const MANY_SEGMENTS = 10_000;
/** CSS pixels. A crowd has no round ends or sharp joins, which would show on wider lines. */
const WIDEST_IN_A_CROWD = 4;
/** A crowd blends a line twice where it runs over itself, so a translucent one must be a route, not a track. */
const LONGEST_TRANSLUCENT_IN_A_CROWD = 32;
/** A depth buffer tells this many strokes apart, with room for their coverage. */
const MOST_STROKES = 2 ** 18 - 1;

type LinePlan = PassPlan<LineDrawable>;

function isCrowd(lines: readonly LineDrawable[], view: SceneView): boolean {
  if (view.morph || lines.reduce((sum, line) => sum + line.segmentCount, 0) < MANY_SEGMENTS) return false;
  const isShort = (line: LineDrawable, i: number): boolean =>
    line.segmentCount <= LONGEST_TRANSLUCENT_IN_A_CROWD && !line.continues(lines[i - 1]);
  return lines.every(
    (line, i) =>
      line.width <= WIDEST_IN_A_CROWD &&
      (line.opaque || isShort(line, i)) &&
      line.longestSegment < DISTANT_LENGTH * distanceToBox(view.camera.eye, line.box),
  );
}

function crowdPlan(view: SceneView, defines: string[], hasCasings: boolean): LinePlan {
  return {
    method: hasCasings ? 'depthFirst' : 'plain',
    defines,
    writeIndices(slots, target, start) {
      let at = start;
      for (const { drawable, firstVertex } of slots)
        at = writeThinnedIndices(drawable, view.camera, firstVertex, target, at);
      return at;
    },
  };
}

/** Lists the lines' quads and fills in their rows of the table. Ranked strokes are listed again, facing away. */
function tabledIndices(
  table: SegmentTable,
  ranked: boolean,
  steepness: (line: LineDrawable) => Float32Array | undefined,
): LinePlan['writeIndices'] {
  return (slots, target, start) => {
    let at = start;
    let strokeStart = start;
    let rank = 1;
    slots.forEach(({ drawable, firstVertex }, i) => {
      const { segmentCount } = drawable;
      table.set(firstVertex / 4, segmentCount, rank, steepness(drawable));
      writeQuadIndices(segmentCount, firstVertex, target, at);
      at += 6 * segmentCount;
      if (!ranked || slots[i + 1]?.drawable.continues(drawable)) return;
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
  };
}

/** `all` has the lines of every pass. */
export function planLines(
  lines: readonly LineDrawable[],
  all: readonly LineDrawable[],
  view: SceneView,
  { logarithmicDepth, solids, veil }: Surroundings,
  table: SegmentTable,
): LinePlan {
  const [{ pass, width, colors }] = lines;
  const solid = writesDepth(pass);
  const defines: string[] = [];
  if (lines.some((line) => line.arrowheads)) defines.push('ARROWHEADS');
  if (lines.some((line) => line.dashes.period > 0)) defines.push('DASHED');
  else if (logarithmicDepth && !isOnTop(pass) && isCrowd(lines, view)) {
    defines.push('CROWD');
    if (solids) defines.push('TESTS_DEPTH');
    return crowdPlan(view, defines, solid && lines.some((line) => line.width !== width));
  }

  // A soft edge that wrote its depth would cut a hairline in a different line, or in the host's veil.
  if (solid && !veil && lines.every((line) => line.width === width && line.colors === colors))
    return { method: 'plain', defines: [...defines, 'WRITES_EDGES'] };
  const ranked = lines.some((line) => !line.opaque) && lines.length <= MOST_STROKES;
  const method = solid ? 'depthFirst' : ranked ? 'oncePerStroke' : 'plain';
  const casings = pass === Pass.groundLine ? undefined : findCasings(lines, all);
  if (ranked) defines.push('RANKED', 'TESTS_DEPTH');
  if (casings?.size) defines.push('CASINGS');
  else if (!ranked) return { method, defines };

  const steepness = (line: LineDrawable): Float32Array | undefined =>
    casings?.has(line) ? steepnessOf(line, view.space) : undefined;
  return { method, defines, copies: ranked ? 2 : 1, writeIndices: tabledIndices(table, ranked, steepness) };
}
