/** The parts of a user's own `Airspace`, from its `getFootprints`. */
import {
  checkArray,
  checkBoolean,
  checkNumber,
  checkObject,
  checkPosition,
  checkPositions,
} from '@westerly/core/internal';
import { checkBoundaries } from '../../boundaries.js';
import { centerOf } from '../../movable.js';
import { polygonParts } from './polygon-parts.js';
import { Prism } from './prism.js';
import { chainThrough } from './sides.js';
import type { AirspaceFootprint, Levels } from './volume.js';

function checkLevels(name: string, footprint: AirspaceFootprint): Levels {
  const { groundReference } = checkObject(name, footprint);
  return {
    lowerAltitude: checkNumber(`${name}.lowerAltitude`, footprint.lowerAltitude),
    upperAltitude: checkNumber(`${name}.upperAltitude`, footprint.upperAltitude),
    lowerTerrainConforming: checkBoolean(`${name}.lowerTerrainConforming`, footprint.lowerTerrainConforming),
    upperTerrainConforming: checkBoolean(`${name}.upperTerrainConforming`, footprint.upperTerrainConforming),
    groundReference: groundReference && checkPosition(`${name}.groundReference`, groundReference),
  };
}

function prismOf(name: string, footprint: AirspaceFootprint, caps: boolean): Prism | undefined {
  const levels = checkLevels(name, footprint);
  if (!footprint.line) {
    const parts = polygonParts(checkBoundaries(`${name}.boundaries`, footprint.boundaries), 'greatCircle');
    return parts && new Prism({ ...parts, levels, caps });
  }
  const line = checkPositions(`${name}.line`, footprint.line);
  // Where a wall's positions have altitudes, its top follows them.
  const rising = line.some((position) => position[2] !== undefined);
  const chain = chainThrough(line, 'greatCircle', { rising });
  const center = centerOf(line);
  if (!center || chain.length === 0) return undefined;
  const wallLevels = rising ? { ...levels, upperAltitude: 0 } : levels;
  return new Prism({ chains: [chain], center, levels: wallLevels, caps, closed: false });
}

export function prismsOfFootprints(footprints: readonly AirspaceFootprint[], caps: boolean): Prism[] {
  checkArray('getFootprints()', footprints);
  return footprints.flatMap((footprint, i) => prismOf(`getFootprints()[${i}]`, footprint, caps) ?? []);
}
