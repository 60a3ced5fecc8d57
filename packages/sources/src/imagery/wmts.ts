/** A Web Map Tile Service, by KVP or REST, in any tile matrix set. */
import { boundingSector, type Position, type Sector } from '@westerly/core';
import {
  outOfRange,
  quote,
  sectorWidth,
  unionOfSectors,
  WHOLE_GLOBE,
  wmtsAddresses,
  type TileAddress,
} from '@westerly/core/internal';
import { loadCrs, type Crs, type XmlElement } from '@westerly/formats/internal';
import type { Need } from '../net/scheduler.js';
import { shownAddress, SourceError } from '../net/source-error.js';
import { decodeBitmap, pixelsOf } from '../pyramid/decode-image.js';
import type { Line } from '../pyramid/feed.js';
import { blendColors } from '../pyramid/interpolate.js';
import { unitSizeIn, type Level, type Pyramid } from '../pyramid/pyramid.js';
import { DEFAULT_CACHE_BUDGET } from '../pyramid/raster-options.js';
import { plainText } from '../tiles/credit.js';
import {
  chooseFormat,
  elementsAt,
  notOffered,
  sectorOfBox,
  textAt,
  textsAt,
  withoutRequest,
  type Capabilities,
} from './capabilities.js';
import { levelsOf, matrixSetOf, quadtreeOf, type MatrixSet } from './matrix-set.js';
import type { ImageryOptions } from './options.js';
import type { Picture } from './picture.js';
import { servedPicture } from './served-tiles.js';
import { warpedImages } from './warped-tiles.js';

/** A set with only the matrices that a layer has, and the tiles of each where the layer says. */
interface LinkedSet extends MatrixSet {
  readonly limits: ReadonlyMap<string, readonly number[]>;
}

/** `index` is that of a matrix. Undefined for an empty tile. */
type FetchTile = (
  column: number,
  row: number,
  index: number,
  need: Need,
) => Promise<Uint8Array<ArrayBuffer> | undefined>;

/** The names in a template that Cesium fills in, as it spells them. */
const TEMPLATE_NAMES = ['TileMatrixSet', 'TileMatrix', 'TileRow', 'TileCol', 'Style', 'Layer'];
/** Tiles that may be fetched to show a layer from farther away than its first matrix is meant for. */
const MOST_TOP_TILES = 32;

const idOf = (element: XmlElement): string => textAt(element, 'identifier') ?? '';

function chooseLayer(layers: readonly XmlElement[], wanted: ImageryOptions['layers']): XmlElement {
  const [name, ...others] = [wanted].flat();
  if (others.length > 0) throw outOfRange('layers', 'one name for a WMTS', wanted);
  const layer =
    name === undefined && layers.length === 1 ? layers[0] : layers.find((each) => idOf(each) === name);
  if (!layer) throw notOffered('layers', layers.map(idOf), name);
  return layer;
}

function chooseStyle(layer: XmlElement, wanted: string | undefined): string {
  const styles = elementsAt(layer, 'style');
  const names = styles.map(idOf);
  if (wanted && names.length > 0 && !names.includes(wanted)) throw notOffered('style', names, wanted);
  const usual =
    styles.find(({ attributes }) => ['true', '1'].includes(attributes.isdefault ?? '')) ?? styles[0];
  return wanted ?? (usual ? idOf(usual) : 'default');
}

function linkedSets(layer: XmlElement, contents: XmlElement): LinkedSet[] {
  const elements = elementsAt(contents, 'tilematrixset');
  return elementsAt(layer, 'tilematrixsetlink').flatMap((link) => {
    const element = elements.find((each) => idOf(each) === textAt(link, 'tilematrixset'));
    if (!element) return [];
    const set = matrixSetOf(element);
    const limits = new Map(
      elementsAt(link, 'tilematrixsetlimits', 'tilematrixlimits').map((limit) => [
        textAt(limit, 'tilematrix') ?? '',
        ['mintilecol', 'mintilerow', 'maxtilecol', 'maxtilerow'].map((name) => Number(textAt(limit, name))),
      ]),
    );
    const limited = set.matrices.filter(({ id }) => limits.has(id));
    const matrices = limited.length > 0 ? limited : set.matrices;
    return matrices.length > 0 ? { ...set, matrices, limits } : [];
  });
}

function chooseSet(sets: readonly LinkedSet[], wanted: string | undefined): LinkedSet {
  const schemes = sets.map((set) => quadtreeOf(set)?.scheme);
  const usual = sets[schemes.indexOf('mercator')] ?? sets[schemes.indexOf('geographic')] ?? sets[0];
  const set = wanted === undefined ? usual : sets.find(({ id }) => id === wanted);
  if (!set)
    throw notOffered(
      'matrixSet',
      sets.map(({ id }) => id),
      wanted,
    );
  return set;
}

/** The layer's defaults, and over them the caller's, whose names may be in any case. */
function dimensionsOf(
  layer: XmlElement,
  parameters: ImageryOptions['parameters'] = {},
): Record<string, string> {
  const stated = elementsAt(layer, 'dimension').map((each) => [
    idOf(each),
    textAt(each, 'default') ?? textAt(each, 'value') ?? '',
  ]);
  const dimensions: Record<string, string> = Object.fromEntries(stated);
  for (const [key, value] of Object.entries(parameters))
    dimensions[spellingOf(key, Object.keys(dimensions))] = String(value);
  return dimensions;
}

function spellingOf(name: string, known: readonly string[]): string {
  return known.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name;
}

/** Where GetTile takes KVP. One that answered GetCapabilities is known to be within reach, unlike what it states. */
function kvpAddress({ root, url, endpoint }: Capabilities): string | undefined {
  const getTile = elementsAt(root, 'operationsmetadata', 'operation').find(
    ({ attributes }) => attributes.name === 'GetTile',
  );
  const get = elementsAt(getTile, 'dcp', 'http', 'get').find((each) => {
    const encodings = textsAt(each, 'constraint', 'allowedvalues', 'value');
    return encodings.length === 0 || encodings.includes('KVP');
  });
  return get && (endpoint ?? withoutRequest(new URL(get.attributes.href ?? '', url).href));
}

function addressesOf(
  capabilities: Capabilities,
  layer: XmlElement,
  set: MatrixSet,
  options: ImageryOptions,
): TileAddress {
  const resources = elementsAt(layer, 'resourceurl').filter(
    ({ attributes }) => attributes.resourcetype === 'tile',
  );
  const kvp = kvpAddress(capabilities);
  const restFormats = resources.map(({ attributes }) => attributes.format ?? '');
  const format = chooseFormat(
    [...new Set([...(kvp ? textsAt(layer, 'format') : []), ...restFormats])],
    options.format,
  );
  const template = resources[restFormats.indexOf(format)]?.attributes.template;
  const dimensions = dimensionsOf(layer, options.parameters);
  const request = {
    layer: idOf(layer),
    style: chooseStyle(layer, options.style),
    format,
    matrixSet: set.id,
    matrices: set.matrices.map(({ id }) => id),
  };
  if (kvp && (capabilities.endpoint || !template)) return wmtsAddresses({ ...request, url: kvp, dimensions });
  if (!template)
    throw new SourceError(
      'unsupported',
      `The WMTS at ${shownAddress(capabilities.url)} gives its tiles by neither KVP nor REST.`,
    );
  const names = [...TEMPLATE_NAMES, ...Object.keys(dimensions)];
  const placeholder = /(?:\{|%7B)(.*?)(?:\}|%7D)/gi;
  const url = new URL(template, capabilities.url).href.replace(
    placeholder,
    (_, name: string) => `{${spellingOf(name, names)}}`,
  );
  return wmtsAddresses({ ...request, url, dimensions: { ...dimensions, Layer: request.layer } });
}

/** Servers answer a tile outside their limits with an error, so none is asked for. */
function tileFetcher(
  { matrices, limits }: LinkedSet,
  addressOf: TileAddress,
  { connection }: Line,
): FetchTile {
  return async (column, row, index, need) => {
    const { id, columns, rows } = matrices[index];
    const [left, top, right, bottom] = limits.get(id) ?? [0, 0, Infinity, Infinity];
    if (column < left || column > right || column >= columns || row < top || row > bottom || row >= rows)
      return undefined;
    return (await connection.get(await addressOf(column, row, index), need))?.bytes;
  };
}

/** A layer may state several boxes, such as one for each side of 180°. */
function sectorOfLayer(layer: XmlElement): Sector | undefined {
  const sectors = elementsAt(layer, 'wgs84boundingbox').flatMap((box) => {
    const corners = ['lowercorner', 'uppercorner'].flatMap((name) => textAt(box, name)?.split(/\s+/));
    const sector = sectorOfBox(corners.map(Number));
    return sector ? [sector] : [];
  });
  return unionOfSectors(sectors);
}

/** For a layer that states no bounds. */
function sectorOfLevel({ width, height, scaleX, scaleY, offsetX, offsetY }: Level, crs: Crs): Sector {
  const shares = Array.from({ length: 17 }, (_, i) => i / 16);
  const places = shares.flatMap((down) =>
    shares.map((across): Position =>
      crs.toWgs84((across * width - 0.5 - offsetX) / scaleX, (down * height - 0.5 - offsetY) / scaleY),
    ),
  );
  const isOnGlobe = places.every(
    ([longitude, latitude]) => Number.isFinite(longitude) && Math.abs(latitude) <= 90,
  );
  const sector = isOnGlobe ? boundingSector(places) : undefined;
  return sector && sectorWidth(sector) < 180 ? sector : WHOLE_GLOBE;
}

async function pyramidOf(set: LinkedSet, stated: Sector | undefined, fetchTile: FetchTile): Promise<Pyramid> {
  const crs = await loadCrs(set.crs).catch((cause: unknown) => {
    const problem = `The tile matrix set ${quote(set.id)} is in ${quote(set.crs)}, which is not a known coordinate system.`;
    throw new SourceError('unsupported', problem, { cause });
  });
  const levels = await levelsOf(set, crs, stated);
  const reach = stated ?? sectorOfLevel(levels[0], crs);
  const locate: Pyramid['locate'] = (longitude, latitude) => crs.fromWgs84(longitude, latitude);
  const unitSize = unitSizeIn(locate, reach);
  const { scaleX, blockWidth } = levels[levels.length - 1];
  const tileSpan = (blockWidth / scaleX) * unitSize;
  const tilesInReach = (sectorWidth(reach) / tileSpan + 1) * ((reach[3] - reach[1]) / tileSpan + 1);
  return {
    levels,
    reach,
    unitSize,
    wraps: false,
    fillsGaps: false,
    hasSmallTop: Math.min(tilesInReach, set.matrices[0].columns * set.matrices[0].rows) <= MOST_TOP_TILES,
    locate,
    async loadBlock(level, column, row, need) {
      const index = levels.length - 1 - level;
      const { id, tileWidth, tileHeight } = set.matrices[index];
      const bytes = await fetchTile(column, row, index, need);
      if (!bytes) return undefined;
      const bitmap = await decodeBitmap(bytes, `Imagery tile ${id}/${column}/${row}`, {});
      const { data } = pixelsOf(bitmap, tileWidth, tileHeight);
      bitmap.close();
      return { width: tileWidth, cells: new Uint32Array(data.buffer) };
    },
  };
}

export async function openWmts(
  capabilities: Capabilities,
  options: ImageryOptions,
  line: Line,
): Promise<Picture> {
  const { root, query } = capabilities;
  const [contents] = elementsAt(root, 'contents');
  const layer = chooseLayer(elementsAt(contents, 'layer'), options.layers ?? query.get('layer'));
  const set = chooseSet(linkedSets(layer, contents), options.matrixSet ?? query.get('tilematrixset'));
  const fetchTile = tileFetcher(set, addressesOf(capabilities, layer, set, options), line);
  const sector = options.sector ?? sectorOfLayer(layer);
  const credit = options.credit ?? plainText(textAt(root, 'serviceprovider', 'providername') ?? '');

  const quadtree = quadtreeOf(set);
  if (!quadtree) {
    const pyramid = await pyramidOf(set, sector, fetchTile);
    const { cacheBudget = DEFAULT_CACHE_BUDGET } = options;
    return {
      images: warpedImages({ pyramid, interpolate: blendColors, credit, cacheBudget }, line),
      sector: pyramid.reach,
    };
  }
  const { scheme, firstLevel } = quadtree;
  return servedPicture(
    {
      scheme,
      sector: sector ?? WHOLE_GLOBE,
      tileSize: set.matrices[0].tileWidth,
      minLevel: firstLevel,
      maxLevel: firstLevel + set.matrices.length - 1,
      credit,
      fetch: (x, y, level, need) => fetchTile(x, y, level - firstLevel, need),
    },
    line,
  );
}
