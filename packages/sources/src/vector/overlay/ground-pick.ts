import type { Position } from '@westerly/core';
import {
  longitudeNear,
  sectorWidth,
  spanOf,
  wrapLongitude,
  type SurfaceHit,
  type SurfaceQuery,
} from '@westerly/core/internal';
import type { Cell, Cover } from '../data/cover.js';
import {
  boundsOfSpan,
  common,
  holds,
  latitudeAt,
  longitudeAt,
  positionAt,
  worldX,
  worldY,
  type Bounds,
} from '../data/grid.js';
import { polygonContains, runsOf } from '../data/runs.js';
import { POINT, POLYGON, type TileLayer } from '../data/tile-layer.js';
import type { Look } from '../style/look.js';
import type { Shared } from './shared.js';

/** CSS pixels. A line, or a polygon with no fill, is picked as if it were at least this wide. */
export const PICK_WIDTH = 10;
/** World coordinates. An edge is straight in latitude too, as near as matters, over this much of the map's height. */
const STRAIGHT_RISE = 1 / 512;

interface Found extends SurfaceHit {
  readonly layer: TileLayer;
  readonly index: number;
}

interface Probe {
  readonly position: Position;
  /** In tile units. */
  readonly x: number;
  readonly y: number;
}

/** Picks among the features of one source layer in one cell. */
class CellPicker {
  readonly #query: SurfaceQuery;
  readonly #layer: TileLayer;
  /** The searched part of the cell, in tile units. */
  readonly #window: Bounds;
  readonly #probes: Probe[] = [];

  constructor(query: SurfaceQuery, cell: Cell, layer: TileLayer, searched: Bounds) {
    this.#query = query;
    this.#layer = layer;
    this.#window = layer.toUnits(common(cell.bounds, searched));
    for (const position of query.probes) {
      const x = worldX(wrapLongitude(position[0])) % 1;
      const y = worldY(position[1]);
      if (holds(cell.bounds, x, y)) this.#probes.push({ position, x: layer.unitX(x), y: layer.unitY(y) });
    }
  }

  /** Top first. */
  pick({ styling }: Shared): Found[] {
    const layer = this.#layer;
    const { types } = layer.packed;
    const found: Found[] = [];
    const missed: { index: number; look: Look }[] = [];
    let isCovered = false;
    for (const index of layer.search(this.#window).reverse()) {
      const look = types[index] === POINT ? undefined : styling.lookAt(layer, index);
      if (!look) continue;
      const isFilled = look.fills && types[index] === POLYGON;
      const hit = isFilled ? this.#inside(index) : look.ink && this.#onEdge(index, look, PICK_WIDTH);
      if (hit) found.push({ position: hit.position, miss: hit.miss, layer, index });
      else if (isFilled) missed.push({ index, look });
      isCovered ||= isFilled && hit !== undefined;
    }
    // A point inside one parcel is not also on its neighbour, though they share an outline.
    if (isCovered && this.#query.isPoint) return found;
    for (const { index, look } of missed) {
      const hit = look.ink || !this.#query.isPoint ? this.#onEdge(index, look, 0) : undefined;
      if (hit) found.push({ position: hit.position, miss: undefined, layer, index });
    }
    return found;
  }

  #inside(index: number): SurfaceHit | undefined {
    const layer = this.#layer;
    if (!this.#query.isPoint) {
      const { firstPart, firstPoint, points } = layer.packed;
      const at = firstPoint[firstPart[index]];
      const position = positionAt(layer.worldX(points[at]), layer.worldY(points[at + 1]));
      if (holds(this.#window, points[at], points[at + 1]) && this.#query.shows(position)) return { position };
    }
    const box = layer.boxAt(index);
    for (const { position, x, y } of this.#probes)
      if (holds(box, x, y) && polygonContains(layer, index, x, y)) return { position };
    return undefined;
  }

  #onEdge(index: number, { ink }: Look, pickWidth: number): SurfaceHit | undefined {
    let best: SurfaceHit | undefined;
    for (const { points } of runsOf(this.#layer, index, this.#window)) {
      const hit = this.#query.touchLine(this.#inDegrees(points), ink?.width ?? 0, pickWidth);
      if (hit && (hit.miss ?? 0) < (best?.miss ?? Infinity)) best = hit;
      if (best?.miss === 0) break;
    }
    return best;
  }

  /** With longitudes that run on from the west of the query's sector. */
  #inDegrees(points: readonly number[]): number[] {
    const layer = this.#layer;
    const { sector } = this.#query;
    const first = longitudeAt(layer.worldX(points[0]));
    const turn =
      sectorWidth(sector) < 360 ? longitudeNear(first, sector[0] + sectorWidth(sector) / 2) - first : 0;
    const line = [first + turn, latitudeAt(layer.worldY(points[1]))];
    for (let at = 2; at < points.length; at += 2) {
      const dx = points[at] - points[at - 2];
      const dy = points[at + 1] - points[at - 1];
      const pieces = Math.ceil((Math.abs(dy) * layer.unit) / STRAIGHT_RISE) || 1;
      for (let piece = 1; piece <= pieces; piece++) {
        const x = layer.worldX(points[at - 2] + (dx * piece) / pieces);
        line.push(longitudeAt(x) + turn, latitudeAt(layer.worldY(points[at - 1] + (dy * piece) / pieces)));
      }
    }
    return line;
  }
}

/** The lines and polygons that a pick meets: the top source layer first, and in each the nearest line first. */
export function pickOnGround(query: SurfaceQuery, cover: Cover, shared: Shared): SurfaceHit | undefined {
  const { order } = shared.styling;
  const found: Found[] = [];
  for (const searched of boundsOfSpan(spanOf(query.sector))) {
    for (const cell of cover.cellsIn(searched)) {
      for (const layer of cell.tile.layers.filter(({ name }) => order.includes(name)))
        for (const hit of new CellPicker(query, cell, layer, searched).pick(shared)) found.push(hit);
    }
  }
  if (found.length === 0) return undefined;
  const level = ({ layer }: Found): number => order.indexOf(layer.name);
  found.sort((a, b) => level(b) - level(a) || (a.miss ?? Infinity) - (b.miss ?? Infinity) || 0);
  const members = found.map(({ layer, index, position }) => ({
    object: shared.pickObject(layer, index),
    position,
  }));
  return { position: found[0].position, miss: found[0].miss, members };
}
