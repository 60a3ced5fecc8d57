import { BlendingState, WebGLConstants } from 'cesium';
import { RenderState } from '../internals.js';

const NO_COLOR = { red: false, green: false, blue: false, alpha: false };

/** What a draw does with the depth buffer. */
export type DepthUse = 'ignore' | 'test' | 'write' | 'writeOnly' | 'raise';

const states: Partial<Record<DepthUse, object>> = {};

export function renderStateFor(use: DepthUse): object {
  return (states[use] ??= RenderState.fromCache({
    depthTest: {
      enabled: use !== 'ignore',
      func: use === 'raise' ? WebGLConstants.GREATER : WebGLConstants.LEQUAL,
    },
    depthMask: use !== 'ignore' && use !== 'test',
    colorMask: use === 'writeOnly' ? NO_COLOR : undefined,
    blending: BlendingState.ALPHA_BLEND,
  }));
}
