/** Well-known text of a coordinate system: Esri's, WKT1 (OGC 01-009) and WKT2 (ISO 19162). */
import { quote } from '@westerly/core/internal';
import {
  axesOf,
  NotUnderstood,
  type Area,
  type Datum,
  type Definition,
  type Heights,
  type Projection,
  type Shift,
} from '../definition.js';
import { projectionOf, quantityOf } from '../methods.js';
import { fromProjString } from './proj-string.js';
import { boundShift, datumOf, degreesIn, shiftOfTerms } from './stated.js';
import { childOf, childrenOf, type WktNode } from './wkt-tree.js';

const GEOGRAPHIC = /^(GEOGCS|(BASE)?GEO[GD]CRS|GEO(GRAPHIC|DETIC)CRS)$/;
const PROJECTED = /^(PROJCS|PROJ(ECTED)?CRS)$/;
const VERTICAL = /^VERT(_?CS|(ICAL)?CRS)$/;
const COMPOUND = /^(COMPD_CS|COMPOUNDCRS)$/;
const DATUM = /^((GEODETIC)?DATUM|TRF|ENSEMBLE)$/;
const UNIT = /^(LENGTH|ANGLE|SCALE)?UNIT$/;
/** WKT1's number for a vertical datum that is an ellipsoid. */
const ELLIPSOIDAL_DATUM = '2002';
/** Degrees east of Greenwich. */
const PARIS = 2.33722917;

/** The EPSG or Esri code that a node claims. */
export function codeOf(node: WktNode | undefined): number | undefined {
  const identifier = childrenOf(node, /^(AUTHORITY|ID)$/).find(({ values }) =>
    /^(EPSG|ESRI)$/i.test(values[0]),
  );
  return identifier && Number(identifier.values[1]);
}

/** Metres or radians in the node's own unit. */
function unitOf(node: WktNode | undefined): number | undefined {
  const unit = childOf(node, UNIT);
  if (!unit) return undefined;
  const size = Number(unit.values[1]);
  if (!(size > 0 && size < Infinity))
    throw new NotUnderstood(`its unit ${quote(unit.values[0])} has no size`);
  return size;
}

/** WKT2 may give a unit for each axis, or one for all. */
function axisUnit(system: WktNode, axis: number): number | undefined {
  return unitOf(childrenOf(system, /^AXIS$/)[axis]) ?? unitOf(system);
}

function angularUnit(geographic: WktNode): number {
  return degreesIn(axisUnit(geographic, 0) ?? unitOf(childOf(geographic, /^PRIMEM/)) ?? Math.PI / 180);
}

function areaOf(system: WktNode): Area | undefined {
  const box = childOf(childOf(system, /^USAGE$/) ?? system, /^BBOX$/);
  const [south, west, north, east] = box?.values.map(Number) ?? [];
  return Number.isFinite(south + west + north + east) ? [west, south, east, north] : undefined;
}

function primeMeridianOf(geographic: WktNode): number {
  const meridian = childOf(geographic, /^PRIMEM/);
  const value = Number(meridian?.values[1] ?? 0);
  // GDAL and Esri write degrees even in a system of grads, though the standard says otherwise.
  if (Math.abs(value - PARIS) < 1e-4) return value;
  const unit = unitOf(meridian);
  return value * (unit === undefined ? angularUnit(geographic) : degreesIn(unit));
}

function datumIn(geographic: WktNode, bound: Shift | undefined): Promise<Datum> {
  const datum = childOf(geographic, DATUM);
  const ellipsoid = childOf(datum, /^(SPHEROID|ELLIPSOID)$/);
  if (!datum || !ellipsoid) throw new NotUnderstood('it has no ellipsoid');
  const terms = childOf(datum, /^TOWGS84$/)?.values.map(Number);
  return datumOf({
    names: [datum.values[0] ?? '', geographic.values[0] ?? ''],
    datumCode: codeOf(datum),
    geographicCode: codeOf(geographic),
    ellipsoid: {
      semiMajor: Number(ellipsoid.values[1]) * (unitOf(ellipsoid) ?? 1),
      inverseFlattening: Number(ellipsoid.values[2]),
    },
    primeMeridian: primeMeridianOf(geographic),
    shift: bound ?? (terms && shiftOfTerms(terms)),
  });
}

function projectionIn(system: WktNode, geographic: WktNode): Projection {
  const conversion = childOf(system, /^CONVERSION$/) ?? system;
  const method = childOf(conversion, /^(METHOD|PROJECTION)$/)?.values[0];
  if (!method) throw new NotUnderstood('it names no projection');
  const parameters = childrenOf(conversion, /^PARAMETER$/).map((parameter) => {
    const [name = '', text] = parameter.values;
    const own = unitOf(parameter);
    const quantity = quantityOf(name);
    if (quantity === 'length') return [name, Number(text) * (own ?? axisUnit(system, 0) ?? 1)] as const;
    if (quantity === 'ratio') return [name, Number(text) * (own ?? 1)] as const;
    return [name, Number(text) * (own === undefined ? angularUnit(geographic) : degreesIn(own))] as const;
  });
  return projectionOf(method, parameters);
}

/** A third axis is a height above the ellipsoid. Esri gives only its unit. */
function thirdAxis(system: WktNode): Heights | undefined {
  const linear = childOf(system, /^LINUNIT$/);
  if (linear) return { metresPerUnit: Number(linear.values[1]), from: 'ellipsoid' };
  const axis = childrenOf(system, /^AXIS$/).at(2);
  const shared = PROJECTED.test(system.keyword) ? unitOf(system) : undefined;
  return axis && { metresPerUnit: unitOf(axis) ?? shared ?? 1, from: 'ellipsoid' };
}

function heightsIn(vertical: WktNode): Heights {
  const parameter = (name: RegExp): number =>
    Number(childrenOf(vertical, /^PARAMETER$/).find(({ values }) => name.test(values[0]))?.values[1]);
  if (parameter(/^vertical_shift$/i)) throw new NotUnderstood('its heights have a Vertical_Shift');
  const down =
    /^down$/i.test(childOf(vertical, /^AXIS$/)?.values[1] ?? '') || parameter(/^direction$/i) === -1;
  const ellipsoidal =
    childOf(vertical, /^DATUM$/) || childOf(vertical, /^VERT_DATUM$/)?.values[1] === ELLIPSOIDAL_DATUM;
  return {
    metresPerUnit: (axisUnit(vertical, 0) ?? 1) * (down ? -1 : 1),
    from: ellipsoidal ? 'ellipsoid' : 'seaLevel',
  };
}

function sourceOf(node: WktNode): WktNode {
  return node.keyword === 'BOUNDCRS' ? (childOf(node, /^SOURCECRS$/)?.children[0] ?? node) : node;
}

function shiftIn(bound: WktNode): Shift | undefined {
  const transformation = childOf(bound, /^ABRIDGEDTRANSFORMATION$/);
  const parameters = childrenOf(transformation, /^PARAMETER$/).map(({ values: [name = '', text] }) => {
    // The abridged form gives the scale as a ratio.
    const value = /^scale/i.test(name) ? (Number(text) - 1) * 1e6 : Number(text);
    return [name, value] as const;
  });
  return boundShift(childOf(transformation, /^METHOD$/)?.values[0] ?? '', parameters);
}

export async function fromWkt(system: WktNode, bound?: Shift): Promise<Definition> {
  const name = system.values[0] ?? system.keyword;
  if (sourceOf(system) !== system) return fromWkt(sourceOf(system), shiftIn(system));
  if (COMPOUND.test(system.keyword) && system.children.length > 0) {
    const vertical = system.children.map(sourceOf).find(({ keyword }) => VERTICAL.test(keyword));
    const horizontal = await fromWkt(system.children[0], bound);
    return { ...horizontal, name, heights: vertical ? heightsIn(vertical) : horizontal.heights };
  }

  const common = { name, code: codeOf(system), area: areaOf(system), heights: thirdAxis(system) };
  if (GEOGRAPHIC.test(system.keyword)) {
    if (/^cartesian$/i.test(childOf(system, /^CS$/)?.values[0] ?? ''))
      throw new NotUnderstood('it is geocentric');
    if (childOf(system, /^DERIVINGCONVERSION$/)) throw new NotUnderstood('it is derived from another system');
    return { ...common, datum: await datumIn(system, bound), unit: angularUnit(system) };
  }
  if (!PROJECTED.test(system.keyword))
    throw new NotUnderstood(`a ${system.keyword} gives no longitude and latitude`);

  // GDAL adds a PROJ string where WKT1 cannot say what it means.
  const extension = childrenOf(system, /^EXTENSION$/).find(({ values }) => values[0] === 'PROJ4');
  if (extension) return { ...(await fromProjString(extension.values[1] ?? '')), name };
  const geographic = childOf(system, GEOGRAPHIC);
  if (!geographic) throw new NotUnderstood('it has no datum');
  return {
    ...common,
    datum: await datumIn(geographic, bound),
    projection: projectionIn(system, geographic),
    unit: axisUnit(system, 0) ?? 1,
    axes: axesOf(childrenOf(system, /^AXIS$/).map(({ values }) => values[1] ?? '')),
  };
}
