import {
  Ellipsoid,
  GeographicTilingScheme,
  Rectangle,
  UrlTemplateImageryProvider,
  WebMercatorTilingScheme,
  type ImageryTypes,
  type Request,
  type TilingScheme,
} from 'cesium';
import { WHOLE_GLOBE, type Sector } from '../../geo/sector.js';
import type { StreamOutlet } from '../streams.js';
import { textCredit } from '../credit.js';
import { TileLoads, type TileNeed } from './tile-loads.js';

/** Web Mercator starts from one tile, and longitude and latitude from two. Rows count from the north. */
export type TileScheme = 'mercator' | 'geographic';

/** WebGL turns `ImageData` over as it uploads it, but not a bitmap, which must be upside down already. */
export type TileImage = ImageBitmap | ImageData;

/** A picture of the globe, cut into tiles that halve from level to level. */
export interface TileImages {
  readonly scheme: TileScheme;
  readonly sector: Sector;
  /** Pixels. */
  readonly tileSize: number;
  /** All of this level's tiles in the sector load for a distant view. */
  readonly minLevel: number;
  readonly maxLevel: number;
  /** Plain text. */
  readonly credit: string;
  /** False for a tile that is known to be empty. */
  has(x: number, y: number, level: number): boolean;
  /** Undefined for an empty tile. If it rejects, a coarser tile stands in. */
  load(x: number, y: number, level: number, need: TileNeed): Promise<TileImage | undefined>;
}

/** Degrees, about 5 mm. Cesium throws where rounding leaves a tile on the very edge with none of the rectangle. */
const MARGIN = 4.7e-8;

export function tilingSchemeOf(scheme: TileScheme): TilingScheme {
  const options = { ellipsoid: Ellipsoid.WGS84 };
  return scheme === 'mercator' ? new WebMercatorTilingScheme(options) : new GeographicTilingScheme(options);
}

/** Cesium loses the tiles of a rectangle that crosses 180°, so that gets every longitude. */
function rectangleOf([west, south, east, north]: Sector, tilingScheme: TilingScheme): Rectangle {
  const [left, , right] = west > east ? WHOLE_GLOBE : [west, south, east];
  const padded = Rectangle.fromDegrees(left - MARGIN, south - MARGIN, right + MARGIN, north + MARGIN);
  return Rectangle.simpleIntersection(padded, tilingScheme.rectangle) ?? tilingScheme.rectangle;
}

const emptyTile = (): ImageData => new ImageData(1, 1);

/** Cesium's provider of tiles by column, row and level, with Westerly's loading in place of its own. */
export class StreamedImageryProvider extends UrlTemplateImageryProvider {
  readonly #images: TileImages;
  readonly #outlet: StreamOutlet;
  readonly #loads: TileLoads<TileImage>;

  constructor(images: TileImages, outlet: StreamOutlet) {
    const tilingScheme = tilingSchemeOf(images.scheme);
    super({
      url: '{z}/{x}/{y}',
      tilingScheme,
      rectangle: rectangleOf(images.sector, tilingScheme),
      tileWidth: images.tileSize,
      tileHeight: images.tileSize,
      minimumLevel: images.minLevel,
      maximumLevel: images.maxLevel,
      credit: images.credit ? textCredit(images.credit) : undefined,
      enablePickFeatures: false,
    });
    this.#images = images;
    this.#outlet = outlet;
    this.#loads = new TileLoads(outlet);
    // The source reports each cause once. With no listener, Cesium would log every tile.
    this.errorEvent.addEventListener(() => undefined);
  }

  override requestImage(
    x: number,
    y: number,
    level: number,
    request?: Request,
  ): Promise<ImageryTypes> | undefined {
    const load = async (need: TileNeed): Promise<TileImage> =>
      (await this.#images.load(x, y, level, need)) ?? emptyTile();
    let image: Promise<TileImage> | undefined;
    if (!this.#images.has(x, y, level)) image = this.#loads.handOver(Promise.resolve(emptyTile()));
    else if (request) image = this.#loads.ask(`${level}/${x}/${y}`, load);
    // Only the globe gives a request. Anyone else may never ask again.
    else image = load({ signal: this.#outlet.signal, priority: () => 0 });
    return image as Promise<ImageryTypes> | undefined;
  }
}
