import { POLAR_RADIUS } from '../geo/ellipsoid.js';
import { longitudeNear } from '../geo/position.js';
import { sectorFromSpan, unionOfSectors, type Sector } from '../geo/sector.js';
import { addScaled } from '../geo/vector.js';
import { clamp, DEGREES, RADIANS } from '../util/math.js';
import type { SceneView } from './scene-view.js';
import type { ScreenPoint, ScreenRectangle } from './view.js';

const STEPS_PER_SIDE = 16;
/** The share by which the result is grown, for what bulges between the samples. */
const PADDING = 0.03;

function borderOf({ x, y, width, height }: ScreenRectangle): ScreenPoint[] {
  const steps = Math.min(Math.ceil(Math.max(width, height) / 16) || 1, STEPS_PER_SIDE);
  const sides = [
    (t: number) => ({ x: x + width * t, y }),
    (t: number) => ({ x: x + width, y: y + height * t }),
    (t: number) => ({ x: x + width * (1 - t), y: y + height }),
    (t: number) => ({ x, y: y + height * (1 - t) }),
  ];
  return sides.flatMap((side) => Array.from({ length: steps }, (_, step) => side(step / steps)));
}

/** The sector of the loop that the border's rays trace at one altitude. */
function loopAt(view: SceneView, border: ScreenPoint[], altitude: number): Sector {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  let previous: number | undefined;
  for (const point of [...border, border[0]]) {
    const ray = view.rayThrough(point);
    const distance = Math.max(view.space.crossAltitude(ray, altitude).enter, 0);
    const [longitude, latitude] = view.space.toPosition(addScaled(ray.origin, ray.direction, distance));
    previous = longitudeNear(longitude, previous ?? longitude);
    [west, east] = [Math.min(west, previous), Math.max(east, previous)];
    [south, north] = [Math.min(south, clamp(latitude, -90, 90)), Math.max(north, clamp(latitude, -90, 90))];
  }
  const [padEast, padNorth] = [(east - west) * PADDING, (north - south) * PADDING];
  return sectorFromSpan(west - padEast, south - padNorth, east + padEast, north + padNorth);
}

/** The sector of all the ground above the horizon, whichever way the camera faces. */
function horizonSector(view: SceneView): Sector {
  const [longitude, latitude, altitude] = view.eyePosition;
  const [lowest, highest] = view.globe.elevation.range;
  const dip = (height: number): number =>
    Math.acos(1 / (1 + (Math.max(height, 0) * view.space.exaggeration) / POLAR_RADIUS));
  const reach =
    view.camera.fixedDepth === undefined ? dip(altitude - lowest) + dip(highest - lowest) : Math.PI;
  const degrees = reach * DEGREES * (1 + PADDING / 3);
  const sine = Math.sin(degrees * RADIANS) / Math.cos(latitude * RADIANS);
  const across = Math.abs(latitude) + degrees >= 90 ? 180 : Math.asin(sine) * DEGREES;
  return sectorFromSpan(longitude - across, latitude - degrees, longitude + across, latitude + degrees);
}

/** A sector that holds all the ground seen within a rectangle, given its heights; undefined when there is none. */
export function footprintOf(
  view: SceneView,
  rectangle: ScreenRectangle,
  [lowest, highest] = view.globe.elevation.range,
): Sector | undefined {
  const border = borderOf(rectangle);
  const lands = (point: ScreenPoint, altitude: number): boolean => {
    const { hit, leave } = view.space.crossAltitude(view.rayThrough(point), altitude);
    return hit && leave > 0;
  };
  const holds = (point: ScreenPoint | undefined): boolean =>
    point !== undefined &&
    Math.abs(point.x - rectangle.x - rectangle.width / 2) <= rectangle.width / 2 &&
    Math.abs(point.y - rectangle.y - rectangle.height / 2) <= rectangle.height / 2;

  if (!border.every((point) => lands(point, lowest))) {
    if (view.space.kind !== 'globe') return [-180, -90, 180, 90];
    const seesGround = border.some((point) => lands(point, highest)) || holds(view.project([0, 0, 0]));
    return seesGround ? horizonSector(view) : undefined;
  }
  const altitudes = lowest === highest ? [lowest] : [lowest, highest];
  const sector = unionOfSectors(altitudes.map((altitude) => loopAt(view, border, altitude))) as Sector;
  if (view.space.kind !== 'globe' || sector[0] !== -180 || sector[2] !== 180) return sector;
  // A loop through every longitude goes round a pole.
  return sector[1] + sector[3] > 0 ? [-180, sector[1], 180, 90] : [-180, -90, 180, sector[3]];
}
