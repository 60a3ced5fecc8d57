import { RenderableLayer, type Sector } from '@westerly/core';
import {
  checkBoolean,
  checkInstance,
  checkObject,
  pathSector,
  sectorCenter,
  unionOfSectors,
} from '@westerly/core/internal';
import { outlinesOfRings } from '../airspace/geometry/polygon-parts.js';
import { Shape } from '../shape.js';
import { ArcIndex, boxesMeet } from './arc-index.js';
import {
  curveTolerance,
  figuresOf,
  withPathType,
  type Figure,
  type Geometry,
  type OperationOptions,
} from './figure.js';
import { indexOf } from './layer-index.js';
import { arcsOf, figureContains, figuresIntersect } from './relations.js';

export interface ShapesInOptions extends OperationOptions {
  /** Leaves out the shapes that are only partly in the area. Default false. */
  readonly wholly?: boolean;
}

function sectorOf({ areas, lines, points, pathType }: Figure): Sector | undefined {
  const sectors = [
    ...areas.flatMap(({ rings }) => outlinesOfRings(rings, pathType).map((outline) => outline.sector)),
    ...[...lines, ...points.map((point) => [point])].map((line) => pathSector(line, pathType)),
  ];
  return unionOfSectors(sectors.filter((sector) => sector !== undefined));
}

/**
 * The shapes of a layer that intersect an area, a line or a point, from the bottom of the layer to the top.
 * It needs no window. The layer's index is made at the first call, and follows every change from then on.
 *
 * @example
 * declare const buildings: RenderableLayer, river: SurfacePolyline;
 * const flooded = shapesIn(buildings, buffer(river, 200));
 */
export function shapesIn(layer: RenderableLayer, area: Geometry, options: ShapesInOptions = {}): Shape[] {
  checkInstance('layer', layer, RenderableLayer, 'a RenderableLayer');
  const { wholly = false, ...others } = checkObject('options', options);
  checkBoolean('wholly', wholly);
  const tolerance = curveTolerance(others);
  const [figure] = figuresOf({ area }, tolerance);
  const edges = new ArcIndex(arcsOf(figure).map((arc) => ({ arc })));
  const sector = area instanceof Shape ? area.getExtent()?.sector : sectorOf(figure);
  if (!sector) return [];

  const passes = (shape: Shape): boolean => {
    const pair = [figure, withPathType(figuresOf({ shape }, tolerance)[0], figure.pathType, tolerance)];
    return wholly ? figureContains(pair) : figuresIntersect(pair);
  };
  return indexOf(layer)
    .near(sector)
    .filter(({ shape, box, sector: bounds }) => {
      let nearEdge = false;
      edges.search(
        (boxes, at) => !nearEdge && boxesMeet(box, boxes, at),
        () => (nearEdge = true),
      );
      // A shape that no edge comes near is all inside, or all outside.
      return nearEdge ? passes(shape) : figure.areas.some((each) => each.contains(sectorCenter(bounds)));
    })
    .map(({ shape }) => shape);
}
