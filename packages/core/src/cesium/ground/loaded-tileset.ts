import { Matrix4, type Cesium3DTileset } from 'cesium';
import type { Sector } from '../../geo/sector.js';
import type { Ray } from '../../geo/vector.js';
import { radiusOf, rayMeetsBox } from '../../ground/oriented-box.js';
import type { Space } from '../../view/space.js';
import type { TileModel, TilesetTile } from '../internals.js';
import { clippingState, cutAwayTest, sameState } from './clipping.js';
import { boxOfTile, TileNode, type RayRules, type TileReading } from './tile-node.js';

/** Tiles that Cesium has unloaded are forgotten after this many more have been drawn. */
const MODELS_BETWEEN_PRUNING = 100;
/** Metres. A tileset with a larger radius is taken to wrap the Earth. */
const WORLDWIDE_RADIUS = 5e6;

/** How one frame differs from the last. */
export interface TilesetChange {
  /** Where the surface has other heights. */
  readonly sectors: Sector[];
  /** Whether that is more than a return to tiles that were drawn before. */
  readonly isNew: boolean;
  /** Whether it looks different at all, if only because a tile has left the screen. */
  readonly shows: boolean;
}

/** Remembers the tiles of one tileset that have been drawn, and casts rays at them. */
export class LoadedTileset {
  /** The tiles of the last frame. */
  shown: TileNode[] = [];
  /** The least and greatest altitudes of the tiles drawn so far. */
  range: readonly [min: number, max: number] = [Infinity, -Infinity];
  readonly #tileset: Cesium3DTileset;
  readonly #reading: TileReading;
  readonly #placement: Matrix4;
  #root: TileNode | undefined;
  #frame = 0;
  #look: unknown[] = [];
  #isCutAway: RayRules['isCutAway'];
  #modelsSincePruning = 0;

  constructor(tileset: Cesium3DTileset, reading: TileReading) {
    this.#tileset = tileset;
    this.#reading = reading;
    this.#placement = Matrix4.clone(tileset.modelMatrix);
  }

  get sector(): Sector | undefined {
    return this.#root?.extent.sector;
  }

  get isWorldwide(): boolean {
    return this.#root !== undefined && radiusOf(this.#root.box) > WORLDWIDE_RADIUS;
  }

  /** Whether what is remembered is still in the right place. */
  holdsIn(space: Space): boolean {
    return space === this.#reading.space && Matrix4.equals(this.#placement, this.#tileset.modelMatrix);
  }

  /** Notes the models that a frame draws. */
  record(models: Iterable<TileModel>): TilesetChange {
    const frame = ++this.#frame;
    const shown = new Set<TileNode>();
    const changed = new Set<TileNode>();
    let isNew = false;
    let shows = false;
    for (const model of models) {
      const node = this.#nodeFor(model.content.tile);
      const isNewModel = node.addModel(model);
      if (isNewModel || node.drawnAt !== frame - 1) shows = true;
      if (isNewModel || (node.drawnAt !== frame - 1 && !node.isCurrent)) changed.add(node);
      if (isNewModel) this.#modelsSincePruning++;
      isNew ||= isNewModel;
      shown.add(node);
    }
    for (const node of shown) {
      node.drawnAt = frame;
      for (let above = node.parent; above && above.finerDrawnAt < frame; above = above.parent)
        above.finerDrawnAt = frame;
    }
    for (const { extent } of changed)
      this.range = [Math.min(this.range[0], extent.minAltitude), Math.max(this.range[1], extent.maxAltitude)];
    shows ||= shown.size !== this.shown.length;
    this.shown = [...shown];
    if (this.#modelsSincePruning > MODELS_BETWEEN_PRUNING) {
      this.#modelsSincePruning = 0;
      this.#root?.prune();
    }
    if (this.#noteLook() && this.sector) return { sectors: [this.sector], isNew: true, shows: true };
    return { sectors: [...changed].map(({ extent }) => extent.sector), isNew, shows };
  }

  /** Metres along a unit ray to what the last frame drew, or `limit` if it meets nothing before that. */
  distanceToShown(ray: Ray, limit: number): number {
    const rules = { passesBackFaces: this.#tileset.backFaceCulling, isCutAway: this.#isCutAway };
    let nearest = limit;
    const visit = (node: TileNode): void => {
      const isDrawn = node.drawnAt === this.#frame;
      if ((!isDrawn && node.finerDrawnAt !== this.#frame) || !rayMeetsBox(node.box, ray, nearest)) return;
      if (isDrawn) nearest = node.distanceAlong(ray, nearest, rules);
      node.children.forEach(visit);
    };
    if (this.#root) visit(this.#root);
    return nearest;
  }

  /** As `distanceToShown`, for the tiles last drawn there, on screen now or not, or else the finest still loaded. */
  distanceToKnown(ray: Ray, limit: number, asDrawn: boolean): number {
    const rules = { passesBackFaces: false, isCutAway: this.#isCutAway };
    const visit = (node: TileNode): number => {
      if (!rayMeetsBox(node.box, ray, limit)) return limit;
      const coarseShows = asDrawn && !node.additive && node.drawnAt > node.finerDrawnAt;
      if (coarseShows) return node.distanceAlong(ray, limit, rules);
      let finer = limit;
      for (const child of node.children.values()) finer = Math.min(finer, visit(child));
      if (node.drawnAt < 0) return finer;
      const hasReplacements = !node.additive && node.children.size > 0;
      // A gap in finer tiles is real, unless those that belong there have not been seen.
      if (hasReplacements && (finer < limit || !hasUnseenChild(node, ray, limit))) return finer;
      return node.distanceAlong(ray, finer, rules);
    };
    return this.#root ? visit(this.#root) : limit;
  }

  /** Returns whether the style or the clipping has changed. */
  #noteLook(): boolean {
    const look = [this.#tileset.style, ...clippingState(this.#tileset)];
    if (sameState(look, this.#look)) return false;
    this.#look = look;
    this.#isCutAway = cutAwayTest(this.#tileset, this.#reading.space);
    return true;
  }

  #nodeFor(tile: TilesetTile): TileNode {
    if (!tile.parent) return (this.#root ??= new TileNode(tile, undefined, this.#reading));
    const parent = this.#nodeFor(tile.parent);
    const node = parent.children.get(tile) ?? new TileNode(tile, parent, this.#reading);
    parent.children.set(tile, node);
    return node;
  }
}

function hasUnseenChild(node: TileNode, ray: Ray, limit: number): boolean {
  const isUnseen = (tile: TilesetTile, known: TileNode | undefined): boolean => {
    if (!rayMeetsBox(known?.box ?? boxOfTile(tile), ray, limit)) return false;
    if (!known) return true;
    return !known.hasContent && (tile.children.length === 0 || hasUnseenChild(known, ray, limit));
  };
  return node.tile.children.some((tile) => isUnseen(tile, node.children.get(tile)));
}
