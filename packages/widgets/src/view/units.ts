import { UnitsFormat, type UnitSystem } from '@westerly/core';
import { checkChoice } from '@westerly/core/internal';

/** A format is kept as it is, so that an app can share one and change it. */
export function readUnits(name: string, value: unknown): UnitsFormat {
  if (value instanceof UnitsFormat) return value;
  const system = checkChoice<UnitSystem>(name, value, ['metric', 'imperial', 'nautical']);
  // A mountain's height is not given in kilometres or miles.
  return new UnitsFormat({ system, altitudeUnit: system === 'metric' ? 'm' : 'ft' });
}
