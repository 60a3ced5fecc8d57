/** Esri JSON, as ArcGIS services answer queries and as ArcGIS exports features. */
import { quote } from '@westerly/core/internal';
import { ASSUMED_WGS84, chooseCrs, resolveCrs, type Crs } from '../crs/crs.js';
import type { Properties } from '../feature.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { isRecord } from '../read/records.js';
import { EsriGeometries } from './esri-geometry.js';
import { addGeometry, nameIn } from './geojson.js';

/** Esri's numbers for Web Mercator. */
const WEB_MERCATOR = [102100, 102113, 900913];

const recordsIn = (value: unknown): Properties[] => (Array.isArray(value) ? value.filter(isRecord) : []);

function crsName(reference: unknown): string | undefined {
  if (!isRecord(reference)) return undefined;
  const wkid = Number(reference.latestWkid ?? reference.wkid);
  const vertical = Number(reference.latestVcsWkid ?? reference.vcsWkid);
  const text = reference.wkt2 ?? reference.wkt;
  if (!(wkid > 0)) return typeof text === 'string' ? text : undefined;
  const code = WEB_MERCATOR.includes(wkid) ? 3857 : wkid;
  // EPSG's codes are below 32768, and Esri's own above.
  return `${code < 32768 ? 'EPSG' : 'ESRI'}:${code}${vertical < 32768 ? `+${vertical}` : ''}`;
}

/** Reads the features of one feature set. */
export class EsriReader {
  readonly #set: Properties;
  readonly #context: ReadContext;
  readonly #folder: readonly string[] | undefined;
  readonly #geometries: EsriGeometries;
  readonly #dateFields: readonly string[];
  readonly #systems = new Map<string | undefined, Crs>();

  /** `set` holds all that the features share; they need not be in it. */
  constructor(set: Properties, context: ReadContext, folder?: readonly string[]) {
    this.#set = set;
    this.#context = context;
    this.#folder = folder;
    this.#geometries = new EsriGeometries(set, context);
    this.#dateFields = recordsIn(set.fields).flatMap(({ name, type }) =>
      type === 'esriFieldTypeDate' ? String(name) : [],
    );
  }

  async readFeature(feature: unknown): Promise<void> {
    const context = this.#context;
    if (!isRecord(feature))
      return new FeatureBuilder(context).skip('it', `${quote(feature)} is not a feature`);
    const properties = isRecord(feature.attributes) ? { ...feature.attributes } : {};
    for (const name of this.#dateFields) {
      const time = properties[name];
      if (typeof time === 'number' && Math.abs(time) < 8e15) properties[name] = new Date(time).toISOString();
    }
    const builder = new FeatureBuilder(context, nameIn(properties));
    const geometry = 'geometry' in feature || 'attributes' in feature ? feature.geometry : feature;
    if (isRecord(geometry)) {
      const crs = await this.#crsOf(geometry.spatialReference ?? this.#set.spatialReference);
      const placement = {
        heights: 'seaLevel',
        crs,
        altitudeMode: context.options.altitudeMode,
        winding: 'clockwise',
        measures: true,
      } as const;
      await builder.attempt('it', async () =>
        addGeometry(builder, await this.#geometries.convert(geometry), placement),
      );
    }
    builder.finish({ properties, folder: this.#folder });
  }

  async #crsOf(reference: unknown): Promise<Crs> {
    const name = crsName(reference);
    const stated = name === undefined ? undefined : (): Promise<Crs> => resolveCrs(name, this.#context);
    const crs = this.#systems.get(name) ?? (await chooseCrs(stated, this.#context)) ?? ASSUMED_WGS84;
    this.#systems.set(name, crs);
    return crs;
  }
}

async function readSet(set: Properties, context: ReadContext, folder?: readonly string[]): Promise<void> {
  const reader = new EsriReader(set, context, folder);
  const features: unknown[] = Array.isArray(set.features) ? set.features : [set];
  for (const [index, feature] of features.entries()) {
    await reader.readFeature(feature);
    await context.pause(index / features.length);
  }
}

/** Reads a feature set, a collection of them in layers, one feature or a bare geometry. */
export async function readEsriObject(value: Properties, context: ReadContext): Promise<void> {
  if (!Array.isArray(value.layers)) return readSet(value, context);
  for (const layer of recordsIn(value.layers)) {
    const definition = isRecord(layer.layerDefinition) ? layer.layerDefinition : {};
    const set = { features: [], ...definition, ...(isRecord(layer.featureSet) ? layer.featureSet : layer) };
    await readSet(set, context, [String(definition.name ?? layer.id ?? 'layer')]);
  }
}
