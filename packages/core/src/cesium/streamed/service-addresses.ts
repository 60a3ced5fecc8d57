/** Cesium's providers know how to ask a WMS or a WMTS for a tile. These take the address, and leave the fetching. */
import {
  Resource,
  WebMapServiceImageryProvider,
  WebMapTileServiceImageryProvider,
  type ImageryProvider,
} from 'cesium';
import { tilingSchemeOf, type TileScheme } from './imagery-provider.js';

export type TileAddress = (x: number, y: number, level: number) => Promise<string>;

export interface WmsRequest {
  readonly url: string;
  readonly layers: string;
  readonly scheme: TileScheme;
  /** As the server spells it. */
  readonly crs: string;
  /** Pixels. */
  readonly tileSize: number;
  /** `version`, `format`, `styles` and any others. */
  readonly parameters: Readonly<Record<string, string>>;
}

export interface WmtsRequest {
  /** A template for REST, or else the address for KVP. */
  readonly url: string;
  readonly layer: string;
  readonly style: string;
  readonly format: string;
  readonly matrixSet: string;
  /** The identifier of each level's matrix. */
  readonly matrices: readonly string[];
  readonly dimensions: Readonly<Record<string, string>>;
}

/** Gives its own address in place of the image there. */
class AddressOnly extends Resource {
  override clone(result?: Resource): Resource {
    return super.clone(result ?? new AddressOnly({ url: 'copy' }));
  }

  override fetchImage(): Promise<ImageBitmap> {
    return Promise.resolve(this.url as unknown as ImageBitmap);
  }
}

function addressesOf(provider: ImageryProvider): TileAddress {
  return (x, y, level) => provider.requestImage(x, y, level) as unknown as Promise<string>;
}

export function wmsAddresses({ url, layers, scheme, crs, tileSize, parameters }: WmsRequest): TileAddress {
  return addressesOf(
    new WebMapServiceImageryProvider({
      url: new AddressOnly({ url }),
      layers,
      parameters,
      // One is for version 1.3, whose axis order Cesium knows by it, and the other for those before.
      crs,
      srs: crs,
      tilingScheme: tilingSchemeOf(scheme),
      tileWidth: tileSize,
      tileHeight: tileSize,
      enablePickFeatures: false,
    }),
  );
}

/** Columns and rows are passed on as they are, so it serves for a matrix set of any shape. */
export function wmtsAddresses({
  url,
  layer,
  style,
  format,
  matrixSet,
  matrices,
  dimensions,
}: WmtsRequest): TileAddress {
  return addressesOf(
    new WebMapTileServiceImageryProvider({
      url: new AddressOnly({ url }),
      layer,
      style,
      format,
      tileMatrixSetID: matrixSet,
      tileMatrixLabels: [...matrices],
      dimensions,
    }),
  );
}
