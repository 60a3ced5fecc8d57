import { Cartesian2, Cartesian3, WebMercatorProjection, type Scene } from 'cesium';
import { dashScale } from '../../draw/dashes.js';
import type { CameraState, SceneView } from '../../view/scene-view.js';
import type { Texture, Uniforms } from '../internals.js';

/** The uniforms that all scene shaders share. The stages set the fields between draws. */
export class Bindings {
  /** The depths of opaque things, for shaders that do their own test. */
  solidDepth: Texture | undefined;
  /** The depths of the host's nearest translucent things. */
  veilDepth: Texture | undefined;
  picture: Texture | undefined;
  /** See `u_side` in the shaders. */
  readonly side = new Cartesian2();
  /** Whether the draw in hand writes only depth. It is no define, since a second shader is as slow to compile again. */
  depthOnly = false;
  /** Metres east, to draw a repeat of the map. */
  eyeShift = 0;
  readonly uniforms: Uniforms;

  constructor(scene: Scene, view: () => SceneView) {
    const eye = new Cartesian3();
    const high = new Cartesian3();
    const low = new Cartesian3();
    const camera = (): CameraState => (view().morph ?? view()).camera;
    // Read for each draw: on a map, Cesium moves the camera between viewports and frustums.
    const eyeHigh = (): Cartesian3 => {
      Cartesian3.clone(scene.camera.positionWC, eye).y += this.eyeShift;
      return Cartesian3.fromElements(Math.fround(eye.x), Math.fround(eye.y), Math.fround(eye.z), high);
    };
    this.uniforms = {
      u_eyeHigh: eyeHigh,
      u_eyeLow: () => Cartesian3.subtract(eye, eyeHigh(), low),
      u_focalLength: () => camera().focalLength,
      u_fixedDepth: () => camera().fixedDepth ?? 0,
      u_dashScale: () => dashScale(view().metresPerPixel()),
      u_flatWorld: () => Number(view().space.kind !== 'globe'),
      u_mercator: () => Number(scene.mapProjection instanceof WebMercatorProjection),
      u_solidDepth: () => this.solidDepth,
      u_veilDepth: () => this.veilDepth,
      u_picture: () => this.picture,
      u_depthOnly: () => Number(this.depthOnly),
      u_side: () => this.side,
    };
  }
}
