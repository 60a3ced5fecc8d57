import type { PointsDrawable } from '../../draw/points.js';
import type { Sprite } from '../../draw/sprite.js';
import { colorAt } from '../../draw/vertices.js';
import type { Atlas } from './atlas.js';
import { SPLIT_POINT, writeSplitPoint, type Codec } from './codec.js';
import { writeQuadIndices } from './geometry-buffers.js';
import { FRAGMENT_PRELUDE, MARK_FRAGMENT, MARK_VERTEX, VERTEX_PRELUDE } from './glsl.js';

const WORDS = 15;

const vertexShader = /* glsl */ `${VERTEX_PRELUDE}${MARK_VERTEX}
in vec4 color;
in vec4 outlineColor;
in vec3 disc;   // diameter (negative to hide the point), outline width, depth bias
in vec2 offset;
in vec4 region; // of the atlas; empty for a dot
out vec2 v_pixel;
flat out vec4 v_color;
flat out vec4 v_outlineColor;
flat out vec2 v_radii;

void main() {
  vec3 point = eyePoint(vec3(0.0));
  if (disc.x <= 0.0 || point.z >= 0.0) {
    gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
    return;
  }
  vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1);
  vec4 clip = czm_projection * vec4(nearer(point, disc.z), 1.0);
  vec2 centre = (clip.xy / clip.w + 1.0) * 0.5 * czm_viewport.zw + vec2(offset.x, -offset.y) * czm_pixelRatio;
  vec2 pixel;
  if (region.z > 0.0) {
    // On whole pixels, an image stays as sharp as it was painted.
    pixel = floor(centre - 0.5 * region.zw + 0.5) + corner * region.zw;
    v_pixel = region.xy + vec2(corner.x, 1.0 - corner.y) * region.zw;
    v_radii = vec2(-1.0);
  } else {
    float radius = 0.5 * disc.x * czm_pixelRatio;
    v_pixel = (2.0 * corner - 1.0) * (radius + 0.5);
    pixel = centre + v_pixel;
    v_radii = vec2(radius, disc.y > 0.0 ? radius - disc.y * czm_pixelRatio : radius + 9.0);
  }
  v_color = color;
  v_outlineColor = outlineColor;
  placeMark(point, pixel);
  finish(vec4((2.0 * pixel / czm_viewport.zw - 1.0) * clip.w, clip.zw));
}`;

const fragmentShader = /* glsl */ `${FRAGMENT_PRELUDE}${MARK_FRAGMENT}
in vec2 v_pixel;
flat in vec4 v_color;
flat in vec4 v_outlineColor;
flat in vec2 v_radii;
uniform sampler2D u_atlas;

void main() {
  vec4 color;
  if (v_radii.x < 0.0) {
    color = v_color * texelFetch(u_atlas, ivec2(v_pixel), 0);
  } else {
    vec2 inside = clamp(v_radii - length(v_pixel) + 0.5, 0.0, 1.0);
    color = mix(v_outlineColor, v_color, inside.y);
    color.a *= inside.x;
  }
  if (color.a < 0.004 || isMarkHidden()) discard;
  out_FragColor = czm_gammaCorrect(color);
  writeDepth();
}`;

const spritesOf = (drawables: readonly PointsDrawable[]): Sprite[] =>
  drawables.flatMap(({ sprite }) => sprite ?? []);

export function pointsCodec(atlas: Atlas, pixelRatio: () => number): Codec<PointsDrawable> {
  return {
    vertexShader,
    fragmentShader,
    attributes: [
      ...SPLIT_POINT,
      { name: 'color', size: 4, type: 'UNSIGNED_BYTE' },
      { name: 'outlineColor', size: 4, type: 'UNSIGNED_BYTE' },
      { name: 'disc', size: 3, type: 'FLOAT' },
      { name: 'offset', size: 2, type: 'FLOAT' },
      { name: 'region', size: 4, type: 'UNSIGNED_SHORT' },
    ],
    quads: true,
    uniforms: { u_atlas: () => atlas.texture },
    vertexCount: ({ points }) => (4 * points.length) / 3,
    indexCount: ({ points }) => 2 * points.length,
    writeIndices: ({ points }, firstVertex, target, at) =>
      writeQuadIndices(points.length / 3, firstVertex, target, at),
    prepare: (fresh, all) => atlas.hold(spritesOf(fresh), () => spritesOf(all()), pixelRatio()),

    writeVertices(drawable, { floats, integers }, start) {
      const region = drawable.sprite && atlas.regionOf(drawable.sprite);
      for (let point = 0, at = start; point < drawable.points.length / 3; point++, at += 4 * WORDS) {
        writeSplitPoint(floats, at, drawable.points, point);
        integers[at + 6] = colorAt(drawable.colors, point);
        integers[at + 7] = drawable.outlineColor;
        floats[at + 8] = drawable.hidden.has(point) || region?.width === 0 ? -1 : drawable.width;
        floats[at + 9] = drawable.outlineWidth;
        floats[at + 10] = drawable.bias;
        floats[at + 11] = drawable.offset.x;
        floats[at + 12] = drawable.offset.y;
        integers[at + 13] = region ? region.x | (region.y << 16) : 0;
        integers[at + 14] = region ? region.width | (region.height << 16) : 0;
        for (let word = WORDS; word < 4 * WORDS; word++) integers[at + word] = integers[at + word - WORDS];
      }
    },
  };
}
