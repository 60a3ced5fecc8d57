import { BlendingState, Cartesian3, Matrix3, OrientedBoundingBox, WebGLConstants } from 'cesium';
import { writesDepth, type Pass } from '../../layers/pass.js';
import { separation } from '../../geo/vector.js';
import { boxCenter, type Box } from '../../view/box.js';
import type { SceneView } from '../../view/scene-view.js';
import { RenderState, type DrawCommand } from '../internals.js';

/** A command and the place in the picture where it belongs. */
export interface PassCommand {
  readonly pass: Pass;
  readonly command: DrawCommand;
}

/** On a map everything is at one depth, so order alone decides. */
export function renderStateFor(pass: Pass, depthTest: boolean): object {
  const key = depthTest ? 1 + Number(writesDepth(pass)) : 0;
  return (renderStates[key] ??= RenderState.fromCache({
    depthTest: { enabled: depthTest, func: WebGLConstants.LEQUAL },
    depthMask: key === 2,
    blending: BlendingState.ALPHA_BLEND,
  }));
}
const renderStates: object[] = [];

/** Cesium fits its near and far planes to these volumes, so they leave room for depth bias. */
export function boundingVolumeOf(
  box: Box,
  view: SceneView,
  result = new OrientedBoundingBox(),
): OrientedBoundingBox {
  const center = boxCenter(box);
  const pad = view.space.kind === 'map' ? 1 : 1 + 0.05 * separation(center, view.camera.eye);
  const half = (axis: number): number => (box[axis + 3] - box[axis]) / 2 + pad;
  Cartesian3.fromElements(...center, result.center);
  Matrix3.fromScale(new Cartesian3(half(0), half(1), half(2)), result.halfAxes);
  return result;
}
