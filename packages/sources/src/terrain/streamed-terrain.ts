import type { ElevationModel, ElevationRequest, Extent, Grid, Position, Sector } from '@westerly/core';
import {
  CONNECT_TERRAIN,
  connectTerrain,
  type ConnectedTerrain,
  type StreamOutlet,
  type TerrainStream,
  type TileHeights,
} from '@westerly/core/internal';
import type { Feed } from '../pyramid/feed.js';
import { savedOptions } from '../pyramid/raster-options.js';
import { gridHeights, HeightStack } from './height-stack.js';
import type { TerrainOptions } from './options.js';

/**
 * Ground that stays on a server, or in a file, and is read as views and measurements need it.
 * `openTerrain` makes one. Any number of windows and globes can share it.
 *
 * @example
 * const terrain = await openTerrain('https://example.com/alps.tif');
 * wwd.terrain = terrain;
 * const [height] = await new Globe({ elevation: terrain }).sampleElevations([[7.6586, 45.9763]]);
 */
export class StreamedTerrain implements ElevationModel, TerrainStream {
  readonly kind = 'StreamedTerrain';
  /** The address that it was opened from. Undefined for a local file. */
  readonly url: string | undefined;
  readonly #feed: Feed<TileHeights>;
  readonly #options: TerrainOptions;

  /** @internal */
  constructor(feed: Feed<TileHeights>, address: string | Blob, options: TerrainOptions) {
    this.url = typeof address === 'string' ? address : undefined;
    this.#feed = feed;
    this.#options = savedOptions(options);
  }

  /** Where it has ground. */
  get sector(): Sector {
    return this.#feed.content.sector;
  }

  /** Plain text, which a window shows. Empty if there is none. */
  get credit(): string {
    return this.#feed.content.credit;
  }

  /** Metres between the samples of its best level, in the middle of its sector. */
  get resolution(): number {
    return this.#feed.content.resolution;
  }

  /** The least and greatest heights read so far, and 0. */
  get range(): readonly [min: number, max: number] {
    return this.#feed.content.range;
  }

  /** Metres above the ellipsoid, from what has been fetched already. NaN where nothing has. */
  elevationAt(longitude: number, latitude: number): number {
    return this.#feed.content.elevationAt(longitude, latitude);
  }

  /** Metres above the ellipsoid at the best level, or at that which `request` needs. NaN where there is no ground. */
  async sampleElevations(
    positions: readonly Position[],
    request?: ElevationRequest,
  ): Promise<readonly number[]> {
    const heights = await this.#feed.latest();
    try {
      return await heights.sampleElevations(positions, request);
    } catch (error) {
      this.#feed.notice(error);
      throw error;
    }
  }

  /** So that `wwd.goTo` frames it. */
  getExtent(): Extent {
    const [minAltitude, maxAltitude] = this.range;
    return { sector: this.sector, minAltitude, maxAltitude };
  }

  /** What opens it again, with `url`. Headers, signing and other options of requests are left out. */
  toOptions(): TerrainOptions {
    return { ...this.#options };
  }

  [CONNECT_TERRAIN](outlet: StreamOutlet, all: readonly (Grid | TerrainStream)[]): ConnectedTerrain {
    const members = all.map((member) => {
      if (!(#feed in member)) return gridHeights(member as Grid);
      member.#feed.attach(outlet, member);
      return member.#feed.content;
    });
    return connectTerrain(members.length > 1 ? new HeightStack(members) : members[0], outlet);
  }
}
