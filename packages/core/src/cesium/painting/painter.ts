import { PrimitiveType } from 'cesium';
import { writesDepth } from '../../layers/pass.js';
import type { Draw } from '../batches/draw.js';
import { compile, type GeometryBuffers, type Program } from '../batches/geometry-buffers.js';
import {
  CesiumPass,
  DrawCommand,
  type Context,
  type Framebuffer,
  type PassState,
  type ShaderProgram,
} from '../internals.js';
import type { Bindings } from './bindings.js';
import { coveringTriangle, pictureProgram } from './picture-layer.js';
import { renderStateFor, type DepthUse } from './render-states.js';
import { Target } from './target.js';

/** Where a draw goes, and what it finds there. */
export interface Canvas {
  readonly passState: PassState;
  /** Default: where Cesium is drawing. */
  readonly framebuffer?: Framebuffer;
  readonly defines: readonly string[];
  /** On a map everything is at one depth, so order alone decides. */
  readonly hasDepth: boolean;
}

/** Makes the WebGL calls for a draw, by its method, and keeps the compiled shaders. */
export class Painter {
  /** Draw calls since this was last set to 0. */
  calls = 0;
  readonly #context: Context;
  readonly #bindings: Bindings;
  /** By their source, then by their defines. */
  readonly #programs = new Map<Program, Map<string, ShaderProgram>>();
  readonly #strokes: Target;
  #triangle: GeometryBuffers | undefined;

  constructor(context: Context, bindings: Bindings) {
    this.#context = context;
    this.#bindings = bindings;
    this.#strokes = new Target(context, 'picture');
  }

  paint(draw: Draw, canvas: Canvas): void {
    if (draw.method === 'oncePerStroke') return this.#paintStrokes(draw, canvas);
    if (!canvas.hasDepth) return this.#call(draw, canvas, 'ignore');
    if (draw.method !== 'depthFirst')
      return this.#call(draw, canvas, writesDepth(draw.pass) ? 'write' : 'test');
    this.#call(draw, canvas, 'writeOnly');
    this.#call(draw, canvas, 'test');
  }

  /** A command that blends the bound picture over the viewport. */
  pictureCommand(pass: number): DrawCommand {
    // With this define, Cesium leaves the shader's depth alone.
    const shaderProgram = this.#programFor(pictureProgram, ['LOG_DEPTH_READ_ONLY']);
    const command = new DrawCommand({
      pass,
      shaderProgram,
      uniformMap: this.#bindings.uniforms,
      cull: false,
    });
    command.vertexArray = (this.#triangle ??= coveringTriangle(this.#context)).vertexArray;
    command.renderState = renderStateFor('ignore');
    command.count = 3;
    return command;
  }

  destroy(): void {
    for (const variants of this.#programs.values())
      for (const program of variants.values()) program.destroy();
    this.#strokes.destroy();
    this.#triangle?.destroy();
  }

  /** The depth buffer of the strokes' picture holds their ranks, so the shader tests true depth itself. */
  #paintStrokes(draw: Draw, canvas: Canvas): void {
    const strokes = this.#strokes;
    strokes.color?.setRange(canvas.defines.includes('HDR'));
    strokes.clear(canvas.passState, 0);
    this.#call(draw, { ...canvas, framebuffer: strokes.framebuffer }, 'raise');
    this.#bindings.picture = strokes.color?.texture;
    this.#execute(this.pictureCommand(CesiumPass.OPAQUE), canvas);
  }

  #call(draw: Draw, canvas: Canvas, depthUse: DepthUse): void {
    // A crowd works out logarithmic depth for each vertex, which Cesium's shader functions would overrule.
    const crowd = draw.defines.includes('CROWD');
    const shared = canvas.defines.filter((name) => !crowd || name !== 'LOG_DEPTH');
    const shaderProgram = this.#programFor(draw.program, [...shared, ...draw.defines]);
    const uniformMap = draw.uniforms;
    const command = new DrawCommand({ pass: CesiumPass.OPAQUE, shaderProgram, uniformMap, cull: false });
    command.vertexArray = draw.vertexArray;
    command.renderState = renderStateFor(depthUse);
    if (draw.points) command.primitiveType = PrimitiveType.POINTS;
    command.offset = draw.offset;
    command.count = draw.count;
    this.#bindings.depthOnly = depthUse === 'writeOnly';
    this.#execute(command, canvas);
  }

  #execute(command: DrawCommand, { passState, framebuffer }: Canvas): void {
    command.framebuffer = framebuffer;
    command.execute(this.#context, passState);
    this.calls++;
  }

  #programFor(source: Program, defines: string[]): ShaderProgram {
    const variants = this.#programs.get(source) ?? new Map<string, ShaderProgram>();
    this.#programs.set(source, variants);
    const program = variants.get(defines.join()) ?? compile(this.#context, source, defines);
    variants.set(defines.join(), program);
    return program;
  }
}
