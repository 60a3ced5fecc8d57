/** A WMTS's tile matrix sets: where their tiles lie. */
import type { Sector } from '@westerly/core';
import { EQUATORIAL_RADIUS, sectorCenter, type TileScheme } from '@westerly/core/internal';
import { isNorthingFirst, type Crs, type Pair, type XmlElement } from '@westerly/formats/internal';
import type { Level } from '../pyramid/pyramid.js';
import { elementsAt, textAt } from './capabilities.js';
import { GEOGRAPHIC_CODES, MERCATOR_CODES } from './wms.js';

export interface Matrix {
  readonly id: string;
  /** Metres in a pixel, at the equator where the system is in degrees. */
  readonly pixelSize: number;
  /** As it is written, which may be northing first. */
  readonly corner: Pair;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly columns: number;
  readonly rows: number;
}

export interface MatrixSet {
  readonly id: string;
  /** As in `EPSG:3857`, if it is a code. */
  readonly crs: string;
  /** Coarsest first. */
  readonly matrices: readonly Matrix[];
}

/** A set whose matrices are successive levels of one of Cesium's schemes. */
export interface Quadtree {
  readonly scheme: TileScheme;
  readonly firstLevel: number;
}

/** Metres: the standard's own pixel, which turns a scale into a resolution. */
const STANDARD_PIXEL = 0.00028;
const EQUATOR = 2 * Math.PI * EQUATORIAL_RADIUS;
/** The standard's figure, for systems in degrees. */
const METRES_IN_DEGREE = EQUATOR / 360;
/** Servers round their scales, or take a degree on a smaller sphere. By this share, a level is still taken for the one that it is near. */
const SCALE_TOLERANCE = 2e-3;
/** Metres by which they round their corners. */
const CORNER_TOLERANCE = 1;

/** From `urn:ogc:def:crs:EPSG:6.18:3:3857`, an OGC address and the like. */
function shortName(crs: string): string {
  if (/CRS:?84$/i.test(crs)) return 'CRS:84';
  const code = /(?:EPSG|ESRI).*?(\d+)$/i.exec(crs)?.[1];
  return code ? `EPSG:${code}` : crs;
}

function matrixOf(element: XmlElement): Matrix {
  const numberAt = (name: string): number => Number(textAt(element, name));
  const [first, second] = (textAt(element, 'topleftcorner') ?? '').split(/\s+/).map(Number);
  return {
    id: textAt(element, 'identifier') ?? '',
    pixelSize: numberAt('scaledenominator') * STANDARD_PIXEL,
    corner: [first, second],
    tileWidth: numberAt('tilewidth'),
    tileHeight: numberAt('tileheight'),
    columns: numberAt('matrixwidth'),
    rows: numberAt('matrixheight'),
  };
}

function isSound({ pixelSize, corner, tileWidth, tileHeight, columns, rows }: Matrix): boolean {
  const counts = [tileWidth, tileHeight, columns, rows];
  const hasPlace = [pixelSize, ...corner].every(Number.isFinite) && pixelSize > 0;
  return (
    hasPlace &&
    counts.every((count) => Number.isInteger(count) && count > 0) &&
    Math.max(tileWidth, tileHeight) <= 4096
  );
}

export function matrixSetOf(element: XmlElement): MatrixSet {
  const matrices = elementsAt(element, 'tilematrix').map(matrixOf).filter(isSound);
  return {
    id: textAt(element, 'identifier') ?? '',
    crs: shortName(textAt(element, 'supportedcrs') ?? ''),
    matrices: matrices.sort((a, b) => b.pixelSize - a.pixelSize),
  };
}

export function quadtreeOf({ crs, matrices }: MatrixSet): Quadtree | undefined {
  const isMercator = MERCATOR_CODES.includes(crs);
  if (!isMercator && !GEOGRAPHIC_CODES.includes(crs)) return undefined;
  const [{ pixelSize, tileWidth }] = matrices;
  const firstSpan = isMercator ? EQUATOR : EQUATOR / 2;
  const firstLevel = Math.round(Math.log2(firstSpan / (pixelSize * tileWidth))) || 0;
  const metresPerUnit = isMercator ? 1 : METRES_IN_DEGREE;
  const fits = (matrix: Matrix, index: number): boolean => {
    const span = matrix.pixelSize * matrix.tileWidth * 2 ** (firstLevel + index);
    // West is negative and north positive, whichever comes first.
    const west = Math.min(...matrix.corner) * metresPerUnit;
    const north = Math.max(...matrix.corner) * metresPerUnit;
    return (
      matrix.tileWidth === tileWidth &&
      matrix.tileHeight === tileWidth &&
      Math.abs(span / firstSpan - 1) < SCALE_TOLERANCE &&
      Math.hypot(west + EQUATOR / 2, north - firstSpan / 2) < CORNER_TOLERANCE
    );
  };
  if (firstLevel < 0 || !matrices.every(fits)) return undefined;
  return { scheme: isMercator ? 'mercator' : 'geographic', firstLevel };
}

/** The order of the system's own axes. EPSG's geographic systems all have latitude first, and OGC's longitude. */
async function hasNorthFirst(name: string, crs: Crs): Promise<boolean> {
  const code = /^EPSG:(\d+)$/.exec(name)?.[1];
  if (code === undefined) return false;
  return !crs.isProjected || isNorthingFirst(Number(code));
}

/**
 * For a pyramid whose x and y are the system's easting and northing. A corner should be in the order of the
 * system's own axes, and often is not, so the other order is taken if only that puts the layer in the tiles.
 */
export async function levelsOf(
  { crs: name, matrices }: MatrixSet,
  crs: Crs,
  sector: Sector | undefined,
): Promise<Level[]> {
  const metresPerUnit = crs.isProjected ? (crs.metresPerUnit ?? 1) : METRES_IN_DEGREE;
  const levelsFor = (northFirst: boolean): Level[] =>
    matrices.toReversed().map(({ pixelSize, corner, tileWidth, tileHeight, columns, rows }) => {
      const [left, top] = northFirst ? corner.toReversed() : corner;
      const scale = metresPerUnit / pixelSize;
      return {
        width: columns * tileWidth,
        height: rows * tileHeight,
        blockWidth: tileWidth,
        blockHeight: tileHeight,
        scaleX: scale,
        scaleY: -scale,
        offsetX: -left * scale - 0.5,
        offsetY: top * scale - 0.5,
      };
    });
  const holdsLayer = ([finest]: Level[]): boolean => {
    if (!sector) return false;
    const [longitude, latitude] = sectorCenter(sector);
    const [x, y] = crs.fromWgs84(longitude, latitude);
    const column = x * finest.scaleX + finest.offsetX;
    const row = y * finest.scaleY + finest.offsetY;
    return column >= 0 && column < finest.width && row >= 0 && row < finest.height;
  };
  const isUsuallyNorthFirst = await hasNorthFirst(name, crs);
  const usual = levelsFor(isUsuallyNorthFirst);
  const swapped = levelsFor(!isUsuallyNorthFirst);
  return !holdsLayer(usual) && holdsLayer(swapped) ? swapped : usual;
}
