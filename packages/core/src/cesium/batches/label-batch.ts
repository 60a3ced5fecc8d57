import type { PlacedLabel } from '../../draw/label.js';
import { TURNED_DENSITY } from '../../draw/sprite.js';
import { Pass } from '../../layers/pass.js';
import { emptyBox, includePoint } from '../../view/box.js';
import type { SceneView } from '../../view/scene-view.js';
import type { Context, Uniforms } from '../internals.js';
import { Atlas, type Region } from './atlas.js';
import { SPLIT_POINT, writeSplitPoint } from './codec.js';
import type { Draw } from './draw.js';
import { GeometryBuffers, writeQuadIndices, type Program } from './geometry-buffers.js';
import { FRAGMENT_PRELUDE, MARK_FRAGMENT, MARK_VERTEX, SPRITE_FRAGMENT, VERTEX_PRELUDE } from './glsl.js';

// A label's point has been morphed already, to lay it out.
const program: Program = {
  attributes: [
    ...SPLIT_POINT,
    { name: 'pixel', size: 2, type: 'FLOAT' },
    { name: 'texel', size: 3, type: 'FLOAT' },
    { name: 'region', size: 4, type: 'FLOAT' },
  ],
  vertexShader: /* glsl */ `
#undef MORPH
${VERTEX_PRELUDE}${MARK_VERTEX}
in vec2 pixel; // device pixels from the top left
in vec3 texel; // with the opacity
in vec4 region;
out vec3 v_texel;
out vec4 v_region;

void main() {
  v_texel = texel;
  v_region = region;
  vec2 corner = vec2(pixel.x, czm_viewport.w - pixel.y);
  // On the near plane, where the depth test lets it pass.
  gl_Position = vec4(2.0 * corner / czm_viewport.zw - 1.0, -1.0, 1.0);
#ifdef IN_SCENE
  vec3 point = eyePoint(vec3(0.0));
  placeMark(point);
  if (-point.z < czm_currentFrustum.x || -point.z >= czm_currentFrustum.y) gl_Position.z = 2.0;
#endif
}`,
  fragmentShader: /* glsl */ `
#undef MORPH
${FRAGMENT_PRELUDE}${MARK_FRAGMENT}${SPRITE_FRAGMENT}
in vec3 v_texel;
in vec4 v_region;

void main() {
  if (isMarkHidden()) discard;
  out_FragColor = czm_gammaCorrect(spriteColor(floor(v_region + 0.5), v_texel.xy) * vec4(1.0, 1.0, 1.0, v_texel.z));
#ifdef LOG_DEPTH
  gl_FragDepth = 0.0;
#endif
}`,
};

/** Words in a vertex. */
const WORDS = 15;

function writeQuad(
  vertices: Float32Array,
  start: number,
  placed: PlacedLabel,
  region: Region,
  pixelRatio: number,
): void {
  const { label, box, point } = placed;
  const { cos, sin, halfWidth, halfHeight } = box;
  let left = (box.x - halfWidth * cos + halfHeight * sin) * pixelRatio;
  let top = (box.y - halfWidth * sin - halfHeight * cos) * pixelRatio;
  if (!label.turns) {
    // On whole pixels, it stays as sharp as it was painted.
    left = Math.round(left);
    top = Math.round(top);
  }
  const density = label.turns ? TURNED_DENSITY : 1;
  // Texels of room for a slanting edge to fade in.
  const rim = label.turns ? TURNED_DENSITY : 0;
  for (let corner = 0, at = start; corner < 4; corner++, at += WORDS) {
    const x = corner & 1 ? region.width + rim : -rim;
    const y = corner & 2 ? region.height + rim : -rim;
    if (point) writeSplitPoint(vertices, at, point, 0);
    vertices[at + 6] = left + (x * cos - y * sin) / density;
    vertices[at + 7] = top + (x * sin + y * cos) / density;
    vertices[at + 8] = x;
    vertices[at + 9] = y;
    vertices[at + 10] = label.opacity;
    vertices[at + 11] = region.x;
    vertices[at + 12] = region.y;
    vertices[at + 13] = region.width;
    vertices[at + 14] = region.height;
  }
}

/** Draws the labels that are showing: in one call, or in two when some are in the scene and some on the screen. */
export class LabelBatch {
  readonly #atlas: Atlas;
  readonly #buffers: GeometryBuffers;
  readonly #uniforms: Uniforms;
  #written: { placed: readonly PlacedLabel[]; inScene: boolean; draws: Draw[] } | undefined;

  constructor(context: Context, uniforms: Uniforms, onError: (error: unknown) => void) {
    this.#atlas = new Atlas(context, (_, error) => onError(error));
    this.#buffers = new GeometryBuffers(context, program.attributes);
    this.#uniforms = { ...uniforms, u_atlas: () => this.#atlas.texture };
  }

  /** With `inScene`, labels that have a place on the globe are drawn at its depth. */
  draws(placed: readonly PlacedLabel[], view: SceneView, inScene: boolean): Draw[] {
    if (placed === this.#written?.placed && inScene === this.#written.inScene) return this.#written.draws;
    const deep = inScene ? placed.filter(({ point }) => point) : [];
    const flat = inScene ? placed.filter(({ point }) => !point) : placed;
    if (placed.length > 0) this.#write([...deep, ...flat], view.pixelRatio);
    const draws: Draw[] = [];
    if (deep.length > 0) draws.push(this.#drawOf(Pass.label, deep, 0));
    if (flat.length > 0) draws.push(this.#drawOf(Pass.screenLabel, flat, deep.length));
    this.#written = { placed, inScene, draws };
    return draws;
  }

  /** Lets go of the last labels, each of which leads to its whole layer. */
  forget(): void {
    this.#written = undefined;
  }

  destroy(): void {
    this.#buffers.destroy();
    this.#atlas.destroy();
  }

  #drawOf(pass: Pass, labels: readonly PlacedLabel[], first: number): Draw {
    const box = emptyBox();
    for (const { point } of labels) if (point) includePoint(box, 0, point, 0);
    const defines = pass === Pass.label ? ['IN_SCENE'] : [];
    if (labels.some(({ label }) => label.turns)) defines.push('TURNED');
    return {
      pass,
      method: 'plain',
      program,
      defines,
      uniforms: this.#uniforms,
      vertexArray: this.#buffers.vertexArray,
      offset: 6 * first,
      count: 6 * labels.length,
      box,
    };
  }

  #write(placed: readonly PlacedLabel[], pixelRatio: number): void {
    const sprites = placed.map(({ label }) => label.picture);
    this.#atlas.hold(sprites, () => sprites, pixelRatio);

    const vertices = new Float32Array(4 * WORDS * placed.length);
    placed.forEach((each, i) =>
      writeQuad(vertices, 4 * WORDS * i, each, this.#atlas.regionOf(sprites[i]), pixelRatio),
    );
    const indices = new Uint32Array(6 * placed.length);
    writeQuadIndices(placed.length, 0, indices, 0);
    this.#buffers.allocate(4 * placed.length);
    this.#buffers.writeVertices(vertices, 0);
    this.#buffers.writeIndices(indices);
  }
}
