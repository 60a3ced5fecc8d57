/** The contract between the tile builder, which paints, and the engine, which lays its tiles on the terrain. */
import type { Sector } from '../geo/sector.js';
import type { SceneView } from '../view/scene-view.js';
import type { Entry } from './entry.js';
import type { RenderableLayer } from '../layers/layer.js';
import type { SurfaceLayer } from './surface-layer.js';
import type { Span } from '../geo/span.js';

/** A tile of the globe's own terrain, or a cell of ground on 3D Tiles. Surface tiles cover the same ground, one for one. */
export interface TerrainTile {
  /** Equal for tiles on the same ground. */
  readonly key: string;
  readonly sector: Sector;
  readonly parent: TerrainTile | undefined;
  /** Metres: the height at which its scale on screen is judged. Default: that of the ground. */
  readonly altitude?: number;
}

export interface TileFiltering {
  readonly linear: boolean;
  readonly mipmaps: boolean;
}

export interface TileTexture {
  readonly bytes: number;
  /** Replaces a rectangle. Rows run from the north; colours are not premultiplied. */
  write(pixels: Uint8Array, x: number, y: number, width: number, height: number): void;
  /** Scales a rectangle of another texture onto one of this. Each is left, top, right and bottom. */
  copy(source: TileTexture, from: readonly number[], to: readonly number[]): void;
  destroy(): void;
}

/** A texture and the ground it covers, which may be more than the terrain tile it is laid on. */
export interface Drape {
  readonly texture: TileTexture;
  readonly sector: Sector;
}

/** One picture of some layers. */
export interface Draping {
  /** For each of the frame's tiles; undefined where there is nothing to show. */
  readonly drapes: readonly (Drape | undefined)[];
  /** Undefined if the layers' opacities are already in the picture. */
  readonly opacity: number | undefined;
}

export interface DrapeFrame {
  /** A 2D map that shows 180° is drawn in two halves, which share a number. */
  readonly number: number;
  readonly view: SceneView;
  readonly tiles: readonly TerrainTile[];
  createTexture(width: number, height: number, filtering: TileFiltering): TileTexture;
}

export interface TileStats {
  /** Surface tiles painted, in whole or in part, since the window opened. */
  readonly tilesPainted: number;
  /** Texels painted since the window opened. */
  readonly texelsPainted: number;
  /** Texture memory held by the surface tile cache. */
  readonly tileCacheBytes: number;
}

export interface SurfaceTileSource {
  readonly stats: TileStats;
  /** Whether the last frame showed tiles that further frames will sharpen. */
  readonly pending: boolean;
  /** How many tiles wait to be painted between frames. */
  readonly backlog: number;
  /** What a layer paints within `margin` CSS pixels of a span is out of date, because of one entry if it is given. */
  invalidate(layer: RenderableLayer, span: Span, margin: number, cause?: Entry): void;
  invalidateLayer(layer: SurfaceLayer): void;
  /** A layer has changed places with others. Changes of opacity, and of `active`, need no telling. */
  layerMoved(layer: RenderableLayer): void;
  /** What to lay on the frame's tiles, from the bottom to the top. */
  drape(frame: DrapeFrame): Draping[];
  /** Paints the backlog until a time on the `performance.now` clock. */
  paintBacklog(deadline: number): void;
  destroy(): void;
}
