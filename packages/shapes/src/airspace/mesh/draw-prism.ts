import type { DrawContext, View } from '@westerly/core';
import { groundHeight } from '@westerly/core/internal';
import type { Prism } from '../geometry/prism.js';
import type { Ground } from '../geometry/volume.js';
import { divideCap, fillCap, planCap, StereographicChart } from './cap.js';
import { Shell, type Look } from './shell.js';
import { surveySite } from './survey.js';

/** Whether the floor lies on the ground or under it, where it could only flicker against the terrain. */
function isFloorGrounded(dc: DrawContext, { levels }: Prism): boolean {
  if (levels.lowerAltitude > 0) return false;
  if (levels.lowerTerrainConforming) return !levels.groundReference;
  // Land below the ellipsoid can give a view from underneath.
  const isAbove = (view: View): boolean => (view.eyePosition[2] ?? 0) > levels.lowerAltitude;
  const above = isAbove(dc.view);
  dc.keepWhile((view) => isAbove(view) === above);
  return above;
}

export function drawPrism(dc: DrawContext, prism: Prism, look: Look): void {
  const shell = new Shell(look);
  if (!shell.showsFaces && !shell.showsEdges) return;
  // A flat datum keeps its true height; what follows the ground must follow it as it is drawn.
  const ground: Ground = prism.followsGround
    ? (longitude, latitude) => dc.groundHeight(longitude, latitude)
    : (longitude, latitude) => groundHeight(dc.globe, longitude, latitude);
  const { rims, surveyor, curved } = surveySite(
    dc,
    prism,
    (location, rise) => prism.heightsAt(location, ground, rise),
    prism.followsGround,
  );
  const chart = new StereographicChart(prism.center);
  const { cap, leftHanded } = planCap(prism.closed ? rims : [], chart);
  const grounded = isFloorGrounded(dc, prism);
  const flat = rims[0].every(({ station }) => station.floor === station.ceiling) && !surveyor.followsGround;
  if (prism.caps) {
    fillCap(cap);
    if (curved || surveyor.followsGround) divideCap(cap, chart, surveyor);
  }
  if (shell.showsFaces) {
    rims.forEach((rim, index) => shell.addWall(rim, leftHanded[index] ?? true));
    if (prism.caps) shell.addCap(cap, 'ceiling', chart);
    if (prism.caps && !grounded && !flat) shell.addCap(cap, 'floor', chart);
  }
  if (shell.showsEdges) {
    for (const rim of rims) {
      shell.addRimLine(rim, 'ceiling');
      if (!flat) shell.addRimLine(rim, 'floor', grounded);
      shell.addVerticals(rim);
    }
    shell.addPinchLine(cap);
  }
  // The ground under the eye cannot be read between visits, so that under one place stands for it.
  const [longitude, latitude] = prism.levels.groundReference ?? prism.center;
  const conforms = prism.levels.lowerTerrainConforming || prism.levels.upperTerrainConforming;
  const base = shell.places && conforms ? ground(longitude, latitude) : 0;
  shell.draw(dc, prism.caps && !flat, (eye) => prism.contains(eye, () => base));
}
