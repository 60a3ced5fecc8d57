/** The shaders that lay one cell's texture on whatever 3D Tiles have drawn there. */
import { ShaderProgram, ShaderSource, type Context } from '../internals.js';

/** Radians. Under this, three terms of atan's series are exact in single precision. */
export const SMALL_ANGLE = 0.05;

/** Draws the cell's box, only to visit the pixels that may be in the cell. */
const VERTEX_SHADER = /* glsl */ `
void main() {
  vec3 corner = vec3(gl_VertexID & 1, (gl_VertexID >> 1) & 1, gl_VertexID >> 2) * 2.0 - 1.0;
  gl_Position = czm_modelViewProjection * vec4(corner, 1.0);
  // So that neither the near plane nor the far one cuts the box.
  gl_Position.z = 0.0;
}`;

/** Every number here is an offset from the cell's middle, since floats cannot hold a place on Earth to a metre. */
const FRAGMENT_SHADER = /* glsl */ `
uniform sampler2D u_texture;
// From the eye's space to metres away from the Earth's axis, east, and along the axis.
uniform mat4 u_eyeToCell;
uniform float u_opacity;
// At the middle: metres from the axis, the sine and cosine of the latitude, and the meridian's radius.
uniform vec4 u_middle;
// Radians from the middle to the east and north edges, and half the rate at which that radius grows.
uniform vec3 u_reach;
// From radians to the texture: the middle's place, then the scale.
uniform vec4 u_placement;
// The texture's heights that a pixel covers, at a depth of one metre and at any depth.
uniform vec2 u_footprint;

// Cells overlap by this much, so that rounding leaves no crack. The stencil lets only one of them draw.
const float OVERLAP = 1.002;
// A pixel that seems to cover this many times its share of ground is at a silhouette.
const float SILHOUETTE = 16.0;

// Some drivers' atan is coarse near zero.
float angle(float y, float x) {
  float t = y / x;
  float series = t * (1.0 - t * t * (1.0 / 3.0 - t * t * 0.2));
#ifdef PLAIN
  // Any large angle is outside the cell, whatever its value.
  return x > 0.0 ? series : czm_pi;
#else
  return x > 0.0 && abs(t) < ${SMALL_ANGLE} ? series : atan(y, x);
#endif
}

vec4 eyePoint(float depth) {
#ifdef LOG_DEPTH_READ_ONLY
  // Logarithmic depth means perspective, which takes far less work than Cesium's function for any projection.
  float ahead = exp2(depth * czm_log2FarDepthFromNearPlusOne) - 1.0 + czm_currentFrustum.x;
  vec2 onScreen = 2.0 * (gl_FragCoord.xy - czm_viewport.xy) / czm_viewport.zw - 1.0;
  vec2 slope = (onScreen + czm_projection[2].xy) / vec2(czm_projection[0].x, czm_projection[1].y);
  return vec4(slope * ahead, -ahead, 1.0);
#else
  vec4 point = czm_windowToEyeCoordinates(gl_FragCoord.xy, depth);
  return point / point.w;
#endif
}

void main() {
  float depth = czm_unpackDepth(texelFetch(czm_globeDepthTexture, ivec2(gl_FragCoord.xy), 0));
  vec4 seen = eyePoint(depth);
  vec3 offset = (u_eyeToCell * seen).xyz;

  float ahead = u_middle.x + offset.x;
  // The gain in distance from the axis, without subtracting one large number from another.
  float outward = (offset.x * (u_middle.x + ahead) + offset.y * offset.y) / (length(vec2(ahead, offset.y)) + u_middle.x);
  float north = u_middle.z * offset.z - u_middle.y * outward;
  float up = u_middle.z * outward + u_middle.y * offset.z;
  vec2 place = vec2(angle(offset.y, ahead), angle(north, u_middle.w + up));
  place.y -= u_reach.z * place.y * place.y;

  vec2 uv = u_placement.xy + u_placement.zw * place;
#ifdef PLAIN
  vec4 color = textureLod(u_texture, uv, 0.0);
#else
  vec2 across = dFdx(uv);
  vec2 down = dFdy(uv);
  float footprint = u_footprint.y - u_footprint.x * seen.z;
  if (!(length(across) < SILHOUETTE * footprint)) across = vec2(footprint, 0.0);
  if (!(length(down) < SILHOUETTE * footprint)) down = vec2(0.0, footprint);
  vec4 color = textureGrad(u_texture, uv, across, down);
#endif
  if (color.a == 0.0 || depth == 0.0 || any(greaterThan(abs(place), u_reach.xy * OVERLAP))) discard;
  out_FragColor = czm_gammaCorrect(vec4(color.rgb, color.a * u_opacity));
}`;

/** A `plain` program is quicker, and serves a cell that spans only small angles and needs no mipmaps. */
export function cellProgram(context: Context, logarithmicDepth: boolean, plain: boolean): ShaderProgram {
  return ShaderProgram.fromCache({
    context,
    vertexShaderSource: new ShaderSource({ sources: [VERTEX_SHADER], defines: [] }),
    fragmentShaderSource: new ShaderSource({
      sources: [FRAGMENT_SHADER],
      defines: [...(logarithmicDepth ? ['LOG_DEPTH_READ_ONLY'] : []), ...(plain ? ['PLAIN'] : [])],
    }),
    attributeLocations: {},
  });
}
