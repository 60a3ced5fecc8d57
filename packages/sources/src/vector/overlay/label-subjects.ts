/** Finds the lines and areas near a view that are large enough for a label, each with all its pieces. */
import type { ScreenPoint } from '@westerly/core';
import { groundHeight, spanOf, type SceneView } from '@westerly/core/internal';
import type { Cell } from '../data/cover.js';
import {
  around,
  boundsOfSpan,
  common,
  encloses,
  grown,
  overlaps,
  positionAt,
  sizeOf,
  type Bounds,
} from '../data/grid.js';
import { POINT, type Piece, type TileLayer } from '../data/tile-layer.js';
import type { Styling } from '../style/styling.js';
import { pixelsAcross } from './feature-label.js';

/** The share of the canvas's size by which the search reaches beyond it, so that it holds for a while. */
export const SURROUND = 0.12;
/** Only about so many of the largest pieces are looked at. */
const MOST_PIECES = 2500;
/** CSS pixels across, below which a feature is too small for any label. */
const LEAST_PIXELS = 8;

/** The part of one source layer, in one cell, that is searched. */
interface Search {
  readonly layer: TileLayer;
  readonly within: Bounds;
  /** CSS pixels for each unit of the world. */
  readonly scale: number;
  /** Metres, of the ground in its middle. */
  readonly height: number;
  readonly indices: readonly number[];
}

export interface Subject {
  /** The same for a feature from one search to the next. */
  readonly key: string;
  readonly pieces: Piece[];
  /** In world coordinates. */
  box: Bounds;
  /** CSS pixels for each unit of the world. */
  scale: number;
  /** Where the middle of its last piece is. Undefined behind the eye. */
  readonly point: ScreenPoint | undefined;
}

export const pixelsOf = ({ box, scale }: Subject): number => sizeOf(box) * scale;

function pixelsAt({ layer, scale }: Search, index: number): number {
  return sizeOf(layer.boxAt(index)) * layer.unit * scale;
}

function searchesOf(view: SceneView, cells: readonly Cell[], styling: Styling): Search[] {
  const seen = view.visibleSector ? boundsOfSpan(spanOf(view.visibleSector)) : [];
  const surroundings = seen.map((bounds) => grown(bounds, SURROUND * sizeOf(bounds)));
  return cells.flatMap(({ tile, bounds: within }) => {
    const near = surroundings.filter((other) => overlaps(other, within));
    const layers = tile.layers.filter(({ name }) => styling.sourceOf(name)?.label !== undefined);
    if (near.length === 0 || layers.length === 0) return [];
    const window = common(near.reduce(around), within);
    const scale = pixelsAcross(window, view) / sizeOf(window) || 0;
    const [longitude, latitude] = positionAt(
      (window.left + window.right) / 2,
      (window.top + window.bottom) / 2,
    );
    const height = groundHeight(view.globe, longitude, latitude);
    return layers.map((layer) => {
      const shows = (index: number): boolean =>
        layer.packed.types[index] !== POINT && styling.lookAt(layer, index) !== undefined;
      return { layer, within, scale, height, indices: layer.search(layer.toUnits(window)).filter(shows) };
    });
  });
}

/** The size that about `MOST_PIECES` reach, going by a sample. */
function leastPixelsIn(searches: readonly Search[]): number {
  const stride = Math.ceil(searches.reduce((sum, { indices }) => sum + indices.length, 0) / MOST_PIECES);
  if (stride <= 1) return LEAST_PIXELS;
  const sizes: number[] = [];
  for (const search of searches)
    for (let i = 0; i < search.indices.length; i += stride) sizes.push(pixelsAt(search, search.indices[i]));
  return Math.max(
    Float64Array.from(sizes)
      .sort()
      .at(-Math.floor(MOST_PIECES / stride)) ?? 0,
    LEAST_PIXELS,
  );
}

/** Pieces with one id are one feature. So are cut pieces with none, if they touch and have the same properties. */
function addPiece(
  subjects: Map<string, Subject[]>,
  { layer, within, scale, height }: Search,
  index: number,
  view: SceneView,
): void {
  const id = layer.idAt(index);
  const box = common(layer.toWorld(layer.boxAt(index)), within);
  const near = grown(box, layer.unit / 2);
  const isAlone = id === undefined && encloses(within, near);
  const name = isAlone ? `${box.left} ${box.top}` : (id ?? JSON.stringify(layer.propertiesAt(index)));
  const key = `${layer.name}\0${layer.packed.types[index]} ${name}`;
  const [longitude, latitude] = positionAt((box.left + box.right) / 2, (box.top + box.bottom) / 2);
  const point = view.project(view.toPoint([longitude, latitude, height]));
  const subject = { key, pieces: [{ layer, index, within }], box, scale, point };
  const known = subjects.get(key) ?? [];
  for (let i = known.length - 1; i >= 0 && !isAlone; i--) {
    const other = known[i];
    if (id === undefined && !overlaps(near, other.box)) continue;
    subject.pieces.unshift(...other.pieces);
    subject.box = around(subject.box, other.box);
    subject.scale = Math.max(subject.scale, other.scale);
    known.splice(i, 1);
  }
  known.push(subject);
  subjects.set(key, known);
}

function isNearCanvas(subject: Subject, { width, height }: SceneView): boolean {
  const { point } = subject;
  const reach = pixelsOf(subject) + SURROUND * Math.max(width, height);
  // What is behind the eye can reach into sight only if it is very large.
  if (!point) return reach > width;
  return (
    Math.abs(point.x - width / 2) < width / 2 + reach && Math.abs(point.y - height / 2) < height / 2 + reach
  );
}

export function subjectsIn(view: SceneView, cells: readonly Cell[], styling: Styling): Subject[] {
  const searches = searchesOf(view, cells, styling);
  const least = leastPixelsIn(searches);
  const subjects = new Map<string, Subject[]>();
  let room = 2 * MOST_PIECES;
  for (const search of searches) {
    const { layer, within, indices } = search;
    const cell = layer.toUnits(within);
    // A small piece may be cut from a large feature.
    const mayCount = (index: number): boolean =>
      least === LEAST_PIXELS && !encloses(cell, layer.boxAt(index));
    for (const index of indices)
      if ((pixelsAt(search, index) >= least || mayCount(index)) && room-- > 0)
        addPiece(subjects, search, index, view);
  }
  return [...subjects.values()].flat().filter((subject) => isNearCanvas(subject, view));
}
