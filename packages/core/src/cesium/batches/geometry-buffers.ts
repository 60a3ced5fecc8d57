import { ComponentDatatype, IndexDatatype } from 'cesium';
import {
  Buffer,
  BufferUsage,
  ShaderProgram,
  ShaderSource,
  VertexArray,
  type Context,
  type GpuBuffer,
} from '../internals.js';

export interface Attribute {
  readonly name: string;
  readonly size: number;
  /** Bytes are normalised. Each attribute is a whole number of 4-byte words. */
  readonly type: 'FLOAT' | 'UNSIGNED_SHORT' | 'UNSIGNED_BYTE' | 'BYTE';
}

export interface Program {
  readonly attributes: readonly Attribute[];
  readonly vertexShader: string;
  readonly fragmentShader: string;
}

/** Two views of the same vertex bytes. */
export interface VertexWords {
  readonly floats: Float32Array;
  readonly integers: Uint32Array;
}

const BYTES = { FLOAT: 4, UNSIGNED_SHORT: 2, UNSIGNED_BYTE: 1, BYTE: 1 };
/** Room left when a buffer is made, as a multiple of what it must hold. */
const HEADROOM = 1.5;
const SMALLEST_BUFFER = 1024;

export function compile(
  context: Context,
  { attributes, vertexShader, fragmentShader }: Program,
  defines: string[] = [],
): ShaderProgram {
  return ShaderProgram.fromCache({
    context,
    vertexShaderSource: new ShaderSource({ sources: [vertexShader], defines }),
    fragmentShaderSource: new ShaderSource({ sources: [fragmentShader], defines }),
    attributeLocations: Object.fromEntries(attributes.map(({ name }, index) => [name, index])),
  });
}

export function vertexWords(count: number): VertexWords {
  const floats = new Float32Array(count);
  return { floats, integers: new Uint32Array(floats.buffer) };
}

/** Writes the two triangles of each of `count` quads whose corners run 0 1 / 2 3. */
export function writeQuadIndices(
  count: number,
  firstVertex: number,
  target: Uint32Array,
  start: number,
): void {
  for (let at = start, vertex = firstVertex; at < start + 6 * count; at += 6, vertex += 4) {
    target[at] = vertex;
    target[at + 1] = target[at + 4] = vertex + 1;
    target[at + 2] = target[at + 3] = vertex + 2;
    target[at + 5] = vertex + 3;
  }
}

/** One vertex buffer and one index buffer, which are replaced when they must grow. */
export class GeometryBuffers {
  readonly wordsPerVertex: number;
  vertexCapacity = 0;
  readonly #context: Context;
  readonly #attributes: readonly Attribute[];
  #vertices: GpuBuffer | undefined;
  #indices: GpuBuffer | undefined;
  #vertexArray: VertexArray | undefined;

  constructor(context: Context, attributes: readonly Attribute[]) {
    this.#context = context;
    this.#attributes = attributes;
    this.wordsPerVertex = attributes.reduce((sum, { size, type }) => sum + (size * BYTES[type]) / 4, 0);
  }

  /** Valid until the next call that writes or allocates. */
  get vertexArray(): VertexArray {
    let offsetInBytes = 0;
    return (this.#vertexArray ??= new VertexArray({
      context: this.#context,
      indexBuffer: this.#indices as GpuBuffer,
      attributes: this.#attributes.map(({ size, type }, index) => {
        const attribute = {
          index,
          vertexBuffer: this.#vertices,
          componentsPerAttribute: size,
          componentDatatype: ComponentDatatype[type],
          normalize: BYTES[type] === 1,
          strideInBytes: 4 * this.wordsPerVertex,
          offsetInBytes,
        };
        offsetInBytes += size * BYTES[type];
        return attribute;
      }),
    }));
  }

  /** Makes room for at least `count` vertices. The old ones are lost. */
  allocate(count: number): void {
    if (count * HEADROOM <= this.vertexCapacity && 4 * count + SMALLEST_BUFFER >= this.vertexCapacity) return;
    this.vertexCapacity = Math.ceil(count * HEADROOM) + SMALLEST_BUFFER;
    const sizeInBytes = 4 * this.wordsPerVertex * this.vertexCapacity;
    const buffer = Buffer.createVertexBuffer({
      context: this.#context,
      sizeInBytes,
      usage: BufferUsage.DYNAMIC_DRAW,
    });
    this.#vertices = this.#swap(this.#vertices, buffer);
  }

  writeVertices(words: Float32Array, firstVertex: number): void {
    this.#vertices?.copyFromArrayView(words, 4 * this.wordsPerVertex * firstVertex);
  }

  writeIndices(indices: Uint32Array): void {
    if (!this.#indices || this.#indices.sizeInBytes < indices.byteLength) {
      const buffer = Buffer.createIndexBuffer({
        context: this.#context,
        sizeInBytes: 4 * (Math.ceil(indices.length * HEADROOM) + SMALLEST_BUFFER),
        usage: BufferUsage.DYNAMIC_DRAW,
        indexDatatype: IndexDatatype.UNSIGNED_INT,
      });
      this.#indices = this.#swap(this.#indices, buffer);
    }
    // Binding an index buffer would otherwise change whichever vertex array Cesium left bound.
    this.#context._gl.bindVertexArray(null);
    this.#indices.copyFromArrayView(indices);
  }

  destroy(): void {
    this.#vertexArray?.destroy();
    this.#vertices?.destroy();
    this.#indices?.destroy();
  }

  #swap(old: GpuBuffer | undefined, buffer: GpuBuffer): GpuBuffer {
    this.#vertexArray?.destroy();
    this.#vertexArray = undefined;
    old?.destroy();
    buffer.vertexArrayDestroyable = false;
    return buffer;
  }
}
