import { GROUND_BIAS } from '../../view/scene-view.js';
import { FRAGMENT_PRELUDE, VERTEX_PRELUDE } from './glsl.js';
import { TABLE_WIDTH } from './segment-table.js';

/** Widths, depth biases and dash lengths are stored in these parts of a pixel. */
export const SUBPIXELS = 16;
/** Flags that share a word with the depth bias. */
export const OUTLINE_FLAG = 4096;
export const ARROWHEAD_FLAG = 8192;

/** Pixels of depth by which every line of a crowd is drawn nearer: enough for the widest to clear the ground. */
const CROWD_BIAS = 10;

const VARYINGS = /* glsl */ `
uniform float u_depthOnly;
VARYING vec4 v_color;
VARYING vec4 v_edge; // device pixels: across, from the start, from the end, half the width; all times w
#ifndef CROWD
VARYING vec3 v_depth; // with its bias; then the bias, and how far under the ground it still shows; in metres
VARYING vec3 v_middle; // device pixels from the centre line, times w; the least depth there that ground may have
#endif
#ifdef DASHED
VARYING float v_along;
flat VARYING vec3 v_dash;
#endif
#ifdef RANKED
flat VARYING float v_rank;
#endif
`;

// Each segment is a quad. Neighbours meet on their bisector, and the fragment shader rounds off whatever
// sticks out past the segment's ends.
export const lineVertexShader = /* glsl */ `${VERTEX_PRELUDE}
#define VARYING out
${VARYINGS}
in vec3 span;   // to the segment's other end
in vec3 beyond; // to the far end of the neighbour that shares this end; zero at a tip
in vec4 color;
in vec4 style;  // width, ground bias, dash period, depth bias with the flags
in vec2 dashBits;
in float along;

#if defined(RANKED) || defined(CASINGS)
uniform highp sampler2D u_segments;

// The stroke's rank, and the casing's steepness.
vec2 tableRow() {
  int quad = gl_VertexID >> 2;
  return texelFetch(u_segments, ivec2(quad % ${TABLE_WIDTH}, quad / ${TABLE_WIDTH}), 0).rg;
}
#endif

// A crowd has square ends: there even clear fragments write depth, and would cut into a neighbour.
#ifdef CROWD
#define ROUND_ENDS false
#else
#define ROUND_ENDS true
#endif

const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);

vec2 toPixels(vec4 clip) {
  return clip.xy / clip.w * czm_viewport.zw * 0.5;
}

vec2 toPixels(vec3 point) {
  return toPixels(czm_projection * vec4(point, 1.0));
}

// How far to go from a point towards another to be in front of the eye.
float intoView(vec3 point, vec3 other) {
  float limit = -0.99 * czm_currentFrustum.x;
  return point.z > limit ? (limit - point.z) / (other.z - point.z) : 0.0;
}

// Places a corner some device pixels from a point, and some pixels of depth behind it. Slack puts it farther
// back still, but no deeper under the ground.
void place(vec3 point, vec2 offset, float behind, float slack) {
#ifdef CROWD
  point = nearer(point, ${CROWD_BIAS}.0 + (style.y > ${GROUND_BIAS}.0 ? ${GROUND_BIAS}.0 : 0.0));
#else
  float size = metresPerPixel(-point.z);
  float bias = mod(style.w, ${OUTLINE_FLAG}.0) / ${SUBPIXELS}.0;
  bias -= 0.3 * u_depthOnly;
  v_depth = vec3(-point.z, 0.0, 0.0) + size * vec3(behind + slack - bias, bias, style.y + slack + 1.5 * style.x / ${SUBPIXELS}.0);
  v_middle.z = -point.z + size * (v_middle.z - style.y);
#endif
  vec4 clip = czm_projection * vec4(point, 1.0);
  clip.xy += offset * 2.0 / czm_viewport.zw * clip.w;
#ifdef CROWD
  clip.z = (2.0 * toWindowDepth(clip.w + 2.0 * u_depthOnly * metresPerPixel(clip.w)) - 1.0) * clip.w;
#endif
  v_edge *= clip.w;
#ifndef CROWD
  v_middle.xy *= clip.w;
#endif
  finish(clip);
}

// Pixels of depth by which a segment leaves the level, for each pixel that it runs on screen.
float climb(vec3 point, vec3 run, vec2 slope) {
  vec2 onScreen = run.xy + sightThrough(point).xy * run.z;
  return min(abs(run.z + dot(slope, onScreen)) / max(length(onScreen), 1e-9), 4.0);
}

void drawSegment() {
  float forward = (gl_VertexID & 2) == 0 ? 1.0 : -1.0;
  float side = ((gl_VertexID & 1) == 0 ? 1.0 : -1.0) * forward;
  vec3 here = eyePoint(vec3(0.0));
  vec3 there = eyePoint(span);
  float cut = intoView(here, there);
  if (cut < 0.0 || cut >= 1.0) {
    gl_Position = NOWHERE;
    return;
  }
  vec3 point = mix(here, there, cut);
  vec2 pixel = toPixels(point);
  vec2 ahead = toPixels(mix(there, here, intoView(there, here))) - pixel;
  float segmentLength = length(ahead);
  ahead = segmentLength > 1e-3 ? ahead / segmentLength : vec2(forward, 0.0);
  vec2 left = vec2(-ahead.y, ahead.x);

  float width = style.x / ${SUBPIXELS}.0 * czm_pixelRatio;
  float reach = 0.5 * max(width, 1.0) + 0.5;
  float shift = ROUND_ENDS ? -reach : 0.5 - reach;
  if (cut == 0.0 && beyond != vec3(0.0)) {
    vec3 next = eyePoint(beyond);
    vec2 behind = toPixels(mix(next, here, intoView(next, here))) - pixel;
    float neighbourLength = length(behind);
    float straightness = neighbourLength - dot(behind, ahead);
    float mitre = reach * dot(behind, left) / straightness;
    if (!ROUND_ENDS) shift = 0.0;
    // Where the mitre would pass a short segment's middle, the two ends overlap instead.
    if (straightness > 1e-3 * neighbourLength && abs(mitre) < 0.5 * min(segmentLength, neighbourLength)) {
      shift = side * mitre;
    }
  }
  vec2 offset = ahead * shift + left * side * reach;

  vec2 fromEnds = ROUND_ENDS ? vec2(shift, segmentLength - shift) : vec2(0.0);
  v_edge = vec4(side * forward * reach, forward > 0.0 ? fromEnds : fromEnds.yx, reach);
  v_color = vec4(color.rgb, color.a * min(width, 1.0));
#ifdef DASHED
  v_along = along + forward * length(span) * (cut + shift / max(segmentLength, reach) * float(segmentLength < 1e3));
  v_dash = vec3(dashBits, style.z / ${SUBPIXELS}.0);
#endif

  float behind = 0.0;
  float slack = 0.0;
#ifndef CROWD
  vec2 slope = levelSlope(point);
  behind = dot(slope, offset) / czm_pixelRatio;
  v_middle = vec3(left * side * reach, dot(slope, ahead) * shift / czm_pixelRatio);
  // An outline's far side would otherwise lean into the wall that it borders.
  if ((int(style.w) & ${OUTLINE_FLAG}) != 0) behind = min(behind, 0.0);
  // A wide line's nearer stretch overlaps the farther one of a line that runs with it, and must not hide that.
  else slack = u_depthOnly * climb(point, there - here, slope);
#ifdef CASINGS
  float casing = min(tableRow().y * (1.0 + dot(slope, slope)), 8.0);
#ifndef RANKED
  casing *= u_depthOnly;
#endif
  slack = max(slack, casing);
#endif
#endif
  place(point, offset, behind, slack * reach / czm_pixelRatio);
}

#ifdef ARROWHEADS
float turn(vec2 a, vec2 b) {
  return a.x * b.y - a.y * b.x;
}

// A triangle, from one corner and the offsets to the two others. The quad's fourth vertex repeats the third.
void drawArrowhead() {
  vec3 first = eyePoint(vec3(0.0));
  vec3 second = eyePoint(span);
  vec3 third = eyePoint(beyond);
  if (max(first.z, max(second.z, third.z)) > -0.99 * czm_currentFrustum.x) {
    gl_Position = NOWHERE;
    return;
  }
  vec2 a = toPixels(first);
  bool anticlockwise = turn(toPixels(second) - a, toPixels(third) - a) > 0.0;
  vec3 leading = anticlockwise ? second : third;
  vec3 trailing = anticlockwise ? third : second;
  vec2 b = toPixels(leading) - a;
  vec2 c = toPixels(trailing) - a;
  vec3 sides = max(vec3(length(c - b), length(c), length(b)), 1e-6);
  float perimeter = sides.x + sides.y + sides.z;
  float inradius = turn(b, c) / perimeter;
  vec2 incentre = (sides.y * b + sides.z * c) / perimeter;

  int corner = gl_VertexID & 3;
  vec2 pixel = corner == 0 ? vec2(0.0) : corner == 1 ? b : c;
  // Grown by half a pixel all round, for the smooth edge.
  vec2 offset = (pixel - incentre) * 0.5 / max(inradius, 0.25);
  pixel += offset;
  v_edge = vec4(vec3(turn(c - b, pixel - b), turn(pixel, c), turn(b, pixel)) / sides, -1.0);
  v_color = color;
#ifndef CROWD
  v_middle = vec3(0.0);
#endif
#ifdef DASHED
  v_along = 0.0;
  v_dash = vec3(0.0);
#endif
  place(corner == 0 ? first : corner == 1 ? leading : trailing, offset, 0.0, 0.0);
}
#endif

void main() {
#ifdef RANKED
  v_rank = tableRow().x;
#endif
#ifdef ARROWHEADS
  if (style.w >= ${ARROWHEAD_FLAG}.0) {
    drawArrowhead();
    return;
  }
#endif
  drawSegment();
}`;

export const lineFragmentShader = /* glsl */ `${FRAGMENT_PRELUDE}
#define VARYING in
${VARYINGS}
uniform float u_dashScale;

float coverageHere() {
  vec4 edge = v_edge * gl_FragCoord.w;
#ifdef ARROWHEADS
  if (edge.w < 0.0) return min(min(edge.x, min(edge.y, edge.z)) + 0.5, 1.0);
#endif
  float coverage = min(edge.w - length(vec2(edge.x, min(min(edge.y, edge.z), 0.0))), 1.0);
#ifdef DASHED
  if (v_dash.z > 0.0) {
    // Far and near dashes differ by whole octaves, so the pattern stays continuous along a line.
    float pixel = u_fixedDepth > 0.0 ? u_dashScale : 1.0 / (gl_FragCoord.w * u_focalLength);
    float period = v_dash.z * u_dashScale * exp2(round(log2(pixel / u_dashScale)));
    uint bit = min(uint(fract(v_along / period) * 32.0), 31u);
    coverage *= float(((uint(v_dash.x) | (uint(v_dash.y) << 16)) >> bit) & 1u);
  }
#endif
  return coverage;
}

#ifdef CROWD
// With no discard and no depth written here, the depth test can come first.
void main() {
  float coverage = max(coverageHere(), 0.0);
#if defined(SOLIDS) || defined(ONE_SIDE)
  // The bias that clears the ground is taken back, but for what thinning may have cost.
  float windowDepth = toWindowDepth((1.0 + (${CROWD_BIAS}.0 - 3.0) / u_focalLength) / gl_FragCoord.w);
  if (isLeftOut(windowDepth)) coverage = 0.0;
#endif
#ifdef SOLIDS
  if (isBehindSolid(windowDepth, false)) coverage = 0.0;
#endif
  out_FragColor = czm_gammaCorrect(vec4(v_color.rgb, v_color.a * coverage));
}
#else

float toDepth(float windowDepth) {
#ifdef LOG_DEPTH
  return exp2(windowDepth / czm_oneOverLog2FarDepthFromNearPlusOne) + czm_currentFrustum.x - 1.0;
#else
  vec2 row = vec2(1.0, 1.0 - 2.0 * windowDepth);
  return dot(czm_projection[3].zw, row) / dot(czm_projection[2].zw, row);
#endif
}

// A line is at its true depth. But where its centre is at most just under the ground, it comes up out of it,
// with its sides, which would otherwise dip into a slope.
float windowDepthHere(float coverage) {
  float depth = v_depth.x;
#ifdef WRITES_EDGES
  // The soft edge lies a little behind, so that it does not cut into a line that this one crosses.
  if (coverage < 0.7) depth += v_depth.y - 1.1 * metresPerPixel(depth);
#endif
#ifdef GROUND
  float ground = groundWindowDepth(gl_FragCoord.xy);
  float middle = groundWindowDepth(gl_FragCoord.xy - v_middle.xy * gl_FragCoord.w);
  bool shows = middle == 0.0 || v_middle.z < toDepth(middle);
  float groundDepth = toDepth(ground);
  if (shows && ground > 0.0 && depth - v_depth.z < groundDepth) depth = min(depth, groundDepth - v_depth.y);
#endif
  return clamp(toWindowDepth(depth), 0.0, 1.0);
}

void main() {
  float coverage = coverageHere();
  if (coverage < (u_depthOnly > 0.0 ? 0.5 : 0.02)) discard;
#ifdef LOG_DEPTH
  if (v_depthFromNearPlusOne < 0.9999 || v_depthFromNearPlusOne > czm_farDepthFromNearPlusOne) discard;
#endif
  float windowDepth = windowDepthHere(coverage);
  if (isLeftOut(windowDepth)) discard;
  out_FragColor = czm_gammaCorrect(vec4(v_color.rgb, v_color.a * coverage));
  gl_FragDepth = windowDepth;

#ifdef RANKED
#ifdef SOLIDS
  if (windowDepth > depthIn(u_solidDepth)) discard;
#endif
  // Each stroke is drawn twice, and only what raises the depth passes. Facing front, it paints nothing and
  // leaves its greatest coverage. Facing back it is one step higher, so one fragment of that coverage paints.
  float steps = 32.0 * v_rank + 2.0 * floor(coverage * 15.1) + (gl_FrontFacing ? 0.0 : 1.0);
  gl_FragDepth = steps / 8388608.0;
  if (gl_FrontFacing) out_FragColor.a = 0.0;
#endif
}
#endif`;
