import type { AltitudeMode, Position, UnitsFormat } from '@westerly/core';

/** Only an absolute altitude can be written above sea level, or as a flight level. */
export function describeAltitude(
  format: UnitsFormat,
  position: Position,
  mode: AltitudeMode | undefined,
): string {
  return mode === 'absolute' ? format.height(position) : format.altitude(position[2] ?? 0);
}
