/**
 * The GLSL that every scene shader shares. A depth is metres ahead of the eye, and a window depth is what
 * the depth buffer holds. Pixels are CSS pixels unless a comment says otherwise.
 */
import { EQUATORIAL_RADIUS, POLAR_RADIUS } from '../../geo/ellipsoid.js';
import { CORE_SIZE } from '../../view/horizon.js';
import { GROUND_BIAS } from '../../view/scene-view.js';

const PIXEL_SIZE = /* glsl */ `
uniform float u_focalLength;
uniform float u_fixedDepth; // 0 in perspective

float metresPerPixel(float depth) {
  return (u_fixedDepth > 0.0 ? u_fixedDepth : depth) / u_focalLength;
}

float toWindowDepth(float depth) {
#if defined(LOG_DEPTH) || defined(CROWD)
  return log2(max(depth - czm_currentFrustum.x + 1.0, 1e-3)) * czm_oneOverLog2FarDepthFromNearPlusOne;
#else
  vec2 clip = czm_projection[3].zw - czm_projection[2].zw * max(depth, czm_currentFrustum.x);
  return 0.5 * clip.x / clip.y + 0.5;
#endif
}
`;

/** While a host morphs between the globe and a map, each point is part of the way from one to the other. */
const MORPH = /* glsl */ `
#ifdef MORPH
uniform float u_mercator;
out vec2 v_sides; // 1 in the far west, and 1 in the far east

vec3 morphed(vec3 point) {
  const float a = ${EQUATORIAL_RADIUS.toFixed(1)};
  const float b = ${POLAR_RADIUS.toFixed(1)};
  const float squash = (b / a) * (b / a);
  float fromAxis = length(point.xy);
  // Bowring's formula, in one step.
  vec2 reduced = normalize(vec2(fromAxis * b / a, point.z));
  vec2 inward = reduced * reduced * reduced * (1.0 - squash) * vec2(-a, b / squash);
  vec2 normal = normalize(vec2(fromAxis, point.z) + inward);
  float height = dot(vec2(fromAxis, point.z), normal) - length(vec2(a, b) * normal);
  float northing = u_mercator > 0.0 ? atanh(clamp(normal.y, -0.99627, 0.99627)) : atan(normal.y, normal.x);
  vec3 onMap = vec3(height, a * atan(point.y, point.x), a * northing);
  return onMap * (1.0 - czm_morphTime) + point * czm_morphTime;
}
#endif
`;

/** The start of every scene vertex shader. */
export const VERTEX_PRELUDE = /* glsl */ `${PIXEL_SIZE}${MORPH}
in vec3 high;
in vec3 low;
uniform vec3 u_eyeHigh;
uniform vec3 u_eyeLow;
uniform float u_flatWorld; // 1 where the x axis is up
#ifdef LOG_DEPTH
centroid out vec2 v_coveredDepth; // the depth, and a 1 that the compiler cannot fold
#endif

// Changes no value. Compilers with fast maths, such as Apple's, regroup a sum freely, but not across a clamp.
vec3 settled(vec3 sum) {
  return clamp(sum, -1e30, 1e30);
}

// The vertex, moved by an offset, in eye coordinates. The large terms cancel before the small ones are added.
vec3 eyePoint(vec3 offset) {
#ifdef MORPH
  return czm_viewRotation * (morphed(high + offset) - u_eyeHigh);
#else
  return czm_viewRotation * (settled(settled(high - u_eyeHigh) + offset) + (low - u_eyeLow));
#endif
}

// Moves a point along its line of sight by some pixels' worth, but not through the near plane.
vec3 nearer(vec3 point, float pixels) {
  float depth = -point.z;
  float biased = max(depth - pixels * metresPerPixel(depth), min(depth, czm_currentFrustum.x * 1.001));
  if (u_fixedDepth > 0.0) return vec3(point.xy, -biased);
  return depth > 0.0 ? point * (biased / depth) : point;
}

// The line of sight through a point, for each metre of depth.
vec3 sightThrough(vec3 point) {
  return u_fixedDepth > 0.0 ? vec3(0.0, 0.0, -1.0) : point / -point.z;
}

// How a level sheet through a point recedes, in pixels of depth for each pixel right and up. Lines and marks
// lie in such a sheet, so that their width does not dip into a roof that they are on.
vec2 levelSlope(vec3 point) {
  vec3 zenith = czm_viewRotation * (u_flatWorld > 0.0 ? vec3(1.0, 0.0, 0.0) : normalize(high));
  float facing = dot(zenith, sightThrough(point));
  return zenith.xy / (facing > 0.0 ? -max(facing, 0.15) : max(-facing, 0.15));
}

#ifdef HORIZON
out vec3 v_place; // with the ellipsoid as the unit sphere
out vec3 v_sight;
#endif

void finish(vec4 clip) {
  gl_Position = clip;
#ifdef HORIZON
  const vec3 radii = vec3(vec2(${EQUATORIAL_RADIUS.toFixed(1)}), ${POLAR_RADIUS.toFixed(1)});
  v_place = high / radii;
  v_sight = (u_fixedDepth > 0.0 ? vec3(0.0, 0.0, -1e9) : eyePoint(vec3(0.0))) * czm_viewRotation / radii;
#endif
#ifdef LOG_DEPTH
  czm_vertexLogDepth();
  v_coveredDepth = vec2(v_depthFromNearPlusOne, step(-1e30, clip.w));
#endif
#ifdef MORPH
  v_sides = vec2(high.x < 0.0 && high.y < 0.0, high.x < 0.0 && high.y >= 0.0);
#endif
}
`;

/** The start of every scene fragment shader. */
export const FRAGMENT_PRELUDE = /* glsl */ `${PIXEL_SIZE}
#ifdef ONE_SIDE
uniform highp sampler2D u_veilDepth;
uniform vec2 u_side; // 1 to draw what is in front of the host's translucent things; 1 if bare pixels count as that
#endif
#ifdef MORPH
in vec2 v_sides;
#endif
#ifdef HORIZON
in vec3 v_place;
in vec3 v_sight;
#endif
#ifdef LOG_DEPTH
// With multisampling, a pixel's centre can lie outside a triangle seen edge-on, at a depth far from its own.
centroid in vec2 v_coveredDepth;
#endif

float depthIn(highp sampler2D depths) {
  return texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r;
}

// The window depth of the terrain or the 3D Tiles, or 0 where there is neither.
float groundWindowDepth(vec2 pixel) {
  ivec2 texel = clamp(ivec2(pixel), ivec2(0), textureSize(czm_globeDepthTexture, 0) - 1);
  return czm_unpackDepth(texelFetch(czm_globeDepthTexture, texel, 0));
}

#ifdef SOLIDS
uniform highp sampler2D u_solidDepth;

// Whether a solid thing other than the ground is in front of a depth.
bool isBehindSolid(float windowDepth, bool groundToo) {
  float solid = depthIn(u_solidDepth);
  return solid < min(windowDepth, 1.0) && (groundToo || abs(solid - groundWindowDepth(gl_FragCoord.xy)) > 2e-6);
}
#endif

// Whether this draw leaves the fragment to another.
bool isLeftOut(float windowDepth) {
#ifdef MORPH
  // What crosses 180° would stretch from one edge of the map to the other.
  if (v_sides.x > 0.0 && v_sides.y > 0.0) return true;
#endif
#ifdef HORIZON
  // As isOnFarSide, which picking uses.
  float pastLowest = dot(v_place, normalize(v_sight));
  bool risesAgain = pastLowest > 0.0 && pastLowest < length(v_sight);
  if (risesAgain && dot(v_place, v_place) - pastLowest * pastLowest < ${CORE_SIZE} * ${CORE_SIZE}) return true;
#endif
#ifdef ONE_SIDE
  float veil = depthIn(u_veilDepth);
  return (veil < 1.0 ? windowDepth <= veil : u_side.y > 0.0) != (u_side.x > 0.0);
#else
  return false;
#endif
}

// Writes the depth that the vertices gave, and returns it as a window depth.
float writeDepth() {
#ifdef LOG_DEPTH
  // Mesa's software renderer corrects a centroid for perspective as if it were the centre. That cancels here.
  czm_writeLogDepth(v_coveredDepth.x / v_coveredDepth.y);
  return gl_FragDepth;
#else
  return gl_FragCoord.z;
#endif
}
`;

/**
 * Dots, icons and labels are drawn much nearer than they are, to stay whole on rough ground. Against a
 * host's things they are tested again, at their true depth.
 */
export const MARK_VERTEX = /* glsl */ `
#ifdef SOLIDS
uniform highp sampler2D u_solidDepth;
#endif
#if defined(SOLIDS) || defined(ONE_SIDE)
out vec2 v_mark;  // depth, and 1 if the mark's own place is hidden
out vec4 v_sheet; // that place in device pixels, and the metres by which a level sheet recedes for each
#endif

void placeMark(vec3 point) {
#if defined(SOLIDS) || defined(ONE_SIDE)
  vec4 clip = czm_projection * vec4(point, 1.0);
  vec2 place = (clip.xy / clip.w + 1.0) * 0.5 * czm_viewport.zw + czm_viewport.xy;
  float size = metresPerPixel(-point.z);
  v_mark = vec2(-point.z - 2.5 * size, 0.0);
  v_sheet = vec4(place, levelSlope(point) * size / czm_pixelRatio);
#ifdef SOLIDS
  ivec2 texel = clamp(ivec2(place), ivec2(0), textureSize(u_solidDepth, 0) - 1);
  // Half a metre allows for the height of the ground being known only so well.
  float limit = toWindowDepth(-point.z - ${GROUND_BIAS.toFixed(1)} * size - 0.5);
  v_mark.y = float(texelFetch(u_solidDepth, texel, 0).r < limit);
#endif
#endif
}
`;

export const MARK_FRAGMENT = /* glsl */ `
#if defined(SOLIDS) || defined(ONE_SIDE)
in vec2 v_mark;
in vec4 v_sheet;
#endif

bool isMarkHidden() {
#if defined(SOLIDS) || defined(ONE_SIDE)
  float windowDepth = toWindowDepth(v_mark.x - max(dot(v_sheet.zw, v_sheet.xy - gl_FragCoord.xy), 0.0));
#ifdef SOLIDS
  if (isBehindSolid(windowDepth, v_mark.y > 0.5)) return true;
#endif
  return isLeftOut(windowDepth);
#else
  return false;
#endif
}
`;

/** Reads a sprite from the atlas. A region is its corner and size there, and a texel counts from that corner. */
export const SPRITE_FRAGMENT = /* glsl */ `
uniform sampler2D u_atlas;

vec4 spriteTexel(vec4 region, vec2 texel) {
  vec2 inside = step(0.0, texel) - step(region.zw, texel);
  return texelFetch(u_atlas, ivec2(region.xy + texel * inside), 0) * (inside.x * inside.y);
}

vec4 weighted(vec4 color) {
  return vec4(color.rgb * color.a, color.a);
}

vec4 spriteColor(vec4 region, vec2 texel) {
#ifdef TURNED
  // Filtered by hand, so that neither clear texels nor the next sprite lend their colour.
  vec2 first = floor(texel - 0.5) + 0.5;
  vec2 share = texel - first;
  vec4 upper = mix(weighted(spriteTexel(region, first)), weighted(spriteTexel(region, first + vec2(1, 0))), share.x);
  vec4 lower = mix(weighted(spriteTexel(region, first + vec2(0, 1))), weighted(spriteTexel(region, first + 1.0)), share.x);
  vec4 color = mix(upper, lower, share.y);
  return vec4(color.rgb / max(color.a, 1e-6), color.a);
#else
  return spriteTexel(region, texel);
#endif
}
`;
