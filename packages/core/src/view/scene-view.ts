import { POLAR_RADIUS } from '../geo/ellipsoid.js';
import type { Extent } from '../geo/extent.js';
import { groundHeight, type Globe } from '../geo/globe.js';
import type { Position } from '../geo/position.js';
import type { Sector } from '../geo/sector.js';
import { addScaled, dot, magnitude, normalize, scale, separation, subtract } from '../geo/vector.js';
import type { Ray, Vec3 } from '../geo/vector.js';
import { RADIANS } from '../util/math.js';
import { boxCenter, boxRadius, Frustum, type Box } from './box.js';
import { extentBox } from './extent-box.js';
import { footprintOf } from './footprint.js';
import {
  isBlocked,
  isRoundTheCurve,
  meetDrapedGround,
  meetGround,
  plainScenery,
  pointOnSight,
  type GroundHit,
  type Scenery,
  type Sight,
} from './scenery.js';
import { MAP_WIDTH, type Space } from './space.js';
import type { ScreenPoint, ScreenRectangle, View } from './view.js';

/** Plain data, in scene coordinates and CSS pixels. */
export interface CameraState {
  readonly eye: Vec3;
  readonly forward: Vec3;
  readonly right: Vec3;
  readonly up: Vec3;
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  /** Pixels for each metre at a depth of one metre. */
  readonly focalLength: number;
  /** For an orthographic camera, the depth whose scale holds everywhere. */
  readonly fixedDepth: number | undefined;
}

/** Metres. Nothing nearer the eye is projected. */
export const NEAREST_DEPTH = 0.05;
/** Pixels of depth by which something on the ground counts as in front of it. */
export const GROUND_BIAS = 8;

/** Beside or behind the eye, where depth means nothing, this share of the distance stands in for it. */
const OFF_SCREEN_DEPTH = 0.6;

/** A `View` with the operations on scene points that drawing and picking need. */
export class SceneView implements View {
  readonly camera: CameraState;
  readonly space: Space;
  /** Has the heights of the ground, whether that is terrain or 3D Tiles. */
  readonly globe: Globe;
  readonly scenery: Scenery;
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  /** While a host morphs between the globe and a map, the view that is really on screen. */
  readonly morph: SceneView | undefined;
  #visibleSector: { value: Sector | undefined } | undefined;
  #frustum: Frustum | undefined;
  #centralPixel: { metres: number; revision: number } | undefined;

  constructor(camera: CameraState, space: Space, globe: Globe, scenery = plainScenery(globe)) {
    this.camera = camera;
    this.space = space;
    this.globe = globe;
    this.scenery = scenery;
    this.width = camera.width;
    this.height = camera.height;
    this.pixelRatio = camera.pixelRatio;
  }

  get eyePosition(): readonly [longitude: number, latitude: number, altitude: number] {
    return this.space.toPosition(this.camera.eye);
  }

  get canvas(): ScreenRectangle {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  get visibleSector(): Sector | undefined {
    return (this.#visibleSector ??= { value: footprintOf(this, this.canvas) }).value;
  }

  get verticalExaggeration(): number {
    return this.space.exaggeration || 1;
  }

  /** This view and, on a map that scrolls round, the same view one world to either side. */
  get repeats(): SceneView[] {
    if (this.space.kind !== 'map') return [this];
    const shifted = (worlds: number): SceneView =>
      new SceneView(
        { ...this.camera, eye: addScaled(this.camera.eye, [0, MAP_WIDTH, 0], worlds) },
        this.space,
        this.globe,
        this.scenery,
      );
    return [this, shifted(-1), shifted(1)];
  }

  intersects(extent: Extent): boolean {
    const box = extentBox(extent, this.space);
    const inFrustum = (view: SceneView): boolean =>
      (view.#frustum ??= view.frustum(view.canvas, 0)).intersects(box);
    return this.repeats.some(inFrustum) && !this.isBeyondHorizon(box, 0);
  }

  distanceTo(position: Position): number {
    return separation(this.toPoint(position), this.camera.eye);
  }

  distanceMoved(since: View): number {
    return separation(this.camera.eye, (since as SceneView).camera.eye);
  }

  metresPerPixel(position?: Position, radius?: number): number {
    if (!position) return this.#centralPixelSize;
    const { eye, focalLength, fixedDepth } = this.camera;
    const point = this.toPoint(position);
    const distance = separation(point, eye);
    if (radius === undefined) {
      return (
        Math.max(fixedDepth ?? this.depthOf(point), OFF_SCREEN_DEPTH * distance, NEAREST_DEPTH) / focalLength
      );
    }
    // A map stretches east to west, so there a ground radius reaches farther.
    const stretch = this.space.kind === 'globe' ? 1 : 1 / Math.max(Math.cos(position[1] * RADIANS), 0.05);
    return Math.max(distance - radius * stretch, fixedDepth ?? NEAREST_DEPTH) / focalLength;
  }

  toScreen(position: Position): ScreenPoint | undefined {
    const point = this.toPoint(position);
    return this.isHidden(point, GROUND_BIAS) ? undefined : this.project(point);
  }

  toPosition(point: ScreenPoint): Position | undefined {
    return this.#positionMet(point, meetGround);
  }

  /** As `toPosition`, but undefined where the picture shows no surface objects on that ground. */
  toDrapedPosition(point: ScreenPoint): Position | undefined {
    return this.#positionMet(point, meetDrapedGround);
  }

  /** The scene point of a position; on a map, the repeat of it nearest the eye. */
  toPoint(position: Position): Vec3 {
    const [longitude, latitude, altitude = groundHeight(this.globe, longitude, latitude)] = position;
    const point: [number, number, number] = [0, 0, 0];
    this.space.write(longitude, latitude, altitude, point, 0);
    if (this.space.kind !== 'globe') {
      const centre = this.space.kind === 'map' ? this.camera.eye[1] : 0;
      point[1] += MAP_WIDTH * Math.round((centre - point[1]) / MAP_WIDTH);
    }
    return point;
  }

  /** Writes metres right, up and ahead of the eye, for the point that starts at `at`. */
  toEyeSpace(points: ArrayLike<number>, at: number, result: number[]): void {
    const { eye, right, up, forward } = this.camera;
    const x = points[at] - eye[0];
    const y = points[at + 1] - eye[1];
    const z = points[at + 2] - eye[2];
    result[0] = x * right[0] + y * right[1] + z * right[2];
    result[1] = x * up[0] + y * up[1] + z * up[2];
    result[2] = x * forward[0] + y * forward[1] + z * forward[2];
  }

  pixelsPerMetre(depth: number): number {
    return this.camera.focalLength / (this.camera.fixedDepth ?? depth);
  }

  depthOf(point: Vec3): number {
    return dot(subtract(point, this.camera.eye), this.camera.forward);
  }

  /** Undefined behind the eye. It does not test for anything in the way. */
  project(point: Vec3): ScreenPoint | undefined {
    const local = [0, 0, 0];
    this.toEyeSpace(point, 0, local);
    if (local[2] < NEAREST_DEPTH) return undefined;
    const pixels = this.pixelsPerMetre(local[2]);
    return { x: this.width / 2 + local[0] * pixels, y: this.height / 2 - local[1] * pixels };
  }

  /** Its direction is a unit vector. */
  rayThrough({ x, y }: ScreenPoint): Ray {
    const { eye, right, up, forward, focalLength, fixedDepth } = this.camera;
    const across = addScaled(
      scale(right, (x - this.width / 2) / focalLength),
      up,
      (this.height / 2 - y) / focalLength,
    );
    if (fixedDepth !== undefined) return { origin: addScaled(eye, across, fixedDepth), direction: forward };
    return { origin: eye, direction: normalize(addScaled(forward, across, 1)) };
  }

  /**
   * Whether the globe or 3D Tiles are in the way of a point that is drawn `bias` pixels of depth nearer
   * than it is. Without `hillsHide`, only the Earth's curve counts.
   */
  isHidden(point: Vec3, bias: number, hillsHide = true): boolean {
    if (this.space.kind === 'map') return false;
    const { eye, forward, fixedDepth } = this.camera;
    const depth = this.depthOf(point);
    const origin = fixedDepth === undefined ? eye : addScaled(point, forward, -depth);
    const ray = { origin, direction: normalize(subtract(point, origin)) };
    const limit = separation(point, origin) * (1 - bias / this.pixelsPerMetre(depth) / depth);
    const [lowest] = this.globe.elevation.range;
    return (hillsHide ? isBlocked : isRoundTheCurve)(this.#sightAlong(ray), limit, lowest);
  }

  /** Whether all within `slack` metres of a box is behind the globe. */
  isBeyondHorizon(box: Box, slack: number): boolean {
    const { eye, fixedDepth } = this.camera;
    if (this.space.kind !== 'globe' || fixedDepth !== undefined) return false;
    const { cover } = this.scenery;
    if (cover === 'patches' || cover === 'nothing') return false;
    const globeRadius = POLAR_RADIUS + Math.min(this.globe.elevation.range[0] * this.space.exaggeration, 0);
    const eyeRadius = magnitude(eye);
    if (eyeRadius <= globeRadius) return false;
    const offset = subtract(boxCenter(box), eye);
    const radius = boxRadius(box) + slack;
    const inward = -dot(offset, eye) / eyeRadius;
    if (inward - radius < eyeRadius - globeRadius ** 2 / eyeRadius) return false;
    // Past the horizon's plane: hidden if also inside the cone of the globe's shadow.
    const sideways = Math.sqrt(Math.max(dot(offset, offset) - inward ** 2, 0));
    const sine = globeRadius / eyeRadius;
    return inward * sine - sideways * Math.sqrt(1 - sine ** 2) > radius;
  }

  /** What shows within `margin` pixels of a rectangle. */
  frustum({ x, y, width, height }: ScreenRectangle, margin: number): Frustum {
    const { eye, right, up, forward, focalLength, fixedDepth } = this.camera;
    const side = (axis: Vec3, sign: number, pixels: number): number[] => {
      const slope = (sign * pixels + margin) / focalLength;
      const normal = addScaled(scale(axis, -sign), forward, fixedDepth === undefined ? slope : 0);
      return [...normal, slope * (fixedDepth ?? 0) - dot(normal, eye)];
    };
    return new Frustum([
      ...side(right, -1, x - this.width / 2),
      ...side(right, 1, x + width - this.width / 2),
      ...side(up, 1, this.height / 2 - y),
      ...side(up, -1, this.height / 2 - y - height),
      ...forward,
      -dot(forward, eye),
    ]);
  }

  get #centralPixelSize(): number {
    const { drapesTiles, tiles } = this.scenery;
    const revision = drapesTiles && tiles ? tiles.revision : 0;
    if (this.#centralPixel?.revision !== revision) {
      const [longitude, latitude] = this.eyePosition;
      const middle = this.toPosition({ x: this.width / 2, y: this.height / 2 });
      this.#centralPixel = { metres: this.metresPerPixel(middle ?? [longitude, latitude]), revision };
    }
    return this.#centralPixel.metres;
  }

  #sightAlong(ray: Ray): Sight {
    return { ray, space: this.space, scenery: this.scenery, parallel: this.camera.fixedDepth !== undefined };
  }

  #positionMet(point: ScreenPoint, meet: (sight: Sight) => GroundHit | undefined): Position | undefined {
    const sight = this.#sightAlong(this.rayThrough(point));
    const hit = meet(sight);
    if (!hit) return undefined;
    const position = this.space.toPosition(pointOnSight(sight, hit.distance));
    // A wall, or the ground under a bridge, is not at the height of the topmost surface.
    if (hit.onTiles) return position;
    const [longitude, latitude] = position;
    if (Math.abs(latitude) > 90) return undefined;
    return [longitude, latitude, groundHeight(this.scenery.terrain, longitude, latitude)];
  }
}

export function sameCamera(a: CameraState, b: CameraState): boolean {
  // Cesium re-derives its camera each frame, which stirs the last digits.
  const still = 1e-7 + 1e-14 * magnitude(a.eye);
  return (
    separation(a.eye, b.eye) < still &&
    separation(a.forward, b.forward) < 1e-11 &&
    separation(a.up, b.up) < 1e-11 &&
    a.width === b.width &&
    a.height === b.height &&
    a.pixelRatio === b.pixelRatio &&
    Math.abs(a.focalLength - b.focalLength) < 1e-9 &&
    Math.abs((a.fixedDepth ?? 0) - (b.fixedDepth ?? 0)) < still
  );
}
