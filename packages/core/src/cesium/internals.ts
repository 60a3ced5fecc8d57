/**
 * Every member of Cesium that Westerly uses but Cesium does not document or type.
 * `features.ts` says what is lost without each, and `guard.ts` keeps the loss from stopping Cesium.
 */
import * as Cesium from 'cesium';
import type {
  BoundingSphere,
  Camera,
  Cartesian2,
  Cartesian3,
  Cartesian4,
  Cesium3DTileFeature,
  Cesium3DTileset,
  Color,
  CreditDisplay,
  CullingVolume,
  ImageryLayer,
  Matrix3,
  Matrix4,
  OrientedBoundingBox,
  PrimitiveType,
  Rectangle,
  Scene,
} from 'cesium';

interface Destroyable {
  destroy(): void;
}

export interface Context {
  readonly _gl: WebGL2RenderingContext;
  readonly drawingBufferWidth: number;
  readonly drawingBufferHeight: number;
  readonly uniformState: { updatePass(pass: number): void; updateCamera(camera: Camera): void };
  readonly shaderCache: {
    getDerivedShaderProgram(original: GlobeProgram, keyword: string): GlobeProgram | undefined;
    createDerivedShaderProgram(original: GlobeProgram, keyword: string, options: object): GlobeProgram;
  };
}

export interface FrameState {
  readonly context: Context;
  readonly camera: Camera;
  readonly commandList: Command[];
  readonly creditDisplay?: CreditDisplay;
  readonly cullingVolume: CullingVolume;
  readonly frustumSplits: readonly number[];
  readonly useLogDepth: boolean;
  readonly passes: { readonly render: boolean };
}

export interface GpuBuffer extends Destroyable {
  vertexArrayDestroyable: boolean;
  readonly sizeInBytes: number;
  copyFromArrayView(data: ArrayBufferView, offsetInBytes?: number): void;
  getBufferData(result: ArrayBufferView, offsetInBytes: number): void;
}

export interface Texture extends Destroyable {
  readonly width: number;
  readonly height: number;
  sampler: object;
  _texture: WebGLTexture | null;
  copyFrom(options: {
    source: { width: number; height: number; arrayBufferView: Uint8Array | Float32Array };
    xOffset: number;
    yOffset: number;
  }): void;
  generateMipmap(): void;
}

export type VertexArray = Destroyable;
export type ShaderProgram = Destroyable;
export type Uniforms = Record<string, () => unknown>;

/** One of the globe's own shader programs. */
export interface GlobeProgram {
  readonly vertexShaderSource: object;
  readonly fragmentShaderSource: { clone(): { sources: string[] } };
  readonly _attributeLocations: object;
  /** Reading it compiles the program. */
  readonly allUniforms: object;
}

export interface Framebuffer extends Destroyable {
  bindRead(): void;
}

export interface PassState {
  framebuffer: Framebuffer | undefined;
}

export interface Command {
  readonly pass: number;
  /** Whatever made the command, which may be anything. */
  readonly owner?: TileModel;
  boundingVolume: OrientedBoundingBox | undefined;
  execute(context: Context, passState: PassState): void;
}

/** A command of the host's, with the variants that Cesium derives from it. */
export interface HostCommand extends Command {
  readonly cull?: boolean;
  readonly dirty?: boolean;
  readonly derivedCommands?: {
    readonly logDepth?: { readonly command: HostCommand };
    readonly depth?: { readonly depthOnlyCommand: Command };
  };
}

export interface DrawCommand extends Command {
  framebuffer: Framebuffer | undefined;
  modelMatrix: Matrix4 | undefined;
  vertexArray: VertexArray | undefined;
  shaderProgram: ShaderProgram;
  renderState: object;
  primitiveType: number;
  offset: number;
  count: number;
}

export interface TerrainMesh {
  readonly vertices: Float32Array;
  readonly indices: ArrayLike<number>;
  readonly indexCountWithoutSkirts: number;
  readonly vertexCountWithoutSkirts: number;
  readonly minimumHeight: number;
  readonly maximumHeight: number;
  readonly encoding: {
    decodeHeight(vertices: Float32Array, index: number): number;
    decodeTextureCoordinates(vertices: Float32Array, index: number, result: Cartesian2): Cartesian2;
  };
}

/** Any `TerrainData`. */
export interface MeshSource {
  createMesh(options: object): Promise<TerrainMesh>;
}

/** What the globe reads from each image that it lays on a tile. */
export interface TileImagery {
  readonly readyImagery: { readonly imageryLayer: ImageryLayer; readonly texture: Texture };
  readonly textureCoordinateRectangle: Cartesian4;
  readonly textureTranslationAndScale: Cartesian4;
  readonly useWebMercatorT: boolean;
}

export interface QuadtreeTile {
  readonly x: number;
  readonly y: number;
  readonly level: number;
  readonly rectangle: Rectangle;
  readonly parent: QuadtreeTile | undefined;
  readonly children: readonly QuadtreeTile[];
  upsampledFromParent: boolean;
  readonly data?: {
    readonly imagery: TileImagery[];
    readonly terrainData?: MeshSource;
    readonly mesh?: TerrainMesh;
    readonly vertexArray?: VertexArray;
    boundingVolumeIsFromMesh: boolean;
    freeVertexArray(): void;
    updateExaggeration(tile: QuadtreeTile, frameState: FrameState, quadtree: Quadtree): void;
  };
}

export interface TilesetTile {
  readonly parent: TilesetTile | undefined;
  readonly children: readonly TilesetTile[];
  readonly refine: number;
  readonly boundingSphere: BoundingSphere;
  /** A box, or else a sphere. */
  readonly boundingVolume: { readonly boundingVolume: { center: Cartesian3; halfAxes?: Matrix3 } };
}

/** Numbers of a model that are on the graphics card, in memory, or both. */
interface ModelData {
  readonly count: number;
  readonly buffer?: GpuBuffer;
  readonly typedArray?: ArrayBufferView & ArrayLike<number>;
}

export interface ModelAttribute extends ModelData {
  readonly semantic?: string;
  readonly setIndex?: number;
  readonly componentDatatype: number;
  readonly normalized: boolean;
  readonly byteOffset: number;
  readonly byteStride?: number;
  readonly quantization?: {
    readonly componentDatatype: number;
    readonly quantizedVolumeOffset?: Cartesian3 | number;
    readonly quantizedVolumeStepSize?: Cartesian3 | number;
  };
}

export interface ModelPrimitive {
  readonly attributes: readonly ModelAttribute[];
  readonly indices?: ModelData & { readonly indexDatatype: number };
  readonly primitiveType: PrimitiveType;
  readonly material?: { readonly doubleSided: boolean };
}

/** The `Model` of a 3D tile. */
export interface TileModel {
  readonly enableVerticalExaggeration: boolean;
  readonly content: {
    readonly tileset: Cesium3DTileset;
    readonly tile: TilesetTile;
    readonly featuresLength: number;
    getFeature(id: number): Cesium3DTileFeature | undefined;
  };
  readonly sceneGraph: {
    readonly computedModelMatrix: Matrix4;
    readonly _runtimeNodes: readonly (
      | {
          readonly computedTransform: Matrix4;
          readonly node: { readonly instances?: object };
          readonly runtimePrimitives: readonly { readonly primitive: ModelPrimitive }[];
        }
      | undefined
    )[];
  };
  isDestroyed(): boolean;
}

export interface Quadtree {
  readonly _tilesToRender: readonly QuadtreeTile[];
  readonly tileProvider: {
    readonly terrainProvider: unknown;
    readonly vectorProvider?: unknown;
    readonly _imageryLayers: unknown;
    readonly _surfaceShaderSet: { getShaderProgram(options: { surfaceTile: unknown }): GlobeProgram };
    endUpdate(frameState: FrameState): void;
  };
}

interface SceneInternals {
  readonly context: Context;
  readonly pixelRatio?: number;
  /** Metres: the ground under the camera, as last measured. The camera is kept above it. */
  readonly globeHeight?: number;
  readonly camera: { readonly timeSinceMoved?: number };
  readonly _renderRequested: boolean;
  readonly globe: { readonly _surface: Quadtree } | undefined;
}

interface Renderer {
  VERSION: string;
  Buffer: {
    createVertexBuffer(options: { context: Context; sizeInBytes: number; usage: number }): GpuBuffer;
    createIndexBuffer(options: {
      context: Context;
      sizeInBytes: number;
      usage: number;
      indexDatatype: number;
    }): GpuBuffer;
  };
  BufferUsage: { DYNAMIC_DRAW: number };
  ClearCommand: new (options: {
    pass?: number;
    framebuffer?: Framebuffer;
    color?: Color;
    depth?: number;
    stencil?: number;
    renderState?: object;
  }) => Command;
  ContextLimits: {
    maximumTextureSize: number;
    maximumTextureFilterAnisotropy: number;
    maximumAliasedPointSize: number;
  };
  DrawCommand: new (options: {
    pass: number;
    shaderProgram?: ShaderProgram;
    uniformMap: Uniforms;
    cull: boolean;
  }) => DrawCommand;
  Framebuffer: new (options: {
    context: Context;
    colorTextures?: Texture[];
    depthStencilTexture: Texture;
    destroyAttachments: boolean;
  }) => Framebuffer;
  GlobeSurfaceTile: {
    initialize(tile: QuadtreeTile, ...providers: unknown[]): void;
    _createVertexArrayForMesh(context: Context, mesh: TerrainMesh): VertexArray;
  };
  Pass: {
    CESIUM_3D_TILE: number;
    CESIUM_3D_TILE_CLASSIFICATION: number;
    OPAQUE: number;
    TRANSLUCENT: number;
    OVERLAY: number;
  };
  RenderState: { fromCache(options: object): object };
  Sampler: new (options: {
    minificationFilter: number;
    magnificationFilter: number;
    maximumAnisotropy?: number;
  }) => object;
  ShaderProgram: {
    fromCache(options: {
      context: Context;
      vertexShaderSource: object;
      fragmentShaderSource: object;
      attributeLocations: Record<string, number>;
    }): ShaderProgram;
  };
  ShaderSource: {
    new (options: { sources: string[]; defines: string[] }): object;
    replaceMain(source: string, name: string): string;
  };
  Texture: new (options: {
    context: Context;
    width: number;
    height: number;
    flipY: boolean;
    pixelFormat?: number;
    pixelDatatype?: number;
    sampler: object;
  }) => Texture;
  VertexArray: new (options: {
    context: Context;
    attributes: object[];
    indexBuffer: GpuBuffer;
  }) => VertexArray;
}

// One plain member access each, so that bundlers can still drop the rest of Cesium.
export const CESIUM_VERSION = (Cesium as unknown as Renderer).VERSION;
export const Buffer = (Cesium as unknown as Renderer).Buffer;
export const BufferUsage = (Cesium as unknown as Renderer).BufferUsage;
export const ClearCommand = (Cesium as unknown as Renderer).ClearCommand;
export const ContextLimits = (Cesium as unknown as Renderer).ContextLimits;
export const DrawCommand = (Cesium as unknown as Renderer).DrawCommand;
export const Framebuffer = (Cesium as unknown as Renderer).Framebuffer;
export const GlobeSurfaceTile = (Cesium as unknown as Renderer).GlobeSurfaceTile;
export const CesiumPass = (Cesium as unknown as Renderer).Pass;
export const RenderState = (Cesium as unknown as Renderer).RenderState;
export const Sampler = (Cesium as unknown as Renderer).Sampler;
export const ShaderProgram = (Cesium as unknown as Renderer).ShaderProgram;
export const ShaderSource = (Cesium as unknown as Renderer).ShaderSource;
export const Texture = (Cesium as unknown as Renderer).Texture;
export const VertexArray = (Cesium as unknown as Renderer).VertexArray;

/** Null if the scene has WebGL 1. Asking a canvas again gives the context that it has. */
export function glOf(scene: Scene): WebGL2RenderingContext | null {
  return scene.canvas.getContext('webgl2');
}

export function internalsOf(scene: Scene): SceneInternals {
  return scene as unknown as SceneInternals;
}
