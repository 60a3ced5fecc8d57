/** The outlines that show which shapes are selected. The shapes themselves are left untouched. */
import type { DrawContext, Position, Renderable } from '@westerly/core';
import { ShapeAttributes, SurfacePolyline, type Shape } from '@westerly/shapes';
import type { Place } from '../definition.js';
import { Drawing, drawRing, toolLayer } from '../drawing.js';
import { edgeCount, edgeOf, placeOn, type Line } from '../edit/edges.js';
import { rimsOf } from '../edit/snapper.js';
import { heightOfPlace } from '../locate.js';
import { definitionOf, stateOf } from '../registry.js';
import { centerOfShape, sizeOf } from './bounds.js';

export const SELECTED_COLOR = '#ffe14d';
/** CSS pixels. */
const WIDTH = 3;
const RING_SIZE = 26;
/** A curve is followed to within this share of its size, but never more finely than `FINEST` metres. */
const CURVE_SHARE = 1 / 2000;
const FINEST = 0.05;
/** A line in the air has at least this many pieces, so that it follows the Earth's curve. */
const LEAST_PIECES = 24;

function drawnAt(dc: DrawContext, place: Place): Position {
  const [longitude, latitude] = place.position;
  const height = heightOfPlace(place, dc.globe);
  return [
    longitude,
    latitude,
    place.surfaces ? Math.max(height, dc.groundHeight(longitude, latitude)) : height,
  ];
}

function placesAlong(line: Line): Place[] {
  const edges = edgeCount(line);
  const pieces = Math.ceil(LEAST_PIECES / edges);
  const places = [placeOn(line, line.positions[0], 0)];
  for (let index = 0; index < edges; index++) {
    const edge = edgeOf(line, index);
    for (let piece = 1; piece <= pieces; piece++) places.push(placeOn(line, edge(piece / pieces), index + 1));
  }
  return places;
}

function marksOf(shape: Shape, attributes: ShapeAttributes): Renderable[] {
  const color = attributes.outlineColor;
  const all: readonly Line[] =
    definitionOf(shape).vertices?.(stateOf(shape)) ??
    rimsOf(shape, Math.max(sizeOf(shape) * CURVE_SHARE, FINEST));
  const lines = all.filter(({ positions }) => positions.length > 1);
  const center = lines.length === 0 ? centerOfShape(shape) : undefined;
  if (center) return [new Drawing((dc) => drawRing(dc, drawnAt(dc, center), RING_SIZE, color))];
  return lines.map((line) => {
    const { positions, closed, pathType } = line;
    const { altitudeMode = 'clampToGround' } = placeOn(line, positions[0], 0);
    if (altitudeMode === 'clampToGround' && pathType !== 'straight')
      return new SurfacePolyline({ positions, closed, pathType, attributes });
    const places = placesAlong(line);
    return new Drawing((dc) =>
      dc.drawLine({ positions: places.map((place) => drawnAt(dc, place)), color, width: WIDTH, onTop: true }),
    );
  });
}

export class Marks {
  readonly layer = toolLayer();
  readonly #attributes: ShapeAttributes;
  readonly #shown = new Map<Shape, { readonly stateKey: number; readonly marks: readonly Renderable[] }>();

  constructor(color: string, outlineDashes: readonly number[] = []) {
    this.#attributes = new ShapeAttributes({ outlineColor: color, outlineWidth: WIDTH, outlineDashes });
  }

  /** Marks these shapes as they are now, and no others. It costs little when nothing has changed. */
  show(shapes: readonly Shape[]): void {
    const shown = this.#shown;
    const isCurrent = (shape: Shape): boolean => shown.get(shape)?.stateKey === shape.stateKey;
    if (shapes.length === shown.size && shapes.every(isCurrent)) return;
    const wanted = new Set(shapes);
    for (const [shape, { marks }] of shown) {
      if (wanted.has(shape) && isCurrent(shape)) continue;
      for (const mark of marks) this.layer.remove(mark);
      shown.delete(shape);
    }
    for (const shape of shapes) {
      if (shown.has(shape)) continue;
      const marks = marksOf(shape, this.#attributes);
      shown.set(shape, { stateKey: shape.stateKey, marks });
      this.layer.addAll(marks);
    }
  }
}
