/** The options of layers in a saved scene. */
import { RenderableLayer } from '@westerly/core';
import { checkChoice } from '@westerly/core/internal';
import { FeatureLayer } from '@westerly/shapes';
import { isPlainObject } from '../write/plain.js';
import type { Note } from '../write/report.js';

type Options = Record<string, unknown>;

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

function withSampledRamp(setting: unknown, note: Note): unknown {
  if (!isRule(setting) || typeof setting.ramp !== 'function') return setting;
  const colorAt = setting.ramp as (fraction: number) => string;
  note('approximated', "A layer's ramp is a function, and was saved as the colours that it gives");
  return { ...setting, ramp: Array.from({ length: RAMP_COLORS }, (_, i) => colorAt(i / (RAMP_COLORS - 1))) };
}

/** `wrapImage` gives what is to be encoded in place of each image in a style. */
export function describeLayer(
  layer: RenderableLayer,
  note: Note,
  wrapImage: (image: unknown) => unknown,
): { kind: string | undefined; options: Options } {
  const isFeatures = layer instanceof FeatureLayer;
  const options: Options = {};
  for (const name of isFeatures ? [...PLAIN_OPTIONS, ...FEATURE_OPTIONS] : PLAIN_OPTIONS) {
    const value: unknown = Reflect.get(layer, name);
    if (value !== undefined) options[name] = value;
  }
  if (isPlainObject(options.style)) {
    options.style = mapValues(options.style, (setting, name) =>
      typeof setting === 'function' ? setting : mapImages(name, withSampledRamp(setting, note), wrapImage),
    );
  }
  return { kind: isFeatures ? 'FeatureLayer' : undefined, options };
}

/**
 * `allows` says whether an image is there and may be fetched, and is asked with a description where only the
 * shapes' properties would tell. A style loses each setting with an image that is not allowed.
 */
export function createLayer(
  kind: unknown,
  options: Options,
  allows: (image: unknown) => boolean,
): RenderableLayer {
  if (kind === undefined) return new RenderableLayer(options);
  checkChoice('kind', kind, ['FeatureLayer']);
  if (!isPlainObject(options.style)) return new FeatureLayer(options);
  const style = mapValues(options.style, (setting, name) => {
    const images: unknown[] = [];
    mapImages(name, setting, (image) => images.push(image));
    const isDirect = isRule(setting) && !setting.ramp && !setting.categories;
    if (isDirect && (name === 'icon' || name === 'interiorPattern'))
      images.push(`in property ${String(setting.by)}`);
    return images.every(allows) ? setting : undefined;
  });
  return new FeatureLayer({ ...options, style });
}
