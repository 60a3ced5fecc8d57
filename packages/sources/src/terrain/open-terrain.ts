import { checkOptions, type TileHeights } from '@westerly/core/internal';
import { loadSeaLevel } from '@westerly/formats/internal';
import { openCog } from '../cog/open-cog.js';
import { checkAddress, type SourceAddress } from '../net/options.js';
import { shownAddress, SourceError } from '../net/source-error.js';
import { Feed, type Line } from '../pyramid/feed.js';
import { checkUse, DEFAULT_CACHE_BUDGET } from '../pyramid/raster-options.js';
import { kindByContent, kindByName } from '../pyramid/source-kind.js';
import { openTiles } from '../tiles/open-tiles.js';
import { HeightSource } from './height-source.js';
import { HeightTiles, type HeightEncoding } from './height-tiles.js';
import { KIND_NAMES, OPTION_USES, TERRAIN_CHECKS, type TerrainOptions } from './options.js';
import { StreamedTerrain } from './streamed-terrain.js';

/** As a TileJSON or PMTiles spells them. */
const STATED_ENCODINGS = new Map<unknown, HeightEncoding>([
  ['terrarium', 'terrarium'],
  ['mapbox', 'terrain-rgb'],
  ['terrain-rgb', 'terrain-rgb'],
]);
/** Metres. Beyond the deepest trench and the highest peak, a number can only mark a hole. */
const FARTHEST_GROUND = 12_000;

type OpenHeights = (
  address: string | Blob,
  options: TerrainOptions,
  line: Line,
  signal?: AbortSignal,
) => Promise<TileHeights>;

function settingsOf({ bathymetry = true, cacheBudget = DEFAULT_CACHE_BUDGET }: TerrainOptions): {
  floor: number;
  cacheBudget: number;
} {
  return { floor: bathymetry ? -Infinity : 0, cacheBudget };
}

const openHeightTiles: OpenHeights = async (address, options, line, signal) => {
  const tiles = await openTiles(address, line.connection, {
    ...options,
    signal,
    onReplaced: () => line.replaced(),
  });
  if (tiles.type === 'mvt' || tiles.type === 'mlt')
    throw new SourceError('unsupported', `${shownAddress(address)} holds vector tiles, and not heights.`);
  const encoding = options.encoding ?? STATED_ENCODINGS.get(tiles.metadata.encoding);
  if (!encoding) {
    const problem = `${shownAddress(address)} does not say how its colours give heights`;
    throw new TypeError(`encoding must be 'terrarium' or 'terrain-rgb', since ${problem}`);
  }
  const seaLevel = options.geoid === false ? undefined : await loadSeaLevel();
  const pyramid = new HeightTiles(tiles, encoding);
  return new HeightSource(pyramid, line, {
    ...settingsOf(options),
    sector: pyramid.reach,
    credit: tiles.credit,
    seaLevel,
  });
};

const openCogHeights: OpenHeights = async (address, options, line, signal) => {
  const { band, nodata, crs, sector, credit = '' } = options;
  const cog = await openCog(
    address,
    line.connection,
    { bands: band ? [band] : undefined, nodata, crs, sector },
    signal,
  );
  if (cog.tiff.isInColor && band === undefined) {
    const problem = `${shownAddress(address)} is a picture in colour. If one of its bands holds heights, name it with the band option.`;
    throw new SourceError('unsupported', problem);
  }
  const { metresPerUnit = 1, from } = (await cog.tiff.heights()) ?? {};
  const seaLevel = (options.geoid ?? from !== 'ellipsoid') ? await loadSeaLevel() : undefined;
  const pyramid = cog.pyramidOf(async (bands) => {
    const cells = await cog.tiff.toValues(bands);
    for (let i = 0; i < cells.length; i++) {
      const metres = cells[i] * metresPerUnit;
      cells[i] = Math.abs(metres) <= FARTHEST_GROUND ? metres : NaN;
    }
    return cells;
  });
  return new HeightSource(pyramid, line, { ...settingsOf(options), sector: cog.sector, credit, seaLevel });
};

export const openHeights: OpenHeights = async (address, options, line, signal) => {
  const stated = kindByName(address) ?? (options.encoding && 'tiles');
  const kind = stated ?? (await kindByContent(address, line.connection, signal));
  if (!kind)
    throw new SourceError('unsupported', `${shownAddress(address)} is not a GeoTIFF, TileJSON or PMTiles.`);
  checkUse(options, kind, OPTION_USES, KIND_NAMES);
  return (kind === 'tiles' ? openHeightTiles : openCogHeights)(address, options, line, signal);
};

/**
 * Opens ground to stream: a Cloud-Optimised GeoTIFF or, with `encoding`, Terrarium or Terrain-RGB tiles from a
 * `{z}/{x}/{y}` template, TileJSON or PMTiles. A GeoTIFF or PMTiles may be a local file.
 *
 * @example
 * wwd.terrain = await openTerrain('https://example.com/{z}/{x}/{y}.png', { encoding: 'terrarium', maxZoom: 14 });
 *
 * @throws A `SourceError` if the source cannot be reached or understood.
 */
export async function openTerrain(
  source: SourceAddress,
  options: TerrainOptions = {},
): Promise<StreamedTerrain> {
  const address = checkAddress('source', source);
  const given = { ...checkOptions('openTerrain', options, TERRAIN_CHECKS) };
  const feed = await Feed.open(given, (line, signal) => openHeights(address, given, line, signal));
  return new StreamedTerrain(feed, address, given);
}
