import { UnitsFormat, type UnitSystem } from '@westerly/core';

/** The units that the user chose. It is one object for the life of the page, so tools can keep it. */
export const units = new UnitsFormat({ altitudeUnit: 'm', adaptive: true, decimals: 2 });
export let unitSystem: UnitSystem = 'metric';

const changes = new EventTarget();

export function chooseUnits(system: UnitSystem): void {
  units.system = unitSystem = system;
  // A mountain's height is not given in kilometres or miles.
  units.altitudeUnit = system === 'metric' ? 'm' : 'ft';
  changes.dispatchEvent(new Event('change'));
}

/** Calls `show` now, and whenever the units change. */
export function withUnits(show: () => void, signal: AbortSignal): void {
  show();
  changes.addEventListener('change', show, { signal });
}

export function heightText(metres: number): string {
  return units.altitude(metres, 0);
}
