import { quote } from '@westerly/core/internal';
import { ASSUMED_WGS84, chooseCrs, crsError, resolveCrs, type Crs } from '../crs/crs.js';
import type { Properties } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import { FOREIGN_HEAD, refuseForeignJson } from '../read/foreign.js';
import type { Format } from '../read/options.js';
import { ReadError } from '../read/problems.js';
import { isRecord, memberOf, setProperty } from '../read/records.js';
import type { Text } from '../text/long-text.js';
import { heedService, isEsriJson } from './esri-marks.js';
import { isGeoJson, readGeoJsonObject, typeOf, type GeoJsonScope } from './geojson.js';
import { JsonScanner } from './scanner.js';

/** The name in a `crs` member, as GeoJSON had it before RFC 7946. */
function crsName(member: unknown): string | number {
  const details = isRecord(member) ? (memberOf(member, 'properties') ?? member) : member;
  const name = isRecord(details) ? (memberOf(details, 'name') ?? memberOf(details, 'code')) : details;
  if (typeof name === 'string' || typeof name === 'number') return name;
  throw crsError(`The file's crs member, ${quote(JSON.stringify(member))}, names no coordinate system`);
}

/** Finds the system of any GeoJSON object, and remembers it, since old files repeat one on every feature. */
export type CrsFinder = (object: Properties, inherited?: Crs) => Promise<Crs>;

export function crsFinder(context: ReadContext): CrsFinder {
  const known = new Map<string, Crs>();
  return async (object, inherited) => {
    const member = memberOf(object, 'crs') ?? undefined;
    if (member === undefined && inherited) return inherited;
    const key = JSON.stringify(member) ?? '';
    const stated =
      member === undefined ? undefined : (): Promise<Crs> => resolveCrs(crsName(member), context);
    const crs = known.get(key) ?? (await chooseCrs(stated, context)) ?? ASSUMED_WGS84;
    known.set(key, crs);
    return crs;
  };
}

function notGeoJson(value: unknown): ReadError {
  let found = quote(value);
  if (isRecord(value)) {
    const type = memberOf(value, 'type');
    found = type === undefined ? `an object with ${quote(Object.keys(value))}` : `the type ${quote(type)}`;
  }
  return new ReadError('unsupported', `The JSON is not GeoJSON, TopoJSON or Esri JSON: found ${found}.`);
}

/** Reads one object of any kind. The first decides whether the file is in a known format at all. */
async function readAny(value: unknown, scope: GeoJsonScope, isFirst: boolean): Promise<Format> {
  heedService(value, scope.context);
  if (isEsriJson(value)) {
    await (await import('./esri.js')).readEsriObject(value, scope.context);
    return 'esriJson';
  }
  if (isRecord(value) && typeOf(value) === 'topology') {
    await (await import('./topojson.js')).readTopology(value, scope);
    return 'topojson';
  }
  if (isFirst && !isGeoJson(value)) throw notGeoJson(value);
  await readGeoJsonObject(value, scope);
  return 'geojson';
}

/** Reads objects that the caller has parsed, and leaves them as they are. */
export async function readParsedJson(values: readonly unknown[], context: ReadContext): Promise<Format> {
  const scope = { context, findCrs: crsFinder(context), borrowed: true };
  let format: Format | undefined;
  context.stage(1);
  for (const [index, value] of values.entries()) {
    const found = await readAny(value, scope, index === 0);
    format ??= found;
    await context.pause(index / values.length);
  }
  return format ?? 'geojson';
}

/** Reads GeoJSON, TopoJSON or Esri JSON: one object, an array of them, or one after another. */
export async function readJson(text: Text, context: ReadContext): Promise<Format> {
  const scanner = new JsonScanner(text, context);
  const findCrs = crsFinder(context);
  let format: Format | undefined;

  const readObject = async (value: unknown): Promise<void> => {
    if (!format && !isGeoJson(value)) refuseForeignJson(text.slice(0, FOREIGN_HEAD));
    const found = await readAny(value, { context, findCrs }, !format);
    format ??= found;
  };

  /** The first feature shows the format, where the collection does not. */
  const featureReader = async (
    root: Properties,
    first: unknown,
  ): Promise<(feature: unknown) => Promise<void>> => {
    if (isEsriJson({ ...root, features: [first] })) {
      format = 'esriJson';
      const reader = new (await import('./esri.js')).EsriReader(root, context);
      return (feature) => reader.readFeature(feature);
    }
    const scope = { context, findCrs, crs: await findCrs(root) };
    return (feature) => readGeoJsonObject(feature, scope);
  };

  /** Features are read last and one at a time: `crs` may follow them, and together they may be huge. */
  const readRoot = async (): Promise<void> => {
    const root: Properties = {};
    let featuresAt = -1;
    await scanner.members(0, async (key) => {
      if (key.trim().toLowerCase() !== 'features' || scanner.peek() !== '[') {
        return setProperty(root, key, await scanner.value(1));
      }
      if (featuresAt >= 0) throw scanner.fault('one list of features');
      featuresAt = scanner.index;
      return scanner.skipArray(1);
    });
    context.stage(1);
    if (featuresAt < 0) return readObject(root);
    heedService(root, context);
    const end = scanner.index;
    let readFeature: ((feature: unknown) => Promise<void>) | undefined;
    scanner.index = featuresAt;
    await scanner.items(1, async () => {
      const feature = await scanner.value(2);
      readFeature ??= await featureReader(root, feature);
      await readFeature(feature);
    });
    format ??= isEsriJson({ ...root, features: [] }) ? 'esriJson' : 'geojson';
    scanner.index = end;
  };

  const first = scanner.peek();
  context.stage(first === '{' ? 0.25 : 1);
  if (first === '{') await readRoot();
  else if (first === '[') await scanner.items(0, async () => readObject(await scanner.value(1)));
  else throw scanner.fault('an object');
  while (scanner.peek() !== '') {
    if (scanner.peek() !== '{') throw scanner.fault('the end of the file');
    await readObject(await scanner.value());
    await context.pause(scanner.index / text.length);
  }
  return format ?? 'geojson';
}
