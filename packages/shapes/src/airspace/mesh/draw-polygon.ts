import { toCartesian, type DrawContext, type Position, type Vec3 } from '@westerly/core';
import { add, cross, dot, localAxes, normalize, separation, subtract } from '@westerly/core/internal';
import { divideCap, fillCap, planCap, StereographicChart, type Chart } from './cap.js';
import type { Rim } from './rim.js';
import { Shell, type Look } from './shell.js';
import { surveySite, type Site } from './survey.js';
import type { HeightsAt, Station } from './surveyor.js';

/** The sine of the angle from upright within which a polygon has too little footprint to divide from above. */
const STEEP = 0.1;
/** Metres. Beyond this the Earth's curve matters more than a polygon's own plane. */
const LARGEST_FACADE = 1e5;

function topOf({ location, ceiling }: Station): Vec3 {
  return toCartesian([location[0], location[1], ceiling]);
}

/** The plane of a polygon that stands more or less upright, such as the face of a building. */
function facadeChart(rim: Rim, center: Position): Chart | undefined {
  const origin = topOf(rim[0].station);
  if (rim.some(({ station }) => separation(station.point, rim[0].station.point) > LARGEST_FACADE))
    return undefined;
  const spokes = rim.map(({ station }) => subtract(topOf(station), origin));
  const normal = normalize(
    spokes.slice(1).reduce((sum, spoke, i) => add(sum, cross(spokes[i], spoke)), [0, 0, 0]),
  );
  const { up } = localAxes(center);
  if (Math.abs(dot(normal, up)) > STEEP) return undefined;
  const across = cross(up, normal);
  return {
    metresPerUnit: 1,
    project(station) {
      const spoke = subtract(topOf(station), origin);
      return [dot(spoke, across), dot(spoke, up)];
    },
  };
}

/** The rises of the site's sides are the polygon's heights above the ellipsoid. */
export function drawPolygon(dc: DrawContext, site: Site, extrude: boolean, look: Look): void {
  const shell = new Shell(look);
  const heightsAt: HeightsAt = ([longitude, latitude], height) => [
    extrude ? Math.min(dc.groundHeight(longitude, latitude), height) : height,
    height,
  ];
  const { rims, surveyor, curved } = surveySite(dc, site, heightsAt, extrude);
  if (shell.showsFaces) {
    const [facade, fromAbove] = [facadeChart(rims[0], site.center), new StereographicChart(site.center)];
    const { cap, leftHanded } = planCap(rims, facade ?? fromAbove);
    fillCap(cap);
    if (curved && !facade) divideCap(cap, fromAbove, surveyor.ignoringGround());
    shell.addCap(cap, 'ceiling', facade ?? fromAbove);
    rims.forEach((rim, index) => shell.addWall(rim, leftHanded[index]));
  }
  for (const rim of rims) {
    shell.addRimLine(rim, 'ceiling');
    shell.addVerticals(rim);
  }
  shell.draw(dc, extrude);
}
