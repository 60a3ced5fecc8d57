import { METRES_PER_FOOT } from '../text/numbers.js';

const UNITS: readonly (readonly [name: RegExp, metres: number])[] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^(100 ?km)$/i, 100_000],
  [/^(dm|decimet(er|re)s?)$/i, 0.1],
  [/^(cm|centimet(er|re)s?)$/i, 0.01],
  [/^(mm|millimet(er|re)s?)$/i, 0.001],
  [/^us.{0,10}(ft|foot|feet)$|^(ft|foot|feet).?us$/i, 1200 / 3937],
  [/(\b|_)(ft|foot|feet)\b/i, METRES_PER_FOOT],
];

/** For a unit of length as a raster spells it. Undefined for any other. */
export function metresInUnit(unit = ''): number | undefined {
  return UNITS.find(([name]) => name.test(unit.trim()))?.[1];
}
