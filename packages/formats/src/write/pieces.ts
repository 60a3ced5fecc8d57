import { cutLine, cutPolygon } from './cut.js';
import type { WriteContext } from './context.js';
import { densify, type Vertex } from './densify.js';
import type { Part } from './parts.js';

/** The part as points, lines or polygons that are straight on the map and stay within it. Each is a list of lists. */
export async function piecesOf(
  { type, lists, pathType }: Part,
  context: WriteContext,
): Promise<Vertex[][][]> {
  const closed = type === 'area';
  const straight: Vertex[][] = [];
  for (const list of lists) {
    straight.push(densify(list, { from: pathType, to: 'linear', closed, tolerance: context.tolerance / 2 }));
    await context.pacer.pause();
  }
  if (type === 'point') return [straight];
  return closed ? cutPolygon(straight, context.pacer) : cutLine(straight[0]).map((line) => [line]);
}
