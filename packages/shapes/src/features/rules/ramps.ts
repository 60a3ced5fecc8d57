/** What a rule's ramp gives. */
import { ColorScale, type ColorRamp } from '@westerly/core';
import { lerp } from '@westerly/core/internal';
import type { AnyRule } from './rule.js';
import type { Target } from './targets.js';

/** `count` values spread evenly from one end of a ramp to the other. A single one is its middle. */
export function sampleRamp({ ramp }: AnyRule, { type }: Target, count: number): unknown[] {
  if (Array.isArray(ramp) && ramp.length === count) return [...(ramp as unknown[])];
  const shares = Array.from({ length: count }, (_, i) => (count === 1 ? 0.5 : i / (count - 1)));
  if (type === 'color') {
    const scale = new ColorScale({ ramp: ramp as ColorRamp | undefined });
    return shares.map((share) => scale.colorAt(share));
  }
  const list = ramp as readonly number[];
  return shares.map((share) => {
    const place = share * (list.length - 1);
    if (type === 'choice') return list[Math.round(place)];
    return lerp(list[Math.floor(place)], list[Math.ceil(place)], place % 1);
  });
}
