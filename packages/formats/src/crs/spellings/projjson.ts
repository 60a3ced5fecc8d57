/** PROJJSON is WKT2 in other clothes, so it is turned into the same tree. */
import { NotUnderstood } from '../definition.js';
import type { WktNode } from './wkt-tree.js';

type Json = Readonly<Record<string, unknown>>;

const KEYWORDS: Readonly<Record<string, string | undefined>> = {
  GeographicCRS: 'GEOGCRS',
  GeodeticCRS: 'GEODCRS',
  DerivedGeographicCRS: 'GEOGCRS',
  ProjectedCRS: 'PROJCRS',
  VerticalCRS: 'VERTCRS',
  CompoundCRS: 'COMPOUNDCRS',
};
/** Metres, radians or ratios. */
const NAMED_UNITS: Readonly<Record<string, number | undefined>> = {
  metre: 1,
  degree: Math.PI / 180,
  unity: 1,
};
/** Systems within systems. */
const DEEPEST = 8;

function objectOf(value: unknown): Json {
  return typeof value === 'object' && value !== null ? (value as Json) : {};
}

function listOf(value: unknown): Json[] {
  return Array.isArray(value) ? value.map(objectOf) : [];
}

function node(keyword: string, values: readonly unknown[], ...children: (WktNode | undefined)[]): WktNode {
  const texts = values.map((value) =>
    typeof value === 'string' || typeof value === 'number' ? String(value) : '',
  );
  return { keyword, values: texts, children: children.filter((child) => child !== undefined) };
}

function unitSize(unit: unknown): number {
  return Number(typeof unit === 'string' ? NAMED_UNITS[unit] : objectOf(unit).conversion_factor);
}

function unitNode(unit: unknown): WktNode | undefined {
  return unit === undefined ? undefined : node('UNIT', [objectOf(unit).name ?? unit, unitSize(unit)]);
}

/** A bare number is in metres or degrees, as `usual` says. */
function measure(value: unknown, usual: string): number {
  const { value: amount, unit } = objectOf(value);
  return typeof value === 'number' ? value : (Number(amount) * unitSize(unit)) / unitSize(usual);
}

function idNode(owner: Json): WktNode | undefined {
  const id = listOf(owner.ids)[0] ?? objectOf(owner.id);
  return node('ID', [id.authority, id.code]);
}

function datumNodes(system: Json): WktNode[] {
  const datum = objectOf(system.datum ?? system.datum_ensemble);
  if (!datum.ellipsoid) return [];
  const ellipsoid = objectOf(datum.ellipsoid);
  const major = measure(ellipsoid.semi_major_axis ?? ellipsoid.radius, 'metre');
  const minor = ellipsoid.semi_minor_axis === undefined ? major : measure(ellipsoid.semi_minor_axis, 'metre');
  const flattening = ellipsoid.inverse_flattening ?? (minor === major ? 0 : major / (major - minor));
  const meridian = measure(objectOf(datum.prime_meridian).longitude ?? 0, 'degree');
  return [
    node('DATUM', [datum.name], node('ELLIPSOID', [ellipsoid.name, major, flattening]), idNode(datum)),
    node('PRIMEM', ['', meridian], unitNode('degree')),
  ];
}

function operationNode(keyword: string, operation: Json, parameter: (json: Json) => WktNode): WktNode {
  return node(
    keyword,
    [],
    node('METHOD', [objectOf(operation.method).name]),
    ...listOf(operation.parameters).map(parameter),
  );
}

function conversionParameter({ name, value, unit }: Json): WktNode {
  return node('PARAMETER', [name, value], unitNode(unit));
}

/** WKT2 has these in metres, arc seconds and a ratio. */
function shiftParameter({ name, value, unit }: Json): WktNode {
  const amount = Number(value) * unitSize(unit);
  if (/^scale/i.test(String(name))) return node('PARAMETER', [name, 1 + amount]);
  return node('PARAMETER', [name, /rotation/i.test(String(name)) ? (amount * 648_000) / Math.PI : amount]);
}

function systemNode(system: Json, depth: number): WktNode {
  if (depth > DEEPEST) throw new NotUnderstood('its PROJJSON is nested too deep');
  const inner = (value: unknown): WktNode => systemNode(objectOf(value), depth + 1);
  if (system.type === 'BoundCRS') {
    const shift = operationNode('ABRIDGEDTRANSFORMATION', objectOf(system.transformation), shiftParameter);
    return node('BOUNDCRS', [], node('SOURCECRS', [], inner(system.source_crs)), shift);
  }
  // A base system may leave its type out.
  const type = typeof system.type === 'string' ? system.type : 'GeographicCRS';
  const keyword = Object.hasOwn(KEYWORDS, type) ? String(KEYWORDS[type]) : type;
  const axes = objectOf(system.coordinate_system);
  const box = objectOf((listOf(system.usages)[0] ?? system).bbox);
  const conversion = keyword === 'PROJCRS' ? 'CONVERSION' : 'DERIVINGCONVERSION';
  return node(
    keyword,
    [system.name],
    ...listOf(system.components).map(inner),
    ...datumNodes(system),
    system.base_crs ? inner(system.base_crs) : undefined,
    system.conversion
      ? operationNode(conversion, objectOf(system.conversion), conversionParameter)
      : undefined,
    node('CS', [axes.subtype]),
    ...listOf(axes.axis).map((axis) => node('AXIS', [axis.name, axis.direction], unitNode(axis.unit))),
    box.south_latitude === undefined
      ? undefined
      : node('BBOX', [box.south_latitude, box.west_longitude, box.north_latitude, box.east_longitude]),
    idNode(system),
  );
}

export function parseProjJson(text: string): WktNode {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new NotUnderstood('its PROJJSON is broken or cut short');
  }
  return systemNode(objectOf(json), 0);
}
