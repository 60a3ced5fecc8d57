import type { LineDrawable } from '../../draw/line.js';
import { colorAt } from '../../draw/vertices.js';
import { SPLIT_POINT, VERTEX_PRELUDE, writeSplitPoint, type Codec } from './codec.js';
import { distanceToBox } from './culling.js';
import { writeQuadIndices } from './geometry-buffers.js';
import { DISTANT_LENGTH, writeThinnedIndices } from './line-thinning.js';

const WORDS = 17;
/** Widths and dash lengths are stored in these parts of a pixel. */
const SUBPIXELS = 16;

/** From this many segments in a pass, it is worth the hairline gaps where lines cross to draw them the quick way. */
const MANY_SEGMENTS = 10_000;
/** CSS pixels. The quick way does not round ends or sharp joins, which would show on wider lines. */
const WIDEST_IN_A_CROWD = 4;

// Each segment is a quad. Neighbours meet on their bisector, so a translucent line is blended once,
// and the fragment shader rounds off whatever sticks out past the segment's ends.
const vertexShader = /* glsl */ `${VERTEX_PRELUDE}
in vec3 span;   // to the segment's other end
in vec3 beyond; // to the far end of the neighbour that shares this end; zero at a tip
in vec4 color;
in vec4 style;  // width, depth bias, dash period
in vec2 dashBits;
in float along;
out vec4 v_color;
out vec4 v_edge; // device pixels: across, from the start, from the end, half the width; all times w
#ifdef DASHED
out float v_along;
flat out vec3 v_dash;
#endif

// The quick way has square ends: there even clear fragments write depth, and would cut into a neighbour.
#ifdef LOG_DEPTH_READ_ONLY
#define ROUND_ENDS false
#else
#define ROUND_ENDS true
#endif

vec2 toPixels(vec4 clip) {
  return clip.xy / clip.w * czm_viewport.zw * 0.5;
}

// How far to go from a point towards another to be in front of the eye.
float intoView(vec3 point, vec3 other) {
  float limit = -0.99 * czm_currentFrustum.x;
  return point.z > limit ? (limit - point.z) / (other.z - point.z) : 0.0;
}

void main() {
  float forward = (gl_VertexID & 2) == 0 ? 1.0 : -1.0;
  float side = ((gl_VertexID & 1) == 0 ? 1.0 : -1.0) * forward;
  vec3 here = eyePoint();
  vec3 there = here + czm_viewRotation * span;
  float cut = intoView(here, there);
  if (cut < 0.0 || cut >= 1.0) {
    gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
    return;
  }
  vec4 clip = czm_projection * vec4(nearer(mix(here, there, cut), style.y), 1.0);
  vec2 pixel = toPixels(clip);
  vec2 ahead = toPixels(czm_projection * vec4(mix(there, here, intoView(there, here)), 1.0)) - pixel;
  float segmentLength = length(ahead);
  ahead = segmentLength > 1e-3 ? ahead / segmentLength : vec2(forward, 0.0);
  vec2 left = vec2(-ahead.y, ahead.x);

  float width = style.x / ${SUBPIXELS}.0 * czm_pixelRatio;
  float reach = 0.5 * max(width, 1.0) + 0.5;
  float shift = ROUND_ENDS ? -reach : 0.5 - reach;
  if (cut == 0.0 && beyond != vec3(0.0)) {
    vec3 next = here + czm_viewRotation * beyond;
    vec2 behind = toPixels(czm_projection * vec4(mix(next, here, intoView(next, here)), 1.0)) - pixel;
    float neighbourLength = length(behind);
    float straightness = neighbourLength - dot(behind, ahead);
    float mitre = reach * dot(behind, left) / straightness;
    if (!ROUND_ENDS) shift = 0.0;
    // Where the mitre would pass a short segment's middle, the two ends overlap instead.
    if (straightness > 1e-3 * neighbourLength && abs(mitre) < 0.5 * min(segmentLength, neighbourLength)) {
      shift = side * mitre;
    }
  }
  clip.xy += (ahead * shift + left * side * reach) * 2.0 / czm_viewport.zw * clip.w;

  vec2 fromEnds = ROUND_ENDS ? vec2(shift, segmentLength - shift) : vec2(0.0);
  v_edge = vec4(side * forward * reach, forward > 0.0 ? fromEnds : fromEnds.yx, reach) * clip.w;
  v_color = vec4(color.rgb, color.a * min(width, 1.0));
#ifdef DASHED
  v_along = along + forward * length(span) * (cut + shift / max(segmentLength, reach) * float(segmentLength < 1e3));
  v_dash = vec3(dashBits, style.z / ${SUBPIXELS}.0);
#endif
#ifdef LOG_DEPTH_READ_ONLY
  float depth = log2(max(clip.w - czm_currentFrustum.x + 1.0, 1e-3)) * czm_oneOverLog2FarDepthFromNearPlusOne;
  clip.z = (2.0 * depth - 1.0) * clip.w;
#endif
  finish(clip);
}`;

const fragmentShader = /* glsl */ `
in vec4 v_color;
in vec4 v_edge;
#ifdef DASHED
in float v_along;
flat in vec3 v_dash;
#endif
uniform float u_dashScale;
uniform float u_focalLength;
uniform float u_fixedDepth;

void main() {
  vec4 edge = v_edge * gl_FragCoord.w;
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
#ifdef LOG_DEPTH_READ_ONLY
  coverage = max(coverage, 0.0);
#else
  if (coverage < 0.02) discard;
#endif
  out_FragColor = czm_gammaCorrect(vec4(v_color.rgb, v_color.a * coverage));
#ifdef LOG_DEPTH
  // The soft edge lies a little behind, so that it never cuts into a line that this one crosses.
  float setBack = coverage < 0.7 ? 2.0 / u_focalLength : 0.0;
  czm_writeLogDepth(v_depthFromNearPlusOne + setBack / gl_FragCoord.w);
#endif
}`;

export const lineCodec: Codec<LineDrawable> = {
  vertexShader,
  fragmentShader,
  attributes: [
    ...SPLIT_POINT,
    { name: 'span', size: 3, type: 'FLOAT' },
    { name: 'beyond', size: 3, type: 'FLOAT' },
    { name: 'color', size: 4, type: 'UNSIGNED_BYTE' },
    { name: 'style', size: 4, type: 'UNSIGNED_SHORT' },
    { name: 'dashBits', size: 2, type: 'UNSIGNED_SHORT' },
    { name: 'along', size: 1, type: 'FLOAT' },
  ],
  quads: true,
  vertexCount: (line) => 4 * line.segmentCount,
  indexCount: (line) => 6 * line.segmentCount,
  writeIndices: (line, firstVertex, target, at) =>
    writeQuadIndices(line.segmentCount, firstVertex, target, at),

  planFor(lines, camera, logarithmicDepth) {
    if (lines.some((line) => line.dashes.period > 0)) return { defines: ['DASHED'] };
    const many = lines.reduce((sum, line) => sum + line.segmentCount, 0) >= MANY_SEGMENTS;
    const isDistant = (line: LineDrawable): boolean =>
      line.width <= WIDEST_IN_A_CROWD &&
      line.longestSegment < DISTANT_LENGTH * distanceToBox(camera.eye, line.box);
    if (!logarithmicDepth || !many || !lines.every(isDistant)) return { defines: [] };
    return {
      // Tells Cesium to leave depth alone. Written for each vertex and with no discard, it can be tested early.
      defines: ['LOG_DEPTH_READ_ONLY'],
      writeIndices: (line, firstVertex, target, at) =>
        writeThinnedIndices(line, camera, firstVertex, target, at),
    };
  },

  writeVertices(line, { floats, integers }, start) {
    const { points, step, segmentCount, dashes } = line;
    const last = points.length / 3 - 1;
    const closed =
      step === 1 && last > 2 && [0, 1, 2].every((axis) => points[axis] === points[3 * last + axis]);
    const style = Math.round(line.width * SUBPIXELS) | (Math.round(line.bias) << 16);
    let along = line.dashOffset;
    let at = start;
    for (let segment = 0; segment < segmentCount; segment++) {
      for (let end = 0; end < 2; end++, at += 2 * WORDS) {
        const here = segment * step + end;
        const there = end ? here - 1 : here + 1;
        let next = step === 2 ? here : end ? here + 1 : here - 1;
        if (next < 0) next = closed ? last - 1 : here;
        else if (next > last) next = closed ? 1 : here;
        if (end && dashes.period > 0) along += line.lengthFrom(there);

        writeSplitPoint(floats, at, points, here);
        for (let axis = 0; axis < 3; axis++) {
          floats[at + 6 + axis] = points[3 * there + axis] - points[3 * here + axis];
          floats[at + 9 + axis] = points[3 * next + axis] - points[3 * here + axis];
        }
        integers[at + 12] = colorAt(line.colors, here);
        integers[at + 13] = style;
        integers[at + 14] = Math.round(dashes.period * SUBPIXELS);
        integers[at + 15] = dashes.mask;
        floats[at + 16] = along;
        for (let word = 0; word < WORDS; word++) integers[at + WORDS + word] = integers[at + word];
      }
    }
  },
};
