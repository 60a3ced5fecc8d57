import { lerp, writeCartesian } from '@westerly/core/internal';
import { FEWEST_TANGLED, LineTree } from '../../seen-line.js';
import { Outline } from './outline.js';

/** Pieces in each tree. */
const TREE_SIZE = 512;
/** A tilted view has tiles at about this many scales. */
const SCALES_KEPT = 6;

const known = new WeakMap<Outline, { trees: LineTree[]; byScale: Map<string, Outline> }>();

function treesOf({ vertices, distances, pieceCount }: Outline): LineTree[] {
  const trees: LineTree[] = [];
  for (let first = 0; first < pieceCount; first += TREE_SIZE) {
    const along = distances.slice(first, first + TREE_SIZE + 1);
    const points = new Float64Array(3 * along.length);
    for (let to = 0; to < points.length; to += 3) {
      const at = (3 * first + to) % vertices.length;
      writeCartesian(vertices[at], vertices[at + 1], 0, points, to);
    }
    trees.push(new LineTree(points, along));
  }
  return trees;
}

/** Moves the vertices of each tangle onto its chord. Every vertex keeps its number, which its curve goes by. */
function straighten(
  outline: Outline,
  trees: readonly LineTree[],
  metresPerPixel: number,
  width: number,
): Outline {
  const given = outline.vertices;
  let vertices: number[] | undefined;
  for (const [index, tree] of trees.entries()) {
    const { kept, cutsTangle } = tree.seenAt(metresPerPixel, width);
    for (let stretch = 1; stretch < kept.length; stretch++) {
      if (!cutsTangle[stretch]) continue;
      vertices ??= [...given];
      const start = 3 * (index * TREE_SIZE + kept[stretch - 1]);
      const end = 3 * (index * TREE_SIZE + kept[stretch]);
      for (let at = start + 3; at < end; at += 3) {
        const fraction = (at - start) / (end - start);
        vertices[at] = lerp(given[start], given[end % given.length], fraction);
        vertices[at + 1] = lerp(given[start + 1], given[(end % given.length) + 1], fraction);
      }
    }
  }
  if (!vertices) return outline;
  const { parametric, closed, curve, bow, holdsNorthPole: north, holdsSouthPole: south } = outline;
  return new Outline({ vertices, parametric, closed, curve, bow, poles: { north, south } });
}

/** An outline as it is seen at a scale, to lay dashes along. `width` is the line's, in pixels. */
export function untangled(outline: Outline, metresPerPixel: number, width: number): Outline {
  if (outline.pieceCount <= FEWEST_TANGLED) return outline;
  const memo = known.get(outline) ?? { trees: treesOf(outline), byScale: new Map<string, Outline>() };
  known.set(outline, memo);
  const key = `${metresPerPixel} ${width}`;
  const result = memo.byScale.get(key) ?? straighten(outline, memo.trees, metresPerPixel, width);
  memo.byScale.set(key, result);
  const [oldest] = memo.byScale.keys();
  if (memo.byScale.size > SCALES_KEPT) memo.byScale.delete(oldest);
  return result;
}
