import { GeometryBuffers, type Program } from '../batches/geometry-buffers.js';
import type { Context } from '../internals.js';

/** Lays a picture that was drawn off screen over the whole viewport. */
export const pictureProgram: Program = {
  attributes: [{ name: 'corner', size: 2, type: 'FLOAT' }],
  vertexShader: /* glsl */ `
in vec2 corner;

void main() {
  gl_Position = vec4(corner, 0.0, 1.0);
}`,
  fragmentShader: /* glsl */ `
uniform sampler2D u_picture; // with its colours multiplied by alpha

// Order-independent translucency takes a weighted mean of the layers in a pixel. With this much more weight,
// the mean of the picture and one other layer is the picture blended over it. Cesium limits the sum of weights.
#define czm_alphaWeight(alpha) (czm_alphaWeight(alpha) / max(1.0 - alpha, 0.01))

void main() {
  vec4 color = texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0);
  out_FragColor = vec4(color.rgb / max(color.a, 1e-6), color.a);
  if (color.a == 0.0) discard;
}`,
};

/** One triangle that covers the viewport. */
export function coveringTriangle(context: Context): GeometryBuffers {
  const buffers = new GeometryBuffers(context, pictureProgram.attributes);
  buffers.allocate(3);
  buffers.writeVertices(new Float32Array([-1, -1, 3, -1, -1, 3]), 0);
  buffers.writeIndices(new Uint32Array([0, 1, 2]));
  return buffers;
}
