import { UnitsFormat, type Position, type UnitSystem } from '@westerly/core';

/** The units that the user chose. It is one object for the life of the page, so tools can keep it. */
export const units = new UnitsFormat({ altitudeUnit: 'm', adaptive: true, decimals: 2 });
export let unitSystem: UnitSystem = 'metric';

export const HEIGHT_REFERENCES = {
  ellipsoid: 'Ellipsoid',
  seaLevel: 'Sea level',
  flightLevels: 'Flight levels',
};
type HeightReference = keyof typeof HEIGHT_REFERENCES;
export let heightReference: HeightReference = 'ellipsoid';

/** Metres: 5,000 feet, a common transition altitude in Europe. */
const TRANSITION_ALTITUDE = 1524;

const changes = new EventTarget();

export function chooseUnits(system: UnitSystem): void {
  units.system = unitSystem = system;
  // A mountain's height is not given in kilometres or miles.
  units.altitudeUnit = system === 'metric' ? 'm' : 'ft';
  changes.dispatchEvent(new Event('change'));
}

export async function chooseHeightReference(reference: HeightReference): Promise<void> {
  heightReference = reference;
  const geoid = reference === 'ellipsoid' ? undefined : await (await import('@westerly/formats')).loadGeoid();
  if (heightReference !== reference) return;
  units.geoid = geoid;
  units.flightLevelsFrom = reference === 'flightLevels' ? TRANSITION_ALTITUDE : undefined;
  changes.dispatchEvent(new Event('change'));
}

/** Metres above whichever of the ellipsoid and sea level the user chose. */
export function chosenHeight(position: Position, aboveEllipsoid: number): number {
  return aboveEllipsoid - (units.geoid?.heightAt(position) ?? 0);
}

/** Calls `show` now, and whenever the units change. */
export function withUnits(show: () => void, signal: AbortSignal): void {
  show();
  changes.addEventListener('change', show, { signal });
}

export function heightText(metres: number): string {
  return units.altitude(metres, 0);
}
