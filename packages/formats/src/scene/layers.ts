/** The options of layers in a saved scene. */
import { RenderableLayer } from '@westerly/core';
import { checkChoice, quote } from '@westerly/core/internal';
import { FeatureLayer } from '@westerly/shapes';
import { defined } from '../read/records.js';
import { isPlainObject } from '../write/plain.js';
import type { Note } from '../write/report.js';
import { lastingAddress, withoutSecrets } from './addresses.js';
import type { SceneKind } from './kinds.js';

type Options = Record<string, unknown>;

/** The `kind` of the layer in `@westerly/sources`, which this package cannot import. */
export const TILE_LAYER = 'VectorTileLayer';

const PLAIN_OPTIONS = ['name', 'enabled', 'opacity', 'pickEnabled', 'minActiveAltitude', 'maxActiveAltitude'];
const FEATURE_OPTIONS = ['style', 'filter', 'cluster', 'label', 'labelStyle', 'labelPriority'];
/** The members of a rule that hold values of its attribute. */
const OUTPUTS = ['ramp', 'categories', 'other', 'missing'];
const RAMP_COLORS = 256;

const isRule = (value: unknown): value is Options => isPlainObject(value) && 'by' in value;

function mapValues(record: object, change: (value: unknown, key: string) => unknown): Options {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** Changes a constant, or each value that a rule may give. */
function mapOutputs(setting: unknown, change: (value: unknown) => unknown): unknown {
  if (!isRule(setting)) return change(setting);
  return mapValues(setting, (value, key) => {
    if (!OUTPUTS.includes(key) || value === true) return value;
    if (Array.isArray(value)) return value.map(change);
    return key === 'categories' ? mapValues(value as object, change) : change(value);
  });
}

function mapImages(name: string, setting: unknown, change: (image: unknown) => unknown): unknown {
  if (name === 'icon') return mapOutputs(setting, change);
  if (name !== 'interiorPattern') return setting;
  return mapOutputs(setting, (pattern) =>
    isPlainObject(pattern) && 'image' in pattern ? { ...pattern, image: change(pattern.image) } : pattern,
  );
}

/** Puts a list of colours in the place of a `ramp` that is a function. */
export function sampleRamp(owner: Options, subject: string, note: Note): Options {
  if (typeof owner.ramp !== 'function') return owner;
  const colorAt = owner.ramp as (fraction: number) => string;
  note('approximated', `${subject}'s ramp is a function, and was saved as the colours that it gives`);
  return { ...owner, ramp: Array.from({ length: RAMP_COLORS }, (_, i) => colorAt(i / (RAMP_COLORS - 1))) };
}

/** Changes each setting of a layer's style, and of the styles of its source layers. */
function mapStyles(options: Options, change: (setting: unknown, name: string) => unknown): Options {
  const { style, sourceLayers } = options;
  const changed = { ...options };
  if (isPlainObject(style)) changed.style = mapValues(style, change);
  if (isPlainObject(sourceLayers))
    changed.sourceLayers = mapValues(sourceLayers, (each) =>
      isPlainObject(each) ? mapStyles(each, change) : each,
    );
  return changed;
}

function valuesOf(owner: object, names: readonly string[]): Options {
  return defined(Object.fromEntries(names.map((name) => [name, Reflect.get(owner, name)])));
}

function kindAndOptions(layer: RenderableLayer, note: Note): { kind?: string; options: Options } {
  const plain = valuesOf(layer, PLAIN_OPTIONS);
  if (layer instanceof FeatureLayer)
    return { kind: 'FeatureLayer', options: { ...plain, ...valuesOf(layer, FEATURE_OPTIONS) } };
  const tiles = layer as RenderableLayer & { kind?: unknown; toOptions(): Options };
  if (tiles.kind !== TILE_LAYER) return { options: plain };
  const options = withoutSecrets(defined(tiles.toOptions()));
  const url = lastingAddress(options.url, `The source of layer ${quote(layer.name)}`, note);
  return url === undefined
    ? { options: plain }
    : { kind: TILE_LAYER, options: { ...plain, ...options, url } };
}

/** `wrapImage` gives what is to be encoded in place of each image in a style. */
export function describeLayer(
  layer: RenderableLayer,
  note: Note,
  wrapImage: (image: unknown) => unknown,
): { kind: string | undefined; options: Options } {
  const { kind, options } = kindAndOptions(layer, note);
  const describe = (setting: unknown, name: string): unknown => {
    if (typeof setting === 'function') return setting;
    return mapImages(name, isRule(setting) ? sampleRamp(setting, 'A layer', note) : setting, wrapImage);
  };
  return { kind, options: mapStyles(options, describe) };
}

/**
 * Says whether an image is there and may be fetched, and is asked with a description where only the shapes'
 * properties would tell.
 */
type ImageCheck = (image: unknown) => boolean;

/** A style loses each setting with an image that is not allowed. */
function vetImages(options: Options, allows: ImageCheck): Options {
  return mapStyles(options, (setting, name) => {
    const images: unknown[] = [];
    mapImages(name, setting, (image) => images.push(image));
    const isDirect = isRule(setting) && !setting.ramp && !setting.categories;
    if (isDirect && (name === 'icon' || name === 'interiorPattern'))
      images.push(`in property ${String(setting.by)}`);
    return images.every(allows) ? setting : undefined;
  });
}

export function createLayer(kind: unknown, options: Options, allows: ImageCheck): RenderableLayer {
  if (kind === undefined) return new RenderableLayer(options);
  checkChoice('kind', kind, ['FeatureLayer']);
  return new FeatureLayer(vetImages(options, allows));
}

export function createTileLayer(maker: SceneKind, options: Options, allows: ImageCheck): RenderableLayer {
  const vetted = vetImages(withoutSecrets(options), allows);
  // `new` also serves for a plain function that returns an object, but not for an arrow function.
  const made: unknown = maker.prototype
    ? Reflect.construct(maker, [vetted])
    : Reflect.apply(maker, undefined, [vetted]);
  if (made instanceof RenderableLayer) return made;
  throw new TypeError(`${TILE_LAYER} gave ${quote(made)}, which is not a layer`);
}

/** A layer with only those of the options that every layer has. */
export function createPlainLayer(options: Options): RenderableLayer {
  return new RenderableLayer(valuesOf(options, PLAIN_OPTIONS));
}
