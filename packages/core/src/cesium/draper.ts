import { Cartesian4, ImageryLayer, TextureMagnificationFilter, TextureMinificationFilter } from 'cesium';
import type { Sector } from '../geo/sector.js';
import { norm } from '../geo/vector.js';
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
/** Up to this many texels in a pixel, one bilinear sample is enough, and is sharper and quicker than mipmaps. */
const MOST_UNFILTERED = 1.9;

class GpuTile implements TileTexture {
  readonly bytes: number;
  readonly width: number;
  readonly height: number;
  readonly #texture: Texture;
  readonly #plain: object;
  readonly #mipmapped: object | undefined;
  #mipmapsStale = false;

  constructor(context: Context, width: number, height: number, { linear, mipmaps }: TileFiltering) {
    const { LINEAR, LINEAR_MIPMAP_LINEAR, NEAREST, NEAREST_MIPMAP_NEAREST } = TextureMinificationFilter;
    const magnificationFilter = linear
      ? TextureMagnificationFilter.LINEAR
      : TextureMagnificationFilter.NEAREST;
    this.#plain = new Sampler({ minificationFilter: linear ? LINEAR : NEAREST, magnificationFilter });
    this.#mipmapped = mipmaps
      ? new Sampler({
          minificationFilter: linear ? LINEAR_MIPMAP_LINEAR : NEAREST_MIPMAP_NEAREST,
          magnificationFilter,
          maximumAnisotropy: linear ? Math.min(ANISOTROPY, ContextLimits.maximumTextureFilterAnisotropy) : 1,
        })
      : undefined;
    this.#texture = new Texture({ context, width, height, flipY: false, sampler: this.#plain });
    this.width = width;
    this.height = height;
    this.bytes = Math.ceil(width * height * (mipmaps ? 16 / 3 : 4));
  }

  /** The texture, ready to be shown at so many texels to a pixel. Mipmaps are made only when they are needed. */
  prepare(texelsPerPixel: number): Texture {
    const sampler = (texelsPerPixel > MOST_UNFILTERED && this.#mipmapped) || this.#plain;
    if (sampler !== this.#plain && this.#mipmapsStale) {
      this.#texture.generateMipmap();
      this.#mipmapsStale = false;
    }
    if (this.#texture.sampler !== sampler) this.#texture.sampler = sampler;
    return this.#texture;
  }

  write(arrayBufferView: Uint8Array, xOffset: number, yOffset: number, width: number, height: number): void {
    this.#texture.copyFrom({ source: { width, height, arrayBufferView }, xOffset, yOffset });
    this.#mipmapsStale = true;
  }

  destroy(): void {
    this.#texture.destroy();
  }
}

/** The most texels that fall in a device pixel along any side of a drape, on average over that side. */
function minification({ texture, sector: [west, south, east, north] }: Drape, view: SceneView): number {
  const { width, height } = texture as GpuTile;
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ].map(([longitude, latitude]) => view.project(view.toPoint([longitude, latitude])));
  const ratios = corners.map((from, side) => {
    const to = corners[(side + 1) % 4];
    return from && to ? (side % 2 ? height : width) / norm(to.x - from.x, to.y - from.y) : Infinity;
  });
  // Seen at a slant, a tile may be squeezed along a diagonal while its sides stay long.
  const [a, b, c, d] = corners;
  const area = a && b && c && d ? Math.abs((c.x - a.x) * (d.y - b.y) - (c.y - a.y) * (d.x - b.x)) / 2 : 0;
  return Math.max(...ratios, (width * height) / area / Math.max(Math.min(...ratios), 1)) / view.pixelRatio;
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
      const imagery = this.#imageryFor(tile, drape, view);
      list.push(imagery);
      return { list, imagery };
    });
    return () => loans.forEach(({ list, imagery }) => list.splice(list.indexOf(imagery), 1));
  }

  #imageryFor(tile: QuadtreeTile, drape: Drape, view: SceneView): TileImagery {
    const texture = (drape.texture as GpuTile).prepare(minification(drape, view));
    return {
      readyImagery: { imageryLayer: this.#settings, texture },
      textureCoordinateRectangle: this.#wholeTile,
      textureTranslationAndScale: placement(describeTile(tile).sector, drape.sector),
      useWebMercatorT: false,
    };
  }
}
