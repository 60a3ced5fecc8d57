import { createEdge, positionOnEdge } from '../geo/edge.js';
import { localAxes } from '../geo/ellipsoid.js';
import type { Extent } from '../geo/extent.js';
import { wrapLongitude, type Position } from '../geo/position.js';
import { sectorCenter, sectorWidth } from '../geo/sector.js';
import { addScaled, cross, dot, pointAt, scale, subtract, type Vec3 } from '../geo/vector.js';
import { clamp, DEGREES, lerp, modulo, RADIANS } from '../util/math.js';
import { extentPoints } from './extent-box.js';
import type { SceneView } from './scene-view.js';

/** Where a camera looks, and from where. */
export interface Viewpoint {
  /** At the middle of the canvas. Without an altitude, it is on the ground. In `goTo`, by default it stays. */
  readonly center: Position;
  /** Metres from the centre to the eye. In `goTo`, by default it stays, or fits what is framed. */
  readonly range: number;
  /** Degrees clockwise from north. In `goTo`, default 0; with nothing new to look at, it stays. */
  readonly heading: number;
  /** Degrees from straight down; 90 is level. In `goTo`, default 0; with nothing new to look at, it stays. */
  readonly tilt: number;
}

/** `lifted` is straight up, to keep the camera above the terrain that has loaded so far. */
export type CameraMovement = 'none' | 'lifted' | 'moved';

/** The share of the canvas that a framed extent fills. */
const FRAMED_SHARE = 0.85;
/** Metres from which to look at something that has no size. */
const RANGE_FOR_A_POINT = 2000;

function axesAt(position: Position, view: SceneView): ReturnType<typeof localAxes> {
  return view.space.kind === 'globe'
    ? localAxes(position)
    : { up: [1, 0, 0], east: [0, 1, 0], north: [0, 0, 1] };
}

export function poseFor(
  { center, range, heading, tilt }: Viewpoint,
  view: SceneView,
): Record<'eye' | 'forward' | 'up' | 'right', Vec3> {
  const axes = axesAt(center, view);
  const level = addScaled(
    scale(axes.north, Math.cos(heading * RADIANS)),
    axes.east,
    Math.sin(heading * RADIANS),
  );
  const [sine, cosine] = [Math.sin(tilt * RADIANS), Math.cos(tilt * RADIANS)];
  const forward = addScaled(scale(level, sine), axes.up, -cosine);
  const up = addScaled(scale(level, cosine), axes.up, sine);
  return { eye: addScaled(view.toPoint(center), forward, -range), forward, up, right: cross(forward, up) };
}

/** When the middle of the canvas shows the sky, the centre is a point in the air, as far ahead as the ground is below. */
export function viewpointOf(view: SceneView): Viewpoint {
  const { eye, forward, right } = view.camera;
  const inAir = (): Position =>
    view.space.toPosition(addScaled(eye, forward, Math.max(view.eyePosition[2], 1)));
  const center = view.toPosition({ x: view.width / 2, y: view.height / 2 }) ?? inAir();
  const { east, north, up } = axesAt(center, view);
  return {
    center,
    range: view.distanceTo(center),
    heading: modulo(Math.atan2(-dot(right, north), dot(right, east)) * DEGREES + 1e-9, 360),
    tilt: Math.acos(clamp(-dot(forward, up), -1, 1)) * DEGREES,
  };
}

/** The nearest viewpoint from which all of an extent fits the canvas. */
export function frameExtent(extent: Extent, heading: number, tilt: number, view: SceneView): Viewpoint {
  const { sector, minAltitude, maxAltitude } = extent;
  const [longitude, middle] = sectorCenter(sector);
  const polarCap = view.space.kind === 'globe' && sectorWidth(sector) === 360 && sector[1] * sector[3] > 0;
  const center: Position = [
    longitude,
    polarCap ? 90 * Math.sign(middle) : middle,
    (minAltitude + maxAltitude) / 2,
  ];
  const { forward, up, right } = poseFor({ center, range: 0, heading, tilt }, view);
  const target: [number, number, number] = [0, 0, 0];
  view.space.write(sector[0] + sectorWidth(sector) / 2, center[1], center[2] ?? 0, target, 0);

  const points = extentPoints(extent, view.space, 8);
  let range = 0;
  for (let i = 0; i < points.length / 3; i++) {
    const offset = subtract(pointAt(points, i), target);
    const spread = Math.max(
      Math.abs(dot(offset, right)) / view.width,
      Math.abs(dot(offset, up)) / view.height,
    );
    range = Math.max(range, (2 * spread * view.camera.focalLength) / FRAMED_SHARE - dot(offset, forward));
  }
  return { center, range: range > 1e-3 ? Math.max(range, 2) : RANGE_FOR_A_POINT, heading, tilt };
}

/** A flight that rises far enough to see where it is going. The result takes the share of the time that has passed. */
export function flightBetween(from: Viewpoint, to: Viewpoint): (time: number) => Viewpoint {
  const edge = createEdge(from.center, to.center, 'greatCircle');
  const [start, end] = [Math.log(from.range), Math.log(to.range)];
  const rise = Math.max(Math.log(edge.length) - Math.max(start, end), 0);
  const ease = (share: number): number => share * share * (3 - 2 * share);
  const logRange = (share: number): number => lerp(start, end, share) + rise * 4 * share * (1 - share);
  // Ground is covered in proportion to the range, so that it slides past at an even pace on screen.
  const covered = [0];
  const steps = 64;
  for (let step = 0; step < steps; step++)
    covered.push(covered[step] + Math.exp(logRange((step + 0.5) / steps)));
  return (time) => {
    if (time >= 1) return to;
    const share = ease(time);
    const step = Math.min(Math.floor(share * steps), steps - 1);
    const travelled = lerp(covered[step], covered[step + 1], share * steps - step) / covered[steps];
    return {
      center: positionOnEdge(edge, from.center, to.center, travelled),
      range: Math.exp(logRange(share)),
      heading: from.heading + wrapLongitude(to.heading - from.heading) * share,
      tilt: lerp(from.tilt, to.tilt, share),
    };
  };
}
