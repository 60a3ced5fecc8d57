import { orderMeshes } from '../../draw/blend-order.js';
import type { MeshDrawable } from '../../draw/mesh.js';
import { colorAt } from '../../draw/vertices.js';
import { norm } from '../../geo/vector.js';
import { writesDepth } from '../../layers/pass.js';
import { packColor } from '../../util/color.js';
import { SPLIT_POINT, writeSplitPoint, type Codec } from './codec.js';
import type { Program, VertexWords } from './geometry-buffers.js';
import { FRAGMENT_PRELUDE, VERTEX_PRELUDE } from './glsl.js';

export const MESH_WORDS = 9;

/** A light over the viewer's left shoulder, so that shapes read the same all over the globe. Needs eye coordinates. */
export const SHADING = /* glsl */ `
float shade(vec3 normal) {
  return 0.5 + 0.5 * min(abs(dot(normalize(normal), vec3(-0.33, 0.44, 0.835))) / 0.9, 1.0);
}
`;

const VERTEX_MAIN = /* glsl */ `
in vec4 normal; // zero when unlit; w is 1 for a solid
in vec4 color;
in float bias;
uniform float u_depthOnly;
out vec4 v_color;
out float v_backAlpha;

void main() {
  float light = normal.xyz == vec3(0.0) ? 1.0 : shade(czm_viewRotation * normal.xyz);
  v_color = vec4(color.rgb * light, color.a);
  // A solid's far side is as faint as its near side would make it, so their order hardly matters.
  v_backAlpha = normal.w > 0.5 && color.a < 1.0 ? color.a * (1.0 - color.a) : color.a;
#ifdef PATTERN
  placePattern(light, normal.w);
#endif
  // Faces within this many pixels of depth coincide, and the later one shows.
  float slack = 0.6 * u_depthOnly;
  finish(czm_projection * vec4(nearer(eyePoint(vec3(0.0)), bias - slack), 1.0));
}`;

const FRAGMENT_MAIN = /* glsl */ `
in vec4 v_color;
in float v_backAlpha;

void main() {
  vec4 color = vec4(v_color.rgb, gl_FrontFacing ? v_color.a : v_backAlpha);
#ifdef PATTERN
  color = withPattern(color);
#endif
  out_FragColor = czm_gammaCorrect(color);
  if (isLeftOut(writeDepth())) discard;
}`;

/** The arguments are the GLSL that the define `PATTERN` calls for. */
export function meshShaders(vertex = '', fragment = ''): Omit<Program, 'attributes'> {
  return {
    vertexShader: VERTEX_PRELUDE + SHADING + vertex + VERTEX_MAIN,
    fragmentShader: FRAGMENT_PRELUDE + fragment + FRAGMENT_MAIN,
  };
}

/** For each vertex, the sum of its triangles' normals, weighted by area. */
function vertexNormals({ points, indices }: MeshDrawable): Float64Array {
  const normals = new Float64Array(points.length);
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3;
      const j = (axis + 2) % 3;
      const component =
        (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
        (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
      normals[a + axis] += component;
      normals[b + axis] += component;
      normals[c + axis] += component;
    }
  }
  return normals;
}

/** `start` and `stride` count words. */
export function writeMeshVertices(
  mesh: MeshDrawable,
  { floats, integers }: VertexWords,
  start: number,
  stride: number,
): void {
  const normals = mesh.lit ? vertexNormals(mesh) : new Float64Array(mesh.points.length);
  for (let vertex = 0, at = start; vertex < mesh.points.length / 3; vertex++, at += stride) {
    const x = normals[3 * vertex];
    const y = normals[3 * vertex + 1];
    const z = normals[3 * vertex + 2];
    const scale = 127 / (norm(x, y, z) || 1);
    writeSplitPoint(floats, at, mesh.points, vertex);
    integers[at + 6] = packColor(
      (x * scale) & 255,
      (y * scale) & 255,
      (z * scale) & 255,
      mesh.solid ? 127 : 0,
    );
    integers[at + 7] = colorAt(mesh.colors, vertex);
    floats[at + 8] = mesh.bias;
  }
}

export const meshCodec: Codec<MeshDrawable> = {
  ...meshShaders(),
  attributes: [
    ...SPLIT_POINT,
    { name: 'normal', size: 4, type: 'BYTE' },
    { name: 'color', size: 4, type: 'UNSIGNED_BYTE' },
    { name: 'bias', size: 1, type: 'FLOAT' },
  ],
  quads: false,
  vertexCount: (mesh) => mesh.points.length / 3,
  indexCount: (mesh) => mesh.indices.length,

  blendOrder: orderMeshes,

  planFor(meshes) {
    const [{ pass, colors }] = meshes;
    // Where faces of one colour coincide, it does not show which of them wins.
    const mayFlicker = writesDepth(pass) && meshes.some((mesh) => mesh.colors !== colors);
    return { method: mayFlicker ? 'depthFirst' : 'plain', defines: [] };
  },

  writeIndices({ indices }, firstVertex, target, at) {
    for (let i = 0; i < indices.length; i++) target[at + i] = firstVertex + indices[i];
  },

  writeVertices: (mesh, target, start) => writeMeshVertices(mesh, target, start, MESH_WORDS),
};
