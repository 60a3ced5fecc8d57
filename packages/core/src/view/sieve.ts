import { EQUATORIAL_RADIUS, POLAR_RADIUS } from '../geo/ellipsoid.js';
import { NEAREST_DEPTH, type SceneView } from './scene-view.js';
import { MAP_WIDTH } from './space.js';

export interface Allowances {
  /** Pixels beyond the canvas within which a point still counts. */
  readonly margin: number;
  /** Metres that the eye may move before a point comes over the horizon. */
  readonly drift: number;
  /** Pixels of depth by which the points count as nearer than they are. */
  readonly bias: number;
}

/** The globe, less `drift`, as a unit sphere. Undefined where it has no horizon that hides things. */
function horizonOf(
  { camera, space, scenery, globe }: SceneView,
  drift: number,
): { across: number; along: number; limb: number } | undefined {
  if (space.kind !== 'globe' || camera.fixedDepth !== undefined) return undefined;
  if (scenery.cover === 'patches' || scenery.cover === 'nothing') return undefined;
  const height = Math.min(globe.elevation.range[0] * space.exaggeration, 0) - drift - 1;
  if (height < -POLAR_RADIUS / 2) return undefined;
  const across = 1 / (EQUATORIAL_RADIUS + height) ** 2;
  const along = 1 / (POLAR_RADIUS + height) ** 2;
  const [x, y, z] = camera.eye;
  // The square of the distance from the eye to the horizon.
  const limb = (x * x + y * y) * across + z * z * along - 1;
  return limb > 0 ? { across, along, limb } : undefined;
}

/** Finds which of a great many scene points may be in sight, and where on the canvas they are. */
export class Sieve {
  /** The first `count` of these are the points found, in the order that they were tried. */
  indices = new Uint32Array(0);
  /** x and y for each point found. */
  pixels = new Float64Array(0);
  count = 0;
  /** Metres from the eye to the nearest point, found or not. */
  nearest = Infinity;

  /** Tries the points that `order` lists, or else all. It runs for every point in every frame, so it is unrolled. */
  sift(view: SceneView, points: Float64Array, order: Uint32Array | undefined, allowances: Allowances): void {
    const total = order ? order.length : points.length / 3;
    if (total > this.indices.length || points.length < this.indices.length) {
      this.indices = new Uint32Array(Math.ceil(1.25 * total));
      this.pixels = new Float64Array(2 * this.indices.length);
    }
    const { indices, pixels } = this;
    const { eye, right, up, forward, focalLength, fixedDepth = 0 } = view.camera;
    const [eyeX, eyeY, eyeZ] = eye;
    const [rightX, rightY, rightZ] = right;
    const [upX, upY, upZ] = up;
    const [forwardX, forwardY, forwardZ] = forward;
    const halfWidth = view.width / 2;
    const halfHeight = view.height / 2;
    const mostAcross = halfWidth + allowances.margin;
    const mostUp = halfHeight + allowances.margin;
    const wraps = view.space.kind === 'map';
    const { across, along, limb } = horizonOf(view, allowances.drift) ?? { across: 0, along: 0, limb: 1 };
    const horizonPlane = limb / Math.max(1 - allowances.bias / focalLength, 0.01);

    let count = 0;
    let nearestSquared = Infinity;
    for (let place = 0; place < total; place++) {
      const index = order ? order[place] : place;
      const x = points[3 * index] - eyeX;
      let y = points[3 * index + 1] - eyeY;
      const z = points[3 * index + 2] - eyeZ;
      if (wraps) y -= MAP_WIDTH * Math.round(y / MAP_WIDTH);
      const level = x * x + y * y;
      if (level + z * z < nearestSquared) nearestSquared = level + z * z;
      // Hidden when past the plane of the horizon, and inside the cone of the globe's shadow.
      const inward = -(x * eyeX + y * eyeY) * across - z * eyeZ * along;
      if (inward > horizonPlane && inward * inward > limb * (level * across + z * z * along)) continue;
      const depth = x * forwardX + y * forwardY + z * forwardZ;
      const scale = focalLength / (fixedDepth > 0 ? fixedDepth : depth);
      const rightward = (x * rightX + y * rightY + z * rightZ) * scale;
      const upward = (x * upX + y * upY + z * upZ) * scale;
      if (depth < NEAREST_DEPTH || Math.abs(rightward) > mostAcross || Math.abs(upward) > mostUp) continue;
      indices[count] = index;
      pixels[2 * count] = halfWidth + rightward;
      pixels[2 * count + 1] = halfHeight - upward;
      count++;
    }
    this.count = count;
    this.nearest = Math.sqrt(nearestSquared);
  }
}
