import { UnitsFormat, type UnitSystem } from '@westerly/core';
import { checkChoice } from '@westerly/core/internal';

/** A format is kept as it is, so that an app can share one and change it. */
export function readUnits(name: string, value: unknown): UnitsFormat {
  if (value instanceof UnitsFormat) return value;
  const system = checkChoice<UnitSystem>(name, value, ['metric', 'imperial', 'nautical']);
  // A mountain's height is not given in kilometres or miles.
  return new UnitsFormat({ system, altitudeUnit: system === 'metric' ? 'm' : 'ft' });
}

/** As `readUnits`, for measurements of any size: 250 m, but 2.50 km. */
export function measuringUnits(value: UnitSystem | UnitsFormat = 'metric'): UnitsFormat {
  const units = readUnits('units', value);
  return units === value ? units : Object.assign(units, { adaptive: true, decimals: 2 });
}
