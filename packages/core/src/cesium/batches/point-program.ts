/**
 * Dots and icons are WebGL points: one vertex each, where a quad takes four and two triangles. A point is
 * only a square to paint in. The fragment shader finds the mark within it from `gl_FragCoord`, so the square
 * can be pulled in from beyond the viewport, where it would be clipped whole, and a large mark can be tiled.
 */
import { TURNED_DENSITY } from '../../draw/sprite.js';
import { SPLIT_POINT } from './codec.js';
import type { Program } from './geometry-buffers.js';
import { FRAGMENT_PRELUDE, MARK_FRAGMENT, MARK_VERTEX, SPRITE_FRAGMENT, VERTEX_PRELUDE } from './glsl.js';

/** Where each attribute starts in a vertex, in 4-byte words. */
export const Word = {
  direction: 6,
  color: 9,
  outlineColor: 10,
  look: 11,
  offset: 15,
  region: 17,
  tile: 19,
  count: 21,
} as const;

// Pixels are device pixels here, from the bottom left.
const varyings = (way: 'in' | 'out'): string => /* glsl */ `
${way} vec4 v_disc; // centre, outer radius, inner radius
${way} vec4 v_color;
${way} vec4 v_outlineColor;
#ifdef ICONS
${way} vec4 v_region;
${way} vec2 v_right; // the icon's x axis, in texels for each pixel
#endif
#ifdef TILES
${way} vec3 v_tile; // centre, half its side
#endif
`;

const vertexShader = /* glsl */ `${VERTEX_PRELUDE}${MARK_VERTEX}${varyings('out')}
in vec3 direction; // of the icon's top, in the scene; zero for the top of the screen
in vec4 color;
in vec4 outlineColor;
in vec4 look;      // diameter, outline width, depth bias, rotation
in vec2 offset;
in vec4 region;    // of the atlas; empty for a dot
in vec4 tile;      // column, row, how many there are each way, half its side; that is 0 to hide the point

vec2 upOnScreen(vec3 point) {
  vec2 up = vec2(0.0, 1.0);
#ifdef TURNED
#ifdef MORPH
  vec3 along = eyePoint(direction * 1e4) - point;
#else
  vec3 along = czm_viewRotation * direction;
#endif
  vec2 seen = along.xy + sightThrough(point).xy * along.z;
  if (direction != vec3(0.0) && dot(seen, seen) > 1e-12) up = normalize(seen);
  up = cos(look.w) * up + sin(look.w) * vec2(up.y, -up.x);
#endif
  return up;
}

void main() {
  vec3 point = eyePoint(vec3(0.0));
  vec3 biased = nearer(point, look.z);
  vec4 clip = czm_projection * vec4(biased, 1.0);
  vec2 up = upOnScreen(point);
  vec2 right = vec2(up.y, -up.x);
  vec2 centre = (clip.xy / clip.w + 1.0) * 0.5 * czm_viewport.zw;
  centre += (right * offset.x - up * offset.y) * czm_pixelRatio;
#ifdef ICONS
  bool turns = direction != vec3(0.0) || look.w != 0.0;
  // On whole pixels, an upright image stays as sharp as it was painted.
  if (region.z > 0.0 && !turns) centre = floor(centre - 0.5 * region.zw + 0.5) + 0.5 * region.zw;
  v_region = region;
  v_right = turns ? right * ${TURNED_DENSITY.toFixed(1)} : vec2(1.0, 0.0);
#endif
  float radius = 0.5 * look.x * czm_pixelRatio;
  v_disc = vec4(centre + czm_viewport.xy, radius, look.y > 0.0 ? radius - look.y * czm_pixelRatio : radius + 9.0);
  v_color = color;
  v_outlineColor = outlineColor;
  placeMark(point);

  vec2 square = floor(centre + 0.5) + (2.0 * tile.xy + 1.0 - tile.z) * tile.w;
  vec2 inside = clamp(square, vec2(1.0), czm_viewport.zw - 1.0);
#ifdef TILES
  v_tile = vec3(square + czm_viewport.xy, tile.w);
#endif
#ifdef MORPH
  v_sides = vec2(0.0);
#endif
  // A mark has one depth, so no fragment needs to write its own.
#ifdef LOG_DEPTH
  float z = 2.0 * toWindowDepth(-biased.z) - 1.0;
#else
  float z = clip.z / clip.w;
#endif
  bool shows = tile.w > 0.0 && point.z < 0.0 && all(lessThanEqual(abs(square - inside), vec2(tile.w)));
  gl_Position = shows ? vec4(2.0 * inside / czm_viewport.zw - 1.0, z, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
  gl_PointSize = max(2.0 * tile.w, 1.0);
}`;

const fragmentShader = /* glsl */ `${FRAGMENT_PRELUDE}${MARK_FRAGMENT}${SPRITE_FRAGMENT}${varyings('in')}
void main() {
  vec2 pixel = gl_FragCoord.xy - v_disc.xy;
  vec2 inside = clamp(v_disc.zw - length(pixel) + 0.5, 0.0, 1.0);
  vec4 color = mix(v_outlineColor, v_color, inside.y);
  color.a *= inside.x;
#ifdef ICONS
  vec2 texel = vec2(dot(pixel, v_right), dot(pixel, vec2(v_right.y, -v_right.x))) + 0.5 * v_region.zw;
  if (v_region.z > 0.5) color = v_color * spriteColor(floor(v_region + 0.5), texel);
#endif
#ifdef TILES
  if (any(greaterThan(abs(gl_FragCoord.xy - v_tile.xy), v_tile.zz))) discard;
#endif
  if (color.a < 0.004 || isMarkHidden()) discard;
  out_FragColor = czm_gammaCorrect(color);
}`;

export const pointProgram: Program = {
  vertexShader,
  fragmentShader,
  attributes: [
    ...SPLIT_POINT,
    { name: 'direction', size: 3, type: 'FLOAT' },
    { name: 'color', size: 4, type: 'UNSIGNED_BYTE' },
    { name: 'outlineColor', size: 4, type: 'UNSIGNED_BYTE' },
    { name: 'look', size: 4, type: 'FLOAT' },
    { name: 'offset', size: 2, type: 'FLOAT' },
    { name: 'region', size: 4, type: 'UNSIGNED_SHORT' },
    { name: 'tile', size: 4, type: 'UNSIGNED_SHORT' },
  ],
};
