import { Cartesian3, Ellipsoid } from 'cesium';

/** Metres. GRS80 and CGCS2000 differ from WGS84 by a tenth of a millimetre. */
const TOLERANCE = 0.01;

/** All of Westerly's geometry is on WGS84, so on another body it would be drawn in the wrong place. */
export function checkEarth(name: string, { radii }: Ellipsoid): void {
  if (Cartesian3.equalsEpsilon(radii, Ellipsoid.WGS84.radii, 0, TOLERANCE)) return;
  throw new RangeError(
    `Westerly works only on the WGS84 ellipsoid, and ${name} has radii of ${radii.x} m and ${radii.z} m`,
  );
}
