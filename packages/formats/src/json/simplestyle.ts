/** Styles in a feature's properties, by Mapbox's simplestyle 1.1. */
import { quote } from '@westerly/core/internal';
import type { Properties, Style } from '../feature.js';
import type { FeatureBuilder } from '../geometry/feature-builder.js';
import { defined } from '../read/records.js';
import { readColor } from '../text/colors.js';
import { parseDecimal } from '../text/numbers.js';

/** The specification's defaults, for a colour without an opacity or the reverse. */
const DEFAULT_COLOR = '#555555';
const DEFAULT_FILL_OPACITY = 0.6;
const MARKER_SCALES: ReadonlyMap<unknown, number> = new Map([
  ['small', 0.7],
  ['medium', 1],
  ['large', 1.4],
]);
const KEYS = [
  'stroke',
  'stroke-width',
  'stroke-opacity',
  'fill',
  'fill-opacity',
  'marker-color',
  'marker-size',
];

export function simpleStyle(properties: Properties, builder: FeatureBuilder): Style | undefined {
  if (!KEYS.some((key) => key in properties)) return undefined;
  const given = (key: string): unknown =>
    properties[key] === '' ? undefined : (properties[key] ?? undefined);
  const refuse = (key: string): undefined =>
    void builder.warn('ignored', `its ${key}, ${quote(properties[key])}, is not usable as a style`);

  const amount = (key: string): number | undefined => {
    const value = given(key);
    if (value === undefined) return undefined;
    const number = typeof value === 'string' ? parseDecimal(value) : value;
    return typeof number === 'number' && number >= 0 && number < Infinity ? number : refuse(key);
  };
  const color = (key: string, defaultOpacity: number): string | undefined => {
    const [value, opacity] = [given(key), amount(`${key}-opacity`)];
    if (value === undefined && opacity === undefined) return undefined;
    const plain = readColor(value === 'none' ? 'transparent' : (value ?? DEFAULT_COLOR));
    if (plain === undefined) return refuse(key);
    // A colour that has an alpha of its own needs no default.
    return readColor(plain, opacity ?? (plain.endsWith('ff') ? defaultOpacity : 1));
  };

  const style = defined({
    lineColor: color('stroke', 1),
    lineWidth: amount('stroke-width'),
    fillColor: color('fill', DEFAULT_FILL_OPACITY),
    markerColor: color('marker-color', 1),
    markerScale: MARKER_SCALES.get(given('marker-size')),
  });
  return Object.keys(style).length > 0 ? style : undefined;
}
