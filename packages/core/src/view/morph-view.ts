import { EQUATORIAL_RADIUS, localAxes, toCartesian } from '../geo/ellipsoid.js';
import type { Globe } from '../geo/globe.js';
import type { Position } from '../geo/position.js';
import { scale } from '../geo/vector.js';
import { lerp } from '../util/math.js';
import { SceneView, type CameraState } from './scene-view.js';
import type { Space } from './space.js';

/** Metres. About as high as Cesium takes its camera in a morph. */
const OVERVIEW_ALTITUDE = 4 * EQUATORIAL_RADIUS;
/** The overview shows this many metres across its shorter side: the Earth, with room for what flies over it. */
const OVERVIEW_SIZE = 2.5 * EQUATORIAL_RADIUS;

/** Points part of the way from a map, at a `roundness` of 0, to the globe, at 1. */
export function spaceBetween(map: Space, globe: Space, roundness: number): Space {
  const onMap = [0, 0, 0];
  return {
    ...globe,
    write(longitude, latitude, altitude, target, offset) {
      map.write(longitude, latitude, altitude, onMap, 0);
      globe.write(longitude, latitude, altitude, target, offset);
      for (let axis = 0; axis < 3; axis++)
        target[offset + axis] = lerp(onMap[axis], target[offset + axis], roundness);
    },
  };
}

/**
 * The view while a host morphs between the globe and a map. Shapes are built for a distant view of the
 * whole globe, with no horizon, and the shaders move their points.
 */
export class MorphView extends SceneView {
  override readonly morph: SceneView;

  /** `over` is where the overview looks down. */
  constructor(shown: SceneView, space: Space, globe: Globe, over: Position) {
    const { width, height, focalLength } = shown.camera;
    const { east, north, up } = localAxes(over);
    const camera: CameraState = {
      ...shown.camera,
      eye: toCartesian([over[0], over[1], OVERVIEW_ALTITUDE]),
      forward: scale(up, -1),
      right: east,
      up: north,
      fixedDepth: (OVERVIEW_SIZE / Math.min(width, height)) * focalLength,
    };
    super(camera, space, globe);
    this.morph = shown;
  }
}
