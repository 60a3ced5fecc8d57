/** Notices coordinates that were probably not written in the system that they are read in. */
import { quote } from '@westerly/core/internal';
import type { ReadContext } from '../../read/context.js';
import { areaContains, isFarOutside, kilometresOutside } from '../area.js';
import type { Crs } from '../crs.js';
import type { Area, Definition } from '../definition.js';

function describe([west, south, east, north]: Area): string {
  return `longitudes ${west} to ${east}, latitudes ${south} to ${north}`;
}

export function plausibilityCheck(
  definition: Definition,
  toWgs84: Crs['toWgs84'],
  context: ReadContext,
): Crs['check'] {
  const { name, area, projection, unit } = definition;
  const inMetres = projection !== undefined && projection.method !== 'ob_tran' && unit <= 1;
  let first = true;
  let warned = false;
  return (x, y, longitude, latitude) => {
    if (warned) return;
    // Real data hardly ever starts within 180 m of a grid's origin.
    const likeDegrees = first && inMetres && Math.abs(x) <= 180 && Math.abs(y) <= 90 && x !== 0 && y !== 0;
    first = false;
    if (likeDegrees) {
      warned = true;
      const problem = `${quote([x, y])} looks like degrees, but was read in the projected system ${quote(name)}.`;
      return context.warnOnce(
        'assumed',
        `${problem} If it is a longitude and latitude, the system is EPSG:4326.`,
      );
    }
    if (!area || !isFarOutside(area, longitude, latitude)) return;
    const kilometres = kilometresOutside(area, longitude, latitude);
    warned = true;
    const distance = Number(kilometres.toPrecision(2)).toLocaleString('en-US');
    const advice = areaContains(area, ...toWgs84(y, x))
      ? 'With x and y exchanged it lies inside, so check their order.'
      : 'Check the system and its unit.';
    context.warnOnce(
      'assumed',
      `${quote([x, y])} lies about ${distance} km outside the area of ${quote(name)} (${describe(area)}). ${advice}`,
    );
  };
}
