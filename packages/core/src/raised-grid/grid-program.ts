import { SPLIT_POINT } from '../cesium/batches/codec.js';
import type { Program } from '../cesium/batches/geometry-buffers.js';
import { FRAGMENT_PRELUDE, VERTEX_PRELUDE } from '../cesium/batches/glsl.js';

/** Texels in a row of the texture that holds each vertex's value and slopes. */
export const RELIEF_WIDTH = 1024;

const vertexShader = /* glsl */ `${VERTEX_PRELUDE}
in vec3 up;
in vec4 place; // column, row, then metres across a cell east and south
uniform highp sampler2D u_relief;
uniform vec4 u_lift; // metres for a value of 0, metres for each unit, depth bias, 1 when lit
out vec2 v_place;
out vec3 v_relief; // light, value, prominence

// Level ground is always at 1, so that it has the very colour of the legend.
float light(vec2 slope) {
  vec3 east = normalize(vec3(-up.y, up.x + 1e-12, 0.0));
  vec3 normal = czm_viewRotation * normalize(up - east * slope.x + cross(up, east) * slope.y);
  vec3 zenith = czm_viewRotation * up;
  vec3 shoulder = vec3(-0.7, 0.55, 0.45);
  vec3 sun = normalize(zenith + shoulder - zenith * dot(shoulder, zenith));
  return clamp(1.0 + 0.6 * dot(normal - zenith, sun), 0.45, 1.12);
}

void main() {
  vec4 relief = texelFetch(u_relief, ivec2(gl_VertexID % ${RELIEF_WIDTH}, gl_VertexID / ${RELIEF_WIDTH}), 0);
  v_place = place.xy;
  v_relief = vec3(u_lift.w > 0.0 ? light(u_lift.y * relief.yz / place.zw) : 1.0, relief.xw);
  vec3 point = eyePoint(up * (u_lift.x + u_lift.y * relief.x));
  finish(czm_projection * vec4(nearer(point, u_lift.z), 1.0));
}`;

const fragmentShader = /* glsl */ `${FRAGMENT_PRELUDE}
in vec2 v_place;
in vec3 v_relief;
uniform highp sampler2D u_values;
uniform highp sampler2D u_knots;
uniform sampler2D u_colors; // the table, or a colour for each sample
uniform vec4 u_size;        // the last column and row, the column after the last, opacity
uniform vec4 u_table;       // knots, colours less one, 1 when stepped, 1 when logarithmic
uniform vec2 u_ends;        // the first knot and the last
uniform vec2 u_unassigned;  // the column and row from which samples are black
uniform float u_blend;      // 1, or 0 for classes

float knot(int index) {
  return texelFetch(u_knots, ivec2(index, 0), 0).r;
}

vec4 lookUp(float value) {
  int last = int(u_table.x) - 1;
  int stretch = 0;
  vec2 ends = u_ends;
  if (u_table.z > 0.0 || last > 1) {
    int reached = 0;
    for (int beyond = last + 1; reached < beyond;) {
      int middle = (reached + beyond) >> 1;
      if (knot(middle) <= value) reached = middle + 1;
      else beyond = middle;
    }
    if (u_table.z > 0.0) return texelFetch(u_colors, ivec2(reached, 0), 0);
    stretch = clamp(reached - 1, 0, last - 1);
    ends = vec2(knot(stretch), knot(stretch + 1));
  }
  float share = value >= ends.y ? 1.0 : 0.0;
  if (value > ends.x && value < ends.y) {
    if (u_table.w > 0.0 && ends.x > 0.0) share = log2(value / ends.x) / log2(ends.y / ends.x);
    else share = (value - ends.x) / (ends.y - ends.x);
  }
  return texelFetch(u_colors, ivec2((float(stretch) + share) / float(last) * u_table.y + 0.5, 0), 0);
}

// As dataCover in grid-rim.ts, which picking uses.
bool isInHole(vec4 present, vec2 share) {
  vec2 place = share - 0.5;
  vec2 towards = vec2(dot(present, vec4(-1.0, 1.0, -1.0, 1.0)), dot(present, vec4(-1.0, -1.0, 1.0, 1.0)));
  float count = dot(present, vec4(1.0));
  if (count == 2.0 && towards == vec2(0.0)) return abs(place.x + place.y * (present.y - present.x)) > 0.5;
  return dot(towards, place) + 0.5 * count < 1.0;
}

void main() {
  vec2 first = min(floor(max(v_place, 0.0)), u_size.xy);
  vec2 share = clamp(v_place - first, 0.0, 1.0);
  ivec2 a = ivec2(first);
  ivec2 b = ivec2(first.x < u_size.x ? first.x + 1.0 : u_size.z, min(first.y + 1.0, u_size.y));
  vec4 values = vec4(
    texelFetch(u_values, a, 0).r, texelFetch(u_values, ivec2(b.x, a.y), 0).r,
    texelFetch(u_values, ivec2(a.x, b.y), 0).r, texelFetch(u_values, b, 0).r);
  // Some drivers optimise isnan() away, so this reads the exponent.
  bvec4 present = notEqual(floatBitsToUint(values) & 0x7f800000u, uvec4(0x7f800000u));
  vec2 side = step(0.5, share);
  vec4 nearest = vec4(1.0 - side.x, side.x, 1.0 - side.x, side.x) * vec4(1.0 - side.yy, side.yy);
  vec4 weights = vec4(1.0 - share.x, share.x, 1.0 - share.x, share.x) * vec4(1.0 - share.yy, share.yy) * vec4(present);
  if (!all(present)) {
    if (isInHole(vec4(present), share)) discard;
    // The nearest sample may be a missing one.
    float heaviest = max(max(weights.x, weights.y), max(weights.z, weights.w));
    int corner = weights.w == heaviest ? 3 : weights.z == heaviest ? 2 : weights.y == heaviest ? 1 : 0;
    side = vec2(corner & 1, corner >> 1);
    nearest = vec4(equal(ivec4(corner), ivec4(0, 1, 2, 3)));
  }
  weights = u_blend > 0.0 ? weights / dot(weights, vec4(1.0)) : nearest;

#ifdef POINT_COLORS
  vec4 color = weights.x * texelFetch(u_colors, a, 0) + weights.y * texelFetch(u_colors, ivec2(b.x, a.y), 0)
    + weights.z * texelFetch(u_colors, ivec2(a.x, b.y), 0) + weights.w * texelFetch(u_colors, b, 0);
#else
  values = mix(vec4(0.0), values, present);
  // Measured from a sample, so that a plateau on a class's limit stays exactly on it.
  float value = dot(nearest, values);
  value += dot(weights, values - value);
  // A peak too narrow for a pixel keeps its colour as well as its height.
  value += u_blend * clamp(v_relief.y - value, min(v_relief.z, 0.0), max(v_relief.z, 0.0));
  vec4 color = lookUp(value);
  vec2 cell = mix(vec2(a), vec2(b), side);
  if (cell.y > u_unassigned.y || (cell.y == u_unassigned.y && cell.x >= u_unassigned.x)) color = vec4(0.0, 0.0, 0.0, 1.0);
#endif

  out_FragColor = czm_gammaCorrect(vec4(min(color.rgb * v_relief.x, 1.0), color.a * u_size.w));
  if (isLeftOut(writeDepth())) discard;
}`;

export const gridProgram: Program = {
  attributes: [
    ...SPLIT_POINT,
    { name: 'up', size: 3, type: 'FLOAT' },
    { name: 'place', size: 4, type: 'FLOAT' },
  ],
  vertexShader,
  fragmentShader,
};
