import { Cartesian4, ImageryLayer, TextureMagnificationFilter, TextureMinificationFilter } from 'cesium';
import type { Sector } from '../geo/sector.js';
import type { Drape, SurfaceTileSource, TileFiltering, TileTexture } from '../scene/drape.js';
import type { SceneView } from '../view/scene-view.js';
import {
  ContextLimits,
  Sampler,
  Texture,
  type Context,
  type QuadtreeTile,
  type TileImagery,
} from './internals.js';
import { describeTile } from './terrain-tile.js';

const ANISOTROPY = 8;

class GpuTile implements TileTexture {
  readonly bytes: number;
  readonly #texture: Texture;
  readonly #mipmaps: boolean;
  #mipmapsStale = false;

  constructor(context: Context, width: number, height: number, { linear, mipmaps }: TileFiltering) {
    const { LINEAR, LINEAR_MIPMAP_LINEAR, NEAREST, NEAREST_MIPMAP_NEAREST } = TextureMinificationFilter;
    const sampler = new Sampler({
      minificationFilter: linear
        ? mipmaps
          ? LINEAR_MIPMAP_LINEAR
          : LINEAR
        : mipmaps
          ? NEAREST_MIPMAP_NEAREST
          : NEAREST,
      magnificationFilter: linear ? TextureMagnificationFilter.LINEAR : TextureMagnificationFilter.NEAREST,
      maximumAnisotropy:
        linear && mipmaps ? Math.min(ANISOTROPY, ContextLimits.maximumTextureFilterAnisotropy) : 1,
    });
    this.#texture = new Texture({ context, width, height, flipY: false, sampler });
    this.#mipmaps = mipmaps;
    this.bytes = Math.ceil(width * height * (mipmaps ? 16 / 3 : 4));
  }

  /** Ready to be sampled. */
  get texture(): Texture {
    if (this.#mipmapsStale) this.#texture.generateMipmap();
    this.#mipmapsStale = false;
    return this.#texture;
  }

  write(arrayBufferView: Uint8Array, xOffset: number, yOffset: number, width: number, height: number): void {
    this.#texture.copyFrom({ source: { width, height, arrayBufferView }, xOffset, yOffset });
    this.#mipmapsStale = this.#mipmaps;
  }

  destroy(): void {
    this.#texture.destroy();
  }
}

/** Maps a terrain tile's coordinates, which start in the south-west, onto a texture that starts in the north-west. */
function placement(tile: Sector, drape: Sector): Cartesian4 {
  const [width, height] = [drape[2] - drape[0], drape[3] - drape[1]];
  return new Cartesian4(
    (tile[0] - drape[0]) / width,
    (drape[3] - tile[1]) / height,
    (tile[2] - tile[0]) / width,
    (tile[1] - tile[3]) / height,
  );
}

/**
 * Lays surface tiles on the terrain. Each is lent to its terrain tile as one more image, only while the
 * globe makes its commands. So it is in no imagery collection, never loads, and is never a frame late.
 */
export class Draper {
  /** Only carries the default alpha, brightness and so on that the globe reads for each image. */
  readonly #settings = new ImageryLayer();
  readonly #wholeTile = new Cartesian4(0, 0, 1, 1);

  /** Returns the function that takes the tiles back. */
  lend(
    source: SurfaceTileSource,
    tiles: readonly QuadtreeTile[],
    context: Context,
    view: SceneView,
    frame: number,
  ): () => void {
    const drapes = source.drape({
      number: frame,
      view,
      tiles: tiles.map(describeTile),
      createTexture: (width, height, filtering) => new GpuTile(context, width, height, filtering),
    });
    const loans = tiles.flatMap((tile, i) => {
      const [drape, list] = [drapes[i], tile.data?.imagery];
      if (!drape || !list) return [];
      // Cesium stops dividing where terrain and imagery have no more detail, but shapes always do.
      for (const child of tile.children) child.upsampledFromParent = false;
      const imagery = this.#imageryFor(tile, drape);
      list.push(imagery);
      return { list, imagery };
    });
    // Not simply the last: a tile that is still loading may gain images of its own in between.
    return () => loans.forEach(({ list, imagery }) => list.splice(list.indexOf(imagery), 1));
  }

  #imageryFor(tile: QuadtreeTile, { texture, sector }: Drape): TileImagery {
    return {
      readyImagery: { imageryLayer: this.#settings, texture: (texture as GpuTile).texture },
      textureCoordinateRectangle: this.#wholeTile,
      textureTranslationAndScale: placement(describeTile(tile).sector, sector),
      useWebMercatorT: false,
    };
  }
}
