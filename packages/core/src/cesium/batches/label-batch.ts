import { Pass } from '../../layers/pass.js';
import type { PlacedLabel } from '../../draw/label-set.js';
import type { SceneView } from '../../view/scene-view.js';
import { CesiumPass, DrawCommand, type Context, type ShaderProgram } from '../internals.js';
import type { Atlas } from './atlas.js';
import { renderStateFor } from './commands.js';
import { compile, GeometryBuffers, writeQuadIndices, type Program } from './geometry-buffers.js';

const program: Program = {
  attributes: [
    { name: 'pixel', size: 2, type: 'FLOAT' },
    { name: 'texel', size: 3, type: 'FLOAT' },
  ],
  vertexShader: /* glsl */ `
in vec2 pixel; // device pixels from the top left
in vec3 texel; // with the opacity
out vec3 v_texel;

void main() {
  v_texel = texel;
  gl_Position = vec4((2.0 * pixel / czm_viewport.zw - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}`,
  fragmentShader: /* glsl */ `
in vec3 v_texel;
uniform sampler2D u_atlas;

void main() {
  out_FragColor = texelFetch(u_atlas, ivec2(v_texel.xy), 0) * vec4(1.0, 1.0, 1.0, v_texel.z);
}`,
};

/** Draws the labels that are showing, over the finished picture, in one call. */
export class LabelBatch {
  readonly #atlas: Atlas;
  readonly #buffers: GeometryBuffers;
  readonly #program: ShaderProgram;
  readonly #command: DrawCommand;
  /** Weak, because nothing calls this once the last label has gone, and a label leads to its whole layer. */
  #written: WeakRef<readonly PlacedLabel[]> | undefined;

  constructor(context: Context, atlas: Atlas) {
    this.#atlas = atlas;
    this.#buffers = new GeometryBuffers(context, program.attributes);
    this.#program = compile(context, program);
    const uniformMap = { u_atlas: () => atlas.texture };
    this.#command = new DrawCommand({
      pass: CesiumPass.OVERLAY,
      shaderProgram: this.#program,
      uniformMap,
      cull: false,
    });
    this.#command.renderState = renderStateFor(Pass.label, false);
  }

  command(placed: readonly PlacedLabel[], { pixelRatio }: SceneView): DrawCommand {
    if (placed === this.#written?.deref()) return this.#command;
    this.#written = new WeakRef(placed);
    const sprites = placed.map(({ label }) => label.sprite);
    this.#atlas.hold(sprites, () => sprites, pixelRatio);

    const vertices = new Float32Array(placed.length * 4 * this.#buffers.wordsPerVertex);
    let at = 0;
    for (const { label, bounds } of placed) {
      const region = this.#atlas.regionOf(label.sprite);
      const [left, top] = [Math.round(bounds.x * pixelRatio), Math.round(bounds.y * pixelRatio)];
      for (let corner = 0; corner < 4; corner++, at += this.#buffers.wordsPerVertex) {
        const [x, y] = [(corner & 1) * region.width, (corner >> 1) * region.height];
        vertices.set([left + x, top + y, region.x + x, region.y + y, label.opacity], at);
      }
    }
    const indices = new Uint32Array(6 * placed.length);
    writeQuadIndices(placed.length, 0, indices, 0);
    this.#buffers.allocate(4 * placed.length);
    this.#buffers.writeVertices(vertices, 0);
    this.#buffers.writeIndices(indices);
    this.#command.vertexArray = this.#buffers.vertexArray;
    this.#command.count = indices.length;
    return this.#command;
  }

  destroy(): void {
    this.#buffers.destroy();
    this.#program.destroy();
  }
}
