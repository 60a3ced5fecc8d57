import { longitudeNear, quote } from '@westerly/core/internal';
import type { ReadContext } from '../../read/context.js';
import { WGS84, type Crs, type Pair } from '../crs.js';
import { NotUnderstood, type Axes, type Definition } from '../definition.js';
import { parametricShift } from './datum-shift.js';
import { plausibilityCheck } from './plausibility.js';
import { isRotatedPole, projectorFor } from './projector.js';

/** The signs that turn a file's axes to east and north, and whether the file has them in the other order. */
const TURNS: Readonly<Record<Axes, readonly [east: number, north: number, swapped: boolean]>> = {
  en: [1, 1, false],
  es: [1, -1, false],
  wn: [-1, 1, false],
  ws: [-1, -1, false],
  nw: [-1, 1, true],
  sw: [-1, -1, true],
};

function checkOnEarth({ datum: { ellipsoid, primeMeridian }, unit }: Definition): void {
  const { semiMajor, inverseFlattening } = ellipsoid;
  if (!Number.isFinite(semiMajor + inverseFlattening + primeMeridian + unit) || !(unit > 0))
    throw new NotUnderstood('its ellipsoid, prime meridian or unit is not a number');
  if (Math.abs(semiMajor - 6.375e6) > 5e4 || (inverseFlattening !== 0 && inverseFlattening < 100))
    throw new NotUnderstood('it is not on the Earth');
}

/** EPSG:9311, a spherical projection of NAD27's ellipsoid. */
function isNationalAtlas({ projection, datum: { ellipsoid } }: Definition): boolean {
  return projection?.method === 'laea' && !!projection.sphere && ellipsoid.semiMajor === 6378206.4;
}

export async function createCrs(definition: Definition, context: ReadContext): Promise<Crs> {
  checkOnEarth(definition);
  const { name, datum, projection, heights } = definition;
  const isFlat = projection !== undefined && !isRotatedPole(projection);
  if (projection?.doubt) context.warnOnce('assumed', `${quote(name)} ${projection.doubt}.`);
  if (isNationalAtlas(definition))
    context.warnOnce(
      'assumed',
      `${quote(name)} was computed on a sphere, as it is defined. Older GDAL uses the ellipsoid, so its files may be kilometres off.`,
    );

  let shift = parametricShift(definition, context);
  if (context.options.datumGrid !== undefined) {
    const { gridShift } = await import('../grids/grid-shift.js');
    shift = await gridShift(definition, shift, context);
  }
  const unit = projection && !isFlat ? 1 : definition.unit;
  if (!projection && !shift && unit === 1 && datum.primeMeridian === 0)
    return { ...WGS84, heights, check: plausibilityCheck(definition, WGS84.toWgs84, context) };

  const plane = projection && projectorFor(projection, datum.ellipsoid);
  const [eastSign, northSign, swapped] = TURNS[definition.axes ?? projection?.axes ?? 'en'];
  const toWgs84 = (x: number, y: number): Pair => {
    const east = (swapped ? y : x) * eastSign * unit;
    const north = (swapped ? x : y) * northSign * unit;
    const [fromMeridian, latitude] = plane ? plane.inverse(east, north) : [east, north];
    const longitude = plane
      ? longitudeNear(fromMeridian + datum.primeMeridian, 0)
      : fromMeridian + datum.primeMeridian;
    // A shift would fold an impossible latitude back onto the globe.
    return shift && Math.abs(latitude) <= 90 ? shift.toWgs84(longitude, latitude) : [longitude, latitude];
  };
  const fromWgs84 = (longitude: number, latitude: number): Pair => {
    const local = shift ? shift.fromWgs84(longitude, latitude) : [longitude, latitude];
    const fromMeridian = local[0] - datum.primeMeridian;
    const [east, north] = plane ? plane.forward(fromMeridian, local[1]) : [fromMeridian, local[1]];
    const x = (east * eastSign) / unit;
    const y = (north * northSign) / unit;
    return swapped ? [y, x] : [x, y];
  };

  let pathType: Crs['pathType'] = projection ? 'greatCircle' : 'linear';
  if (projection?.method === 'merc') pathType = 'rhumbLine';
  if (projection?.method === 'eqc') pathType = 'linear';
  const isCylinder = plane && ['merc', 'eqc', 'cea', 'mill'].includes(projection.method);
  const meridian = Number(projection?.parameters.lon_0 ?? 0);
  const period = isCylinder
    ? (4 * (plane.forward(meridian + 90, 0)[0] - plane.forward(meridian, 0)[0])) / unit
    : undefined;
  return {
    isWgs84: false,
    period: isFlat ? period : 360 / unit,
    isProjected: isFlat,
    pathType,
    heights,
    metresPerUnit: isFlat ? unit : undefined,
    toWgs84,
    fromWgs84,
    check: plausibilityCheck(definition, toWgs84, context),
  };
}
