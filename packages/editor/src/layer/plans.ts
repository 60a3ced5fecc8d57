/** What each command would do to a selection, or the reason why it cannot be done. */
import type { Position } from '@westerly/core';
import {
  buffer,
  difference,
  intersection,
  split,
  SurfacePolygon,
  union,
  type Airspace,
  type Boundaries,
  type OperationOptions,
  type Shape,
} from '@westerly/shapes';
import { covering, isArea, replacing, ringsOf, shapesLike, type Polygons } from './areas.js';
import { pivotOf, sizeOf } from './bounds.js';
import type { Plan } from './layer-model.js';
import { isLine, splitLine } from './split-line.js';
import { movedCopies } from './transform.js';

type Selection = readonly Shape[];

export const NO_SELECTION = 'Select a shape first';
const NO_AREA = 'Select an area first';
const NOTHING_LEFT = 'Nothing would be left';

/** A curve becomes vertices to within this share of its size, which gives a circle about a hundred. */
const CURVE_SHARE = 1 / 5000;
/** Metres. */
const LEAST_TOLERANCE = 0.01;

const toleranceFor = (size: number): OperationOptions => ({
  tolerance: Math.max(size * CURVE_SHARE, LEAST_TOLERANCE),
});

/** Fine enough for the smallest curve among the shapes. */
function toleranceOf(shapes: Selection): OperationOptions {
  const sizes = shapes.filter((shape) => !ringsOf(shape) && sizeOf(shape) > 0).map(sizeOf);
  return toleranceFor(sizes.length > 0 ? sizes.reduce((a, b) => Math.min(a, b)) : sizeOf(shapes[0]));
}

const overlap = (a: Shape, b: Shape): boolean => intersection(a, b, toleranceOf([a, b])).polygons.length > 0;

/** One plan from each shape's own. A shape that has none stays as it is, and `ifNone` is the reason if all do. */
function forEach(
  selection: Selection,
  ifNone: string,
  planOf: (shape: Shape) => Plan | string | undefined,
): Plan | string {
  const plans: Plan[] = [];
  let count = 0;
  for (const shape of selection) {
    const plan = planOf(shape);
    if (typeof plan === 'string') return plan;
    plans.push(plan ?? { selection: [shape] });
    if (plan) count++;
  }
  if (count === 0) return ifNone;
  return {
    changed: plans.flatMap(({ changed = [] }) => changed),
    removed: plans.flatMap(({ removed = [] }) => removed),
    added: plans.flatMap(({ added = [] }) => added),
    selection: plans.flatMap((plan) => plan.selection),
  };
}

const leaving = (shape: Shape, result: Polygons): Plan | string =>
  result.polygons.length > 0 ? covering(shape, result) : NOTHING_LEFT;

/** For the tools that draw or point: why the selection is not one that they can work on. */
export const UNFIT = {
  cutHole: (selection) => (selection.some(isArea) ? undefined : NO_AREA),
  addPart: (selection) =>
    selection.length === 1 && isArea(selection[0]) ? undefined : 'Select one area first',
  split: (selection) =>
    selection.some((shape) => isArea(shape) || isLine(shape)) ? undefined : 'Select an area or a line first',
  deleteHole: (selection) =>
    selection.some((shape) => ringsOf(shape)?.polygons.some((rings) => rings.length > 1))
      ? undefined
      : 'Select an area with a hole first',
  deletePart: (selection) =>
    selection.some((shape) => (ringsOf(shape)?.polygons.length ?? 0) > 1)
      ? undefined
      : 'Select an area of several parts first',
} satisfies Record<string, (selection: Selection) => string | undefined>;

export function planDelete(selection: Selection): Plan | string {
  return selection.length > 0 ? { removed: selection, selection: [] } : NO_SELECTION;
}

/** `inOrder` is the selection from the bottom up. `aside` gives where the copies' pivot goes. */
export function planDuplicate(inOrder: Selection, aside: (pivot: Position) => Position): Plan | string {
  const pivot = pivotOf(inOrder);
  if (!pivot) return NO_SELECTION;
  const copies = movedCopies(inOrder, pivot, aside(pivot));
  return { added: copies.map((shape, i) => ({ shape, source: inOrder[i] })), selection: copies };
}

export function planCutHole(selection: Selection, ring: SurfacePolygon): Plan | string {
  return forEach(selection, 'Draw the hole in a selected area', (shape) =>
    isArea(shape) && overlap(shape, ring)
      ? leaving(shape, difference(shape, ring, toleranceOf([shape])))
      : undefined,
  );
}

export function planAddPart([shape]: Selection, ring: SurfacePolygon): Plan | string {
  const options = toleranceOf([shape]);
  if (difference(ring, shape, options).polygons.length === 0) return 'Draw the part outside the area';
  return covering(shape, union([shape, ring], options));
}

export function planSplit(selection: Selection, line: readonly Position[]): Plan | string {
  const areaPieces = (shape: Shape): Shape[] => {
    const pieces = split(shape, line, toleranceOf([shape]));
    return pieces.length > 1 ? pieces.flatMap((piece) => shapesLike(shape, piece)) : [];
  };
  return forEach(selection, 'Draw the line right across a selected shape', (shape) => {
    const pieces = isArea(shape) ? areaPieces(shape) : isLine(shape) ? splitLine(shape, line) : [];
    return pieces.length > 1 ? replacing(shape, pieces) : undefined;
  });
}

function levelsOf(shape: Shape): string {
  const { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming } = shape as Airspace;
  const altitudeMode = 'altitudeMode' in shape ? shape.altitudeMode : undefined;
  return [lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming, altitudeMode].join();
}

export function planMerge(selection: Selection): Plan | string {
  const [first, ...others] = selection;
  if (others.length === 0 || !selection.every(isArea)) return 'Select two or more areas, and nothing else';
  if (others.some((shape) => levelsOf(shape) !== levelsOf(first))) return 'They are at different heights';
  const plan = leaving(first, union(selection, toleranceOf(selection)));
  if (typeof plan === 'string') return plan;
  if (plan.selection.length > 1) return 'Shapes of this kind must touch to be merged';
  return { ...plan, removed: [...(plan.removed ?? []), ...others] };
}

export function planSubtract(selection: Selection): Plan | string {
  const [first, ...others] = selection;
  if (others.length === 0 || !isArea(first)) return 'Select an area, and then those to take from it';
  const options = toleranceOf(selection);
  const cutter = union(others, options);
  return overlap(first, cutter) ? leaving(first, difference(first, cutter, options)) : 'They do not overlap';
}

export function planBuffer(selection: Selection, metres: number): Plan | string {
  return forEach(selection, metres < 0 || selection.length === 0 ? NO_AREA : 'The distance is 0', (shape) => {
    if (metres === 0 || (metres < 0 && !isArea(shape))) return undefined;
    // The corners are arcs as wide as the buffer.
    const result = buffer(shape, metres, toleranceFor(Math.max(3 * Math.abs(metres), sizeOf(shape) / 10)));
    if (isArea(shape)) return leaving(shape, result);
    if (result.polygons.length === 0) return undefined;
    const [area] = shapesLike(new SurfacePolygon({ properties: result.properties }), result);
    return { added: [{ shape: area, source: shape, underSource: true }], selection: [area] };
  });
}

/** Gives the position that was pointed at, at the height of a shape. */
export type Pointed = (shape: Shape) => Position | undefined;

const holds = (boundaries: Boundaries, { pathType }: Polygons, position: Position): boolean =>
  new SurfacePolygon({ boundaries, pathType }).contains(position);

export function planDeleteHole(selection: Selection, pointed: Pointed): Plan | string {
  return forEach(selection, 'Point inside a hole', (shape) => {
    const own = ringsOf(shape);
    const position = own && pointed(shape);
    if (!position) return undefined;
    // Of holes within holes, the innermost is meant.
    const [hole] = own.polygons
      .flatMap((rings) => rings.slice(1))
      .filter((ring) => holds([ring], own, position))
      .map((ring) => ({ ring, size: new SurfacePolygon({ boundaries: [ring] }).getArea() }))
      .sort((a, b) => a.size - b.size);
    if (!hole) return undefined;
    const isIsland = (rings: Boundaries): boolean =>
      !rings.includes(hole.ring) && rings[0].some((vertex) => holds([hole.ring], own, vertex));
    const polygons = own.polygons
      .filter((rings) => !isIsland(rings))
      .map((rings) => rings.filter((ring) => ring !== hole.ring));
    return covering(shape, { polygons, pathType: own.pathType });
  });
}

export function planDeletePart(selection: Selection, pointed: Pointed): Plan | string {
  return forEach(selection, 'Point inside a part', (shape) => {
    const own = ringsOf(shape);
    const position = own && own.polygons.length > 1 ? pointed(shape) : undefined;
    if (!own || !position) return undefined;
    const part = own.polygons.findLastIndex((rings) => holds(rings, own, position));
    return part < 0
      ? undefined
      : covering(shape, { pathType: own.pathType, polygons: own.polygons.toSpliced(part, 1) });
  });
}
