import { AreaCoverage, LineCoverage, TilePen, type PatchRaster } from '@westerly/shapes/internal';
import type { Cell, Cover } from '../data/cover.js';
import { boundsOfSpan, type Bounds } from '../data/grid.js';
import { POINT, POLYGON, type TileLayer } from '../data/tile-layer.js';
import { compareInks, type Ink, type Look } from '../style/look.js';
import type { Styling } from '../style/styling.js';
import { dashFeature } from './dashes.js';
import { CellFiller } from './fills.js';
import { Projection } from './projection.js';
import { strokeFeature } from './strokes.js';

/** Coordinates that are painted between pauses, and what a feature counts for beside its own. */
const STEP = 1000;
const FEATURE_COST = 8;

/** One source layer in one cell. */
interface Content {
  readonly cell: Cell;
  readonly layer: TileLayer;
  readonly looks: readonly (Look | undefined)[];
}

/** The same, with the features that may reach the patch. */
interface Batch extends Content {
  readonly projection: Projection;
  readonly indices: readonly number[];
}

interface InkedFeatures {
  readonly ink: Ink;
  readonly byCell: Map<Projection, number[]>;
}

/** By the texels that they serve. A job that has paused keeps ink in them, and they are freed with those. */
const coverages = new WeakMap<object, { readonly area: AreaCoverage; readonly lines: LineCoverage }>();

/** Paints one patch, source layer by source layer: in each, the fills of every cell, and then the lines. */
export class PatchPainter {
  readonly #raster: PatchRaster;
  readonly #styling: Styling;
  readonly #area: AreaCoverage;
  readonly #lines: LineCoverage;

  constructor(raster: PatchRaster, styling: Styling) {
    const coverage = coverages.get(raster.texels) ?? { area: new AreaCoverage(), lines: new LineCoverage() };
    coverages.set(raster.texels, coverage);
    this.#raster = raster;
    this.#styling = styling;
    this.#area = coverage.area;
    this.#lines = coverage.lines;
  }

  /** Yields wherever it may pause. */
  *paint(cover: Cover): Generator<void, void> {
    const { near, contents } = yield* this.#gather(cover);
    for (const name of [...this.#styling.order]) {
      const inked = new Map<string, InkedFeatures>();
      for (const { cell, layer, looks } of contents.filter((content) => content.layer.name === name)) {
        const projection = new Projection(this.#raster, cell, layer, near);
        const batch = { cell, layer, looks, projection, indices: layer.search(projection.window) };
        yield* this.#fill(batch);
        groupByInk(batch, inked);
      }
      for (const features of [...inked.values()].sort((a, b) => compareInks(a.ink, b.ink)))
        yield* this.#stroke(features);
    }
  }

  /** The ground from which a line can reach the patch, and what is on it, styled. */
  *#gather(cover: Cover): Generator<void, { near: Bounds; contents: Content[] }> {
    const styling = this.#styling;
    const { layout, patch } = this.#raster;
    for (;;) {
      const { widest } = styling;
      const [near] = boundsOfSpan(layout.spanAround(patch, widest / 2 + 1));
      const contents: Content[] = [];
      for (const cell of cover.cellsIn(near))
        for (const layer of cell.tile.layers)
          contents.push({ cell, layer, looks: (yield* styling.prepare(layer)).looks });
      // Styling may have come upon a wider line.
      if (styling.widest === widest) return { near, contents };
    }
  }

  *#fill(batch: Batch): Generator<void, void> {
    if (batch.indices.length === 0) return;
    const filler = new CellFiller(this.#raster, batch.cell, batch.projection, this.#area);
    for (let next = 0; !filler.isEmpty && next < batch.indices.length; yield)
      next = fillSome(filler, batch, next);
  }

  *#stroke({ ink, byCell }: InkedFeatures): Generator<void, void> {
    const { texels, layout, patch, uses, opacity } = this.#raster;
    uses.lines = true;
    uses.dashes ||= ink.dashes.length > 0;
    this.#lines.begin(texels.width, texels.height, new TilePen(layout, patch, ink.width));
    for (const [projection, indices] of byCell)
      for (let next = 0; next < indices.length; yield)
        next = this.#strokeSome(projection, indices, next, ink);
    this.#lines.paint(texels, ink.color, ink.alpha * opacity);
  }

  /** Returns where to go on. */
  #strokeSome(projection: Projection, indices: readonly number[], first: number, ink: Ink): number {
    const { boxes, firstPart, firstPoint } = projection.layer.packed;
    const { layout, texels } = this.#raster;
    const pattern = ink.dashes.map((length) => length * layout.dashMetres);
    let next = first;
    for (let work = 0; next < indices.length && work < STEP; next++) {
      const index = indices[next];
      if (pattern.length > 0) dashFeature(this.#lines, projection, index, pattern);
      else strokeFeature(this.#lines, projection, index);
      const units = boxes[4 * index + 2] - boxes[4 * index] + boxes[4 * index + 3] - boxes[4 * index + 1];
      const inked = Math.min(units * projection.scaleX, texels.width + texels.height) * ink.width;
      work += FEATURE_COST + firstPoint[firstPart[index + 1]] - firstPoint[firstPart[index]] + inked / 2;
    }
    return next;
  }
}

/** Returns where to go on. */
function fillSome(filler: CellFiller, { indices, looks, layer }: Batch, first: number): number {
  const { types } = layer.packed;
  let next = first;
  for (let work = 0; next < indices.length && work < STEP; next++) {
    const index = indices[next];
    const look = looks[index];
    if (look?.fills && types[index] === POLYGON) work += FEATURE_COST + filler.fill(index, look);
  }
  return next;
}

function groupByInk({ indices, looks, layer, projection }: Batch, inked: Map<string, InkedFeatures>): void {
  const { types } = layer.packed;
  const lists = new Map<Ink, number[]>();
  for (const index of indices) {
    const ink = looks[index]?.ink;
    if (!ink || types[index] === POINT) continue;
    let list = lists.get(ink);
    if (!list) {
      const features = inked.get(ink.key) ?? { ink, byCell: new Map<Projection, number[]>() };
      list = features.byCell.get(projection) ?? [];
      inked.set(ink.key, features);
      features.byCell.set(projection, list);
      lists.set(ink, list);
    }
    list.push(index);
  }
}
