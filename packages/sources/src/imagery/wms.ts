/** A Web Map Service, versions 1.1 and 1.3. */
import type { Sector } from '@westerly/core';
import {
  outOfRange,
  unionOfSectors,
  WHOLE_GLOBE,
  wmsAddresses,
  type TileScheme,
} from '@westerly/core/internal';
import type { XmlElement } from '@westerly/formats/internal';
import { shownAddress, SourceError } from '../net/source-error.js';
import type { Line } from '../pyramid/feed.js';
import { MERCATOR_LIMIT } from '../pyramid/mercator.js';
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
import type { ImageryOptions } from './options.js';
import type { Picture } from './picture.js';
import { servedPicture, USUAL_TILE_SIZE, zoomOfFirstLevel } from './served-tiles.js';

/** With what it inherits from the layers that it lies in. */
interface WmsLayer {
  readonly name: string | undefined;
  readonly isGroup: boolean;
  /** In upper case. */
  readonly systems: readonly string[];
  readonly sector: Sector | undefined;
  readonly credit: string | undefined;
}

export const MERCATOR_CODES = ['EPSG:3857', 'EPSG:900913', 'EPSG:3785', 'EPSG:102100', 'EPSG:102113'];
/** WGS84 first. The others are within two metres of it. */
export const GEOGRAPHIC_CODES = [
  'EPSG:4326',
  'CRS:84',
  'EPSG:4258',
  'EPSG:4269',
  'CRS:83',
  'EPSG:4283',
  'EPSG:4490',
];
/** A WMS draws at any scale. Pixels here are 4 cm. */
const USUAL_MAX_ZOOM = 22;

function sectorOfLayer(layer: XmlElement): Sector | undefined {
  const [box] = elementsAt(layer, 'ex_geographicboundingbox');
  const [older] = elementsAt(layer, 'latlonboundingbox');
  const sides = box
    ? ['westboundlongitude', 'southboundlatitude', 'eastboundlongitude', 'northboundlatitude'].map((side) =>
        textAt(box, side),
      )
    : ['minx', 'miny', 'maxx', 'maxy'].map((side) => older?.attributes[side]);
  return sectorOfBox(sides.map(Number));
}

function layersIn(parent: XmlElement, inherited?: WmsLayer): WmsLayer[] {
  return elementsAt(parent, 'layer').flatMap((element) => {
    // Old servers list several systems in one element.
    const own = [...textsAt(element, 'crs'), ...textsAt(element, 'srs')].flatMap((text) =>
      text.toUpperCase().split(/\s+/),
    );
    const above = inherited?.systems ?? [];
    const layer: WmsLayer = {
      name: textAt(element, 'name'),
      isGroup: elementsAt(element, 'layer').length > 0,
      // A root may list thousands, so each of its layers copies only those that can be used.
      systems: [...above, ...own.filter((code) => schemeOf(code) && !above.includes(code))],
      sector: sectorOfLayer(element) ?? inherited?.sector,
      credit: textAt(element, 'attribution', 'title') ?? inherited?.credit,
    };
    return [layer, ...layersIn(element, layer)];
  });
}

function schemeOf(code: string): TileScheme | undefined {
  if (MERCATOR_CODES.includes(code)) return 'mercator';
  return GEOGRAPHIC_CODES.includes(code) ? 'geographic' : undefined;
}

function chooseLayers(all: readonly WmsLayer[], wanted: ImageryOptions['layers']): WmsLayer[] {
  const named = all.filter(({ name }) => name !== undefined);
  const names = named.map(({ name }) => String(name));
  if (!wanted) {
    const leaves = named.filter(({ isGroup }) => !isGroup);
    if (leaves.length === 1) return leaves;
    throw notOffered('layers', names, wanted);
  }
  return (typeof wanted === 'string' ? wanted.split(',') : wanted).map((name) => {
    if (!names.includes(name)) throw notOffered('layers', names, name);
    return named[names.indexOf(name)];
  });
}

/** Web Mercator keeps the shapes of labels and symbols, but has no poles. */
function chooseSystem(
  layers: readonly WmsLayer[],
  sector: Sector,
  wanted: ImageryOptions['crs'],
  url: string,
): string {
  const isPolar = Math.max(-sector[1], sector[3]) > MERCATOR_LIMIT + 0.01;
  const codes = isPolar ? [...GEOGRAPHIC_CODES, ...MERCATOR_CODES] : [...MERCATOR_CODES, ...GEOGRAPHIC_CODES];
  const offered = codes.filter((code) => layers.every(({ systems }) => systems.includes(code)));
  if (wanted !== undefined) {
    // Servers draw in more systems than they list, so the caller's word is taken.
    const code = typeof wanted === 'number' ? `EPSG:${wanted}` : wanted.toUpperCase();
    if (!schemeOf(code))
      throw new RangeError(`crs must be one of ${codes.join(', ')} for a WMS; got ${code}`);
    return code;
  }
  if (offered.length > 0) return offered[0];
  throw new SourceError(
    'unsupported',
    `${shownAddress(url)} lists neither longitude and latitude nor Web Mercator for these layers. If it draws in ` +
      "one all the same, name it with the crs option, such as 'EPSG:4326'.",
  );
}

/** What the server allows in one request. */
function limitOf(root: XmlElement, name: 'maxwidth' | 'maxheight' | 'layerlimit'): number {
  const limit = Number(textAt(root, 'service', name));
  return Number.isInteger(limit) && limit > 0 ? limit : Infinity;
}

export function openWms(
  { root, url, endpoint, query }: Capabilities,
  options: ImageryOptions,
  line: Line,
): Picture {
  const [capability] = elementsAt(root, 'capability');
  const [getMap] = elementsAt(capability, 'request', 'getmap');
  if (!getMap) throw new SourceError('unsupported', `The WMS at ${shownAddress(url)} has no GetMap request.`);
  const layers = chooseLayers(layersIn(capability), options.layers ?? query.get('layers'));
  const mostLayers = limitOf(root, 'layerlimit');
  if (layers.length > mostLayers)
    throw outOfRange('layers', `at most ${mostLayers} for this server`, layers.length);
  const sector =
    options.sector ?? unionOfSectors(layers.map((layer) => layer.sector ?? WHOLE_GLOBE)) ?? WHOLE_GLOBE;
  const crs = chooseSystem(layers, sector, options.crs, url);
  const scheme = schemeOf(crs) as TileScheme;
  const format = chooseFormat(textsAt(getMap, 'format'), options.format);
  const tileSize = Math.min(
    options.tileSize ?? USUAL_TILE_SIZE,
    limitOf(root, 'maxwidth'),
    limitOf(root, 'maxheight'),
  );
  const stated = elementsAt(getMap, 'dcptype', 'http', 'get', 'onlineresource')[0]?.attributes.href ?? '';
  const addressOf = wmsAddresses({
    // Behind a proxy, servers often state an address that only they can reach.
    url: endpoint ?? withoutRequest(new URL(stated, url).href),
    layers: layers.map(({ name }) => name).join(','),
    scheme,
    crs,
    tileSize,
    parameters: {
      version: root.attributes.version ?? '1.3.0',
      format,
      styles: options.style ?? (options.layers ? '' : (query.get('styles') ?? '')),
      transparent: /^image\/jpe?g$/i.test(format) ? 'FALSE' : 'TRUE',
      ...Object.fromEntries(
        Object.entries(options.parameters ?? {}).map(([key, value]) => [key, String(value)]),
      ),
    },
  });
  const levelOf = (zoom: number): number => Math.max(zoom - zoomOfFirstLevel(scheme), 0);
  const credits = new Set(layers.flatMap(({ credit }) => (credit ? plainText(credit) : [])));
  return servedPicture(
    {
      scheme,
      sector,
      tileSize,
      minLevel: levelOf(options.minZoom ?? 0),
      maxLevel: levelOf(options.maxZoom ?? Math.max(USUAL_MAX_ZOOM, options.minZoom ?? 0)),
      credit: options.credit ?? [...credits].join(' · '),
      fetch: async (x, y, level, need) =>
        (await line.connection.get(await addressOf(x, y, level), need))?.bytes,
    },
    line,
  );
}
