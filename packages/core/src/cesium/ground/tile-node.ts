import type { Extent } from '../../geo/extent.js';
import { addScaled, cross, dot, magnitude, normalize, type Ray, type Vec3 } from '../../geo/vector.js';
import type { DrapeTarget } from '../../ground/drape-cells.js';
import { extentOfBox, type OrientedBox } from '../../ground/oriented-box.js';
import type { Space } from '../../view/space.js';
import type { TileModel, TilesetTile } from '../internals.js';
import { readTriangles, type ModelTriangles } from './model-triangles.js';

/** Metres by which a tile's own volume is grown: content often touches it, or sticks out by a rounding. */
const VOLUME_SLACK = 0.1;
/** `Cesium3DTileRefine.ADD`. */
const ADD = 0;

const UNIT_AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function boxOfTile(tile: TilesetTile): OrientedBox {
  const { halfAxes, center: middle } = tile.boundingVolume.boundingVolume;
  const center: Vec3 = [middle.x, middle.y, middle.z];
  const columns = halfAxes && [0, 3, 6].map((at): Vec3 => [halfAxes[at], halfAxes[at + 1], halfAxes[at + 2]]);
  const axes = columns?.map(normalize);
  const isSquare = axes && Math.abs(dot(cross(axes[0], axes[1]), axes[2])) > 1 - 1e-6;
  if (columns && isSquare)
    return { center, axes, halves: columns.map((column) => magnitude(column) + VOLUME_SLACK) };
  return { center, axes: UNIT_AXES, halves: UNIT_AXES.map(() => tile.boundingSphere.radius + VOLUME_SLACK) };
}

export interface TileReading {
  readonly space: Space;
  /** Told when a tile's triangles cannot be read. That tile is then not ground. */
  readonly onFault: (cause: unknown) => void;
}

/** What a ray passes through. */
export interface RayRules {
  readonly passesBackFaces: boolean;
  readonly isCutAway: ((point: Vec3) => boolean) | undefined;
}

/** A style may hide a feature or make it glass. */
function isSolid({ content }: TileModel, featureId: number | undefined): boolean {
  if (featureId === undefined || featureId >= content.featuresLength) return true;
  const feature = content.getFeature(featureId);
  return !feature || (feature.show && feature.color.alpha === 1);
}

/** A 3D tile that has been drawn, or has one below it that has. Its triangles are read when a ray first needs them. */
export class TileNode implements DrapeTarget {
  readonly tile: TilesetTile;
  readonly parent: TileNode | undefined;
  readonly box: OrientedBox;
  /** Whether finer tiles are drawn beside it, and not in its place. */
  readonly additive: boolean;
  readonly children = new Map<TilesetTile, TileNode>();
  /** The last frame in which it was drawn, and in which any tile below it was. */
  drawnAt = -1;
  finerDrawnAt = -1;
  readonly #reading: TileReading;
  readonly #models = new Map<TileModel, ModelTriangles | undefined>();
  #extent: Extent | undefined;

  constructor(tile: TilesetTile, parent: TileNode | undefined, reading: TileReading) {
    this.tile = tile;
    this.parent = parent;
    this.box = boxOfTile(tile);
    this.additive = tile.refine === ADD;
    this.#reading = reading;
  }

  get extent(): Extent {
    return (this.#extent ??= extentOfBox(this.box, this.#reading.space));
  }

  get hasContent(): boolean {
    for (const model of this.#models.keys()) if (!model.isDestroyed()) return true;
    return false;
  }

  /** Whether it gave the heights of its ground when that was last on screen. */
  get isCurrent(): boolean {
    if (this.drawnAt < 0 || (!this.additive && this.finerDrawnAt > this.drawnAt)) return false;
    for (let above = this.parent; above; above = above.parent)
      if (!above.additive && above.drawnAt > this.drawnAt) return false;
    return true;
  }

  /** Returns whether the model is new. */
  addModel(model: TileModel): boolean {
    if (this.#models.has(model)) return false;
    this.#models.set(model, undefined);
    return true;
  }

  /** Drops what Cesium has unloaded, here and below. Returns whether anything is left. */
  prune(): boolean {
    for (const model of this.#models.keys()) if (model.isDestroyed()) this.#models.delete(model);
    for (const [tile, child] of this.children) if (!child.prune()) this.children.delete(tile);
    return this.#models.size + this.children.size > 0;
  }

  /** Metres along a unit ray to its own triangles, or `limit` if it meets none before that. */
  distanceAlong(ray: Ray, limit: number, { passesBackFaces, isCutAway }: RayRules): number {
    let nearest = limit;
    for (const model of this.#models.keys()) {
      for (const { mesh, doubleSided, features } of this.#trianglesOf(model)?.parts ?? []) {
        nearest = mesh.distanceAlong(ray, nearest, (distance, vertex, facesRay) => {
          if (!facesRay && passesBackFaces && !doubleSided) return false;
          return (
            isSolid(model, features?.[vertex]) && !isCutAway?.(addScaled(ray.origin, ray.direction, distance))
          );
        });
      }
    }
    return nearest;
  }

  altitudesWithin(outline: readonly Vec3[]): readonly [number, number] | undefined {
    const altitudes: number[] = [];
    for (const model of this.#models.keys()) {
      const { parts = [], complete = true } = this.#trianglesOf(model) ?? {};
      if (!complete) return [this.extent.minAltitude, this.extent.maxAltitude];
      for (const point of parts.flatMap(({ mesh }) => mesh.extremesWithin(outline) ?? []))
        altitudes.push(this.#reading.space.toPosition(point)[2]);
    }
    return altitudes.length > 0 ? [Math.min(...altitudes), Math.max(...altitudes)] : undefined;
  }

  #trianglesOf(model: TileModel): ModelTriangles | undefined {
    if (model.isDestroyed()) return undefined;
    let triangles = this.#models.get(model);
    try {
      triangles ??= readTriangles(model, this.#reading.space);
    } catch (cause) {
      triangles = { parts: [], complete: false };
      this.#reading.onFault(cause);
    }
    this.#models.set(model, triangles);
    return triangles;
  }
}
