import { UnitsFormat, type UnitSystem } from '@westerly/core';

/** The units that the user chose. It is one object for the life of the page, so tools can keep it. */
export const units = new UnitsFormat({ adaptive: true });

const changes = new EventTarget();

export function chooseUnits(system: UnitSystem): void {
  units.system = system;
  changes.dispatchEvent(new Event('change'));
}

/** Calls `show` now, and whenever the units change. */
export function withUnits(show: () => void, signal: AbortSignal): void {
  show();
  changes.addEventListener('change', show, { signal });
}

const [METRES, FEET] = (['m', 'ft'] as const).map(
  (altitudeUnit) => new UnitsFormat({ altitudeUnit, decimals: 0 }),
);

/** Whole metres or feet, since a mountain's height is not given in miles. */
export function heightText(metres: number): string {
  return (units.system === 'metric' ? METRES : FEET).altitude(metres);
}
