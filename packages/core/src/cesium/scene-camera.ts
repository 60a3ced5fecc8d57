import { Cartesian3, Cartographic, Ellipsoid, Matrix4, SceneMode, type Camera, type Scene } from 'cesium';
import { METRES_PER_DEGREE } from '../geo/ellipsoid.js';
import { wrapLongitude } from '../geo/position.js';
import type { Vec3 } from '../geo/vector.js';
import { clamp, DEGREES, RADIANS } from '../util/math.js';
import { MorphView, spaceBetween } from '../view/morph-view.js';
import { sameCamera, SceneView, type CameraState } from '../view/scene-view.js';
import type { Scenery } from '../view/scenery.js';
import { flatSpace, globeSpace, type MapProjection, type Space } from '../view/space.js';
import { groundHeight, type Globe } from '../geo/globe.js';
import { poseFor, type CameraMovement, type Viewpoint } from '../view/viewpoint.js';
import { internalsOf } from './internals.js';

/** Focal length over the canvas's longer side, for Cesium's 60° field of view. A map is scaled to match. */
const STANDARD_FOCAL_RATIO = Math.sqrt(3) / 2;

/** Metres: the near and far planes that Cesium gives a new scene with logarithmic depth. */
const LOGARITHMIC_PLANES = { near: 0.1, far: 1e10 };
/** Metres by which the eye may differ and still be in the same place. */
const SAME_PLACE = 1e-3;
/** Metres under the terrain. Any less may be only the error of the mesh that Cesium keeps the eye above. */
const BURIED = 1;

const toVec3 = ({ x, y, z }: Cartesian3): Vec3 => [x, y, z];

/** Reads and sets the camera of a Cesium scene. */
export class SceneCamera {
  readonly #scene: Scene;
  #space: { key: string; value: Space } | undefined;
  #view: SceneView | undefined;
  #last: { position: Cartesian3; direction: Cartesian3 } | undefined;
  /** The frustum from before the map was shown. */
  #frustum: Camera['frustum'] | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** The same object for as long as nothing about it changes. */
  view(globe: Globe, sceneryIn: (space: Space) => Scenery): SceneView {
    const space = this.#currentSpace();
    const scenery = sceneryIn(space);
    const camera = this.#read(space);
    const last = this.#view;
    if (this.#scene.mode === SceneMode.MORPHING) return (this.#view = this.#morphView(camera, space, globe));
    if (last?.scenery === scenery && last.globe === globe && sameCamera(last.camera, camera)) return last;
    return (this.#view = new SceneView(camera, space, globe, scenery));
  }

  show(viewpoint: Viewpoint, view: SceneView): void {
    const { camera } = this.#scene;
    camera.cancelFlight();
    camera.lookAtTransform(Matrix4.IDENTITY);
    const { center, range, heading } = viewpoint;
    if (view.space.kind === 'map') {
      const shownWidth = (view.width * range) / view.camera.focalLength;
      // Cesium throws if rounding puts 180° on the wrong side of the canvas's very middle.
      const limit = 180 - (1e-3 * shownWidth) / view.width / METRES_PER_DEGREE;
      // On a map, Cesium takes the destination's height as the width to show.
      const destination = Cartesian3.fromDegrees(
        clamp(wrapLongitude(center[0]), -limit, limit),
        center[1],
        shownWidth,
        Ellipsoid.WGS84,
      );
      camera.setView({ destination, orientation: { heading: heading * RADIANS } });
    } else {
      const { eye, forward, up, right } = poseFor(viewpoint, view);
      // Off the globe, the camera's own axes run east, north, up.
      const own = ([x, y, z]: Vec3): Cartesian3 =>
        view.space.kind === 'globe' ? new Cartesian3(x, y, z) : new Cartesian3(y, z, x);
      Object.assign(camera, { position: own(eye), direction: own(forward), up: own(up), right: own(right) });
      if (view.camera.fixedDepth !== undefined)
        Object.assign(camera.frustum, { width: (view.width * range) / view.camera.focalLength });
    }
    this.takeMovement();
    this.#scene.requestRender();
  }

  #morphView(camera: CameraState, space: Space, globe: Globe): SceneView {
    const {
      morphTime,
      verticalExaggeration: factor,
      verticalExaggerationRelativeHeight: origin,
    } = this.#scene;
    const map = flatSpace('relief', this.#projection(), { factor, origin });
    const shown = new SceneView(camera, spaceBetween(map, space, morphTime), globe);
    return new MorphView(shown, space, globe, this.#view?.eyePosition ?? [0, 0]);
  }

  /** What has happened to the camera since it was last shown or asked. */
  takeMovement(): CameraMovement {
    const { camera, screenSpaceCameraController: controller } = this.#scene;
    const last = this.#last;
    this.#last = { position: camera.positionWC.clone(), direction: camera.directionWC.clone() };
    if (!last || !camera.directionWC.equalsEpsilon(last.direction, 0, 1e-9)) return 'moved';
    if (camera.positionWC.equalsEpsilon(last.position, 0, SAME_PLACE)) return 'none';
    const floor = (internalsOf(this.#scene).globeHeight ?? NaN) + controller.minimumZoomDistance;
    return Math.abs(camera.positionCartographic.height - floor) < SAME_PLACE ? 'lifted' : 'moved';
  }

  /**
   * Lifts an eye that is under the terrain, as Cesium means to. Cesium finds the ground with a ray, which
   * can slip between two tiles when the eye is over their border.
   */
  keepAbove(terrain: Globe, view: SceneView): void {
    const { camera, globe, mode, screenSpaceCameraController: controller } = this.#scene;
    if (mode !== SceneMode.SCENE3D || !globe?.show || !controller.enableCollisionDetection) return;
    const [longitude, latitude, altitude] = view.eyePosition;
    const ground = groundHeight(terrain, longitude, latitude);
    if (altitude > ground - BURIED) return;
    camera.setView({
      destination: new Cartesian3(
        ...view.toPoint([longitude, latitude, ground + controller.minimumZoomDistance]),
      ),
      orientation: { direction: camera.directionWC.clone(), up: camera.upWC.clone() },
    });
  }

  /** Cesium comes back from the map with a new frustum, whose near plane is ten times as far. This keeps the old. */
  morphTo(mode: SceneMode): void {
    const scene = this.#scene;
    scene.completeMorph();
    if (mode === scene.mode) return;
    const { camera } = scene;
    const fromMap = scene.mode === SceneMode.SCENE2D;
    if (!fromMap) this.#frustum = camera.frustum.clone();
    if (mode === SceneMode.SCENE2D) return scene.morphTo2D(0);
    if (mode === SceneMode.COLUMBUS_VIEW) scene.morphToColumbusView(0);
    else scene.morphTo3D(0);
    const aspectRatio = scene.drawingBufferWidth / scene.drawingBufferHeight;
    if (this.#frustum) camera.frustum = Object.assign(this.#frustum, aspectRatio > 0 && { aspectRatio });
    else if (scene.logarithmicDepthBuffer) Object.assign(camera.frustum, LOGARITHMIC_PLANES);
    this.#frustum = undefined;
  }

  #currentSpace(): Space {
    const { mode, verticalExaggeration: factor, verticalExaggerationRelativeHeight: origin } = this.#scene;
    const kind = mode === SceneMode.SCENE2D ? 'map' : mode === SceneMode.COLUMBUS_VIEW ? 'relief' : 'globe';
    const key = kind === 'map' ? kind : `${kind} ${factor} ${origin}`;
    if (this.#space?.key !== key) {
      const exaggeration = { factor, origin };
      this.#space = {
        key,
        value:
          kind === 'globe' ? globeSpace(exaggeration) : flatSpace(kind, this.#projection(), exaggeration),
      };
    }
    return this.#space.value;
  }

  #projection(): MapProjection {
    const { mapProjection } = this.#scene;
    const [place, point] = [new Cartographic(), new Cartesian3()];
    return {
      northing: (latitude) =>
        mapProjection.project(Cartographic.fromDegrees(0, clamp(latitude, -90, 90), 0, place), point).y,
      latitude: (northing) =>
        mapProjection.unproject(Cartesian3.fromElements(0, northing, 0, point), place).latitude * DEGREES,
    };
  }

  #read(space: Space): CameraState {
    const { camera, canvas } = this.#scene;
    const [width, height] = [canvas.clientWidth || 1, canvas.clientHeight || 1];
    const { projectionMatrix } = camera.frustum;
    const projectedScale = (projectionMatrix[5] * height) / 2;
    const orthographic = projectionMatrix[15] === 1;
    const focalLength = orthographic ? STANDARD_FOCAL_RATIO * Math.max(width, height) : projectedScale;
    const fixedDepth = orthographic ? focalLength / projectedScale : undefined;
    const eye = toVec3(camera.positionWC);
    return {
      // A map's camera has no real height, so it is given the one that would show as much in 3D.
      eye: space.kind === 'map' ? [fixedDepth ?? eye[0], eye[1], eye[2]] : eye,
      forward: toVec3(camera.directionWC),
      right: toVec3(camera.rightWC),
      up: toVec3(camera.upWC),
      width,
      height,
      pixelRatio: internalsOf(this.#scene).pixelRatio ?? canvas.width / width,
      focalLength,
      fixedDepth,
    };
  }
}
