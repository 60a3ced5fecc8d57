import {
  BlendingState,
  Cartesian2,
  Cartesian3,
  Cartesian4,
  ComponentDatatype,
  CullFace,
  IndexDatatype,
  Matrix3,
  Matrix4,
  OrientedBoundingBox,
  StencilFunction,
  StencilOperation,
} from 'cesium';
import {
  ECCENTRICITY_SQUARED,
  fromCartesian,
  meridianRadius,
  METRES_PER_DEGREE,
} from '../../geo/ellipsoid.js';
import type { Sector } from '../../geo/sector.js';
import { dot, norm, scale, type Vec3 } from '../../geo/vector.js';
import type { DrapeCell } from '../../ground/drape-cells.js';
import { RADIANS } from '../../util/math.js';
import type { SceneView } from '../../view/scene-view.js';
import {
  Buffer,
  BufferUsage,
  CesiumPass,
  ClearCommand,
  DrawCommand,
  RenderState,
  VertexArray,
  type Command,
  type Context,
  type FrameState,
  type ShaderProgram,
  type Texture,
} from '../internals.js';
import { cellProgram, SMALL_ANGLE } from './cell-program.js';

/** A texture for one cell, and the ground that it covers, which may be more than the cell's. */
export interface CellDrape {
  readonly cell: DrapeCell;
  readonly texture: Texture;
  readonly sector: Sector;
  readonly opacity: number;
  readonly mipmapped: boolean;
}

function isPlain({ cell, mipmapped }: CellDrape): boolean {
  const [west, south, east, north] = cell.sector;
  return !mipmapped && Math.max(east - west, north - south) * RADIANS < SMALL_ANGLE;
}

/** Cesium sets this bit of the stencil where 3D Tiles are drawn, and leaves the low four to what classifies them. */
const TILES_BIT = 0x80;
const DRAPED_BIT = 0x01;

/** The faces of a cube whose corners are numbered by the bits of x, y and z. */
const CUBE = [
  0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5,
];

function cube(context: Context): VertexArray {
  const usage = BufferUsage.DYNAMIC_DRAW;
  const indexDatatype = IndexDatatype.UNSIGNED_SHORT;
  const indexBuffer = Buffer.createIndexBuffer({
    context,
    sizeInBytes: 2 * CUBE.length,
    usage,
    indexDatatype,
  });
  indexBuffer.copyFromArrayView(Uint16Array.from(CUBE));
  // The shader reads no attribute, but Cesium wants one.
  const vertexBuffer = Buffer.createVertexBuffer({ context, sizeInBytes: 8 * 4, usage });
  const attribute = {
    index: 0,
    vertexBuffer,
    componentsPerAttribute: 1,
    componentDatatype: ComponentDatatype.FLOAT,
  };
  return new VertexArray({ context, attributes: [attribute], indexBuffer });
}

/** Only the box's far faces are drawn, so that each pixel is visited once, from inside it too. */
function drapingState(): object {
  const operation = {
    fail: StencilOperation.KEEP,
    zFail: StencilOperation.KEEP,
    zPass: StencilOperation.INVERT,
  };
  return RenderState.fromCache({
    cull: { enabled: true, face: CullFace.FRONT },
    depthMask: false,
    blending: BlendingState.ALPHA_BLEND,
    stencilMask: DRAPED_BIT,
    stencilTest: {
      enabled: true,
      frontFunction: StencilFunction.EQUAL,
      backFunction: StencilFunction.EQUAL,
      frontOperation: operation,
      backOperation: operation,
      reference: TILES_BIT,
      mask: TILES_BIT | DRAPED_BIT,
    },
  });
}

/** The command for one cell, and the values that its shader reads. */
class CellCommand {
  readonly command: DrawCommand;
  readonly #box = new OrientedBoundingBox();
  readonly #eyeToCell = new Matrix4();
  readonly #middle = new Cartesian4();
  readonly #reach = new Cartesian3();
  readonly #placement = new Cartesian4();
  readonly #footprint = new Cartesian2();
  #texture: Texture | undefined;
  #opacity = 1;

  constructor(vertexArray: VertexArray) {
    this.command = new DrawCommand({
      pass: CesiumPass.CESIUM_3D_TILE_CLASSIFICATION,
      cull: false,
      uniformMap: {
        u_texture: () => this.#texture,
        u_opacity: () => this.#opacity,
        u_eyeToCell: () => this.#eyeToCell,
        u_middle: () => this.#middle,
        u_reach: () => this.#reach,
        u_placement: () => this.#placement,
        u_footprint: () => this.#footprint,
      },
    });
    this.command.vertexArray = vertexArray;
    this.command.renderState = drapingState();
    this.command.boundingVolume = this.#box;
  }

  aim({ cell, texture, sector: covered, opacity }: CellDrape, view: SceneView, eyeToScene: Matrix4): void {
    const { center, axes, halves } = cell.box;
    Cartesian3.fromElements(...center, this.#box.center);
    Matrix3.fromArray(
      axes.flatMap((axis, i) => scale(axis, halves[i])),
      0,
      this.#box.halfAxes,
    );
    this.command.modelMatrix = Matrix4.fromRotationTranslation(this.#box.halfAxes, this.#box.center);
    this.#texture = texture;
    this.#opacity = opacity;

    const [west, south, east, north] = cell.sector;
    const longitude = (west + east) / 2;
    const latitude = (south + north) / 2;
    const middle = view.toPoint([longitude, latitude, cell.altitude]);
    Matrix4.multiply(sceneToCell(middle, longitude), eyeToScene, this.#eyeToCell);
    const sine = Math.sin(latitude * RADIANS);
    const cosine = Math.cos(latitude * RADIANS);
    const radius = meridianRadius(latitude) + fromCartesian(middle)[2];
    Cartesian4.fromElements(norm(middle[0], middle[1]), sine, cosine, radius, this.#middle);
    const growth = 1.5 * ECCENTRICITY_SQUARED * sine * cosine;
    Cartesian3.fromElements(
      ((east - west) / 2) * RADIANS,
      ((north - south) / 2) * RADIANS,
      growth,
      this.#reach,
    );

    const width = covered[2] - covered[0];
    const height = covered[3] - covered[1];
    this.#placement.x = (longitude - covered[0]) / width;
    this.#placement.y = (covered[3] - latitude) / height;
    this.#placement.z = 1 / (width * RADIANS);
    this.#placement.w = -1 / (height * RADIANS);
    const { focalLength, fixedDepth } = view.camera;
    const perDepth = 1 / (focalLength * view.pixelRatio * height * METRES_PER_DEGREE);
    this.#footprint.x = fixedDepth === undefined ? perDepth : 0;
    this.#footprint.y = (fixedDepth ?? 0) * perDepth;
  }
}

/** Axes run away from the Earth's axis, east, and along the Earth's axis. */
function sceneToCell(middle: Vec3, longitude: number): Matrix4 {
  const sine = Math.sin(longitude * RADIANS);
  const cosine = Math.cos(longitude * RADIANS);
  const axes: Vec3[] = [
    [cosine, sine, 0],
    [-sine, cosine, 0],
    [0, 0, 1],
  ];
  return Matrix4.fromRowMajorArray([...axes.flatMap((axis) => [...axis, -dot(axis, middle)]), 0, 0, 0, 1]);
}

/** Lays textures on 3D Tiles: each pixel of the tiles is turned back into a place, and takes the colour painted there. */
export class CellCommands {
  readonly #context: Context;
  readonly #cube: VertexArray;
  readonly #pool: CellCommand[] = [];
  readonly #programs = new Map<string, ShaderProgram>();
  /** Leaves the stencil as the host's own classification expects it. */
  readonly #cleanUp = new ClearCommand({
    pass: CesiumPass.CESIUM_3D_TILE_CLASSIFICATION,
    stencil: 0,
    renderState: RenderState.fromCache({ stencilMask: DRAPED_BIT }),
  });

  constructor(context: Context) {
    this.#context = context;
    this.#cube = cube(context);
  }

  /** Takes the cells of each picture, from the bottom to the top. */
  commands(
    pictures: readonly (readonly CellDrape[])[],
    view: SceneView,
    { camera, useLogDepth }: FrameState,
  ): Command[] {
    let used = 0;
    const commandFor = (drape: CellDrape): Command => {
      const pooled = (this.#pool[used++] ??= new CellCommand(this.#cube));
      pooled.aim(drape, view, camera.inverseViewMatrix);
      pooled.command.shaderProgram = this.#program(useLogDepth, isPlain(drape));
      return pooled.command;
    };
    return pictures.flatMap((drapes) => [...drapes.map(commandFor), this.#cleanUp]);
  }

  destroy(): void {
    this.#cube.destroy();
    for (const program of this.#programs.values()) program.destroy();
  }

  #program(logarithmicDepth: boolean, plain: boolean): ShaderProgram {
    const key = `${logarithmicDepth} ${plain}`;
    const program = this.#programs.get(key) ?? cellProgram(this.#context, logarithmicDepth, plain);
    this.#programs.set(key, program);
    return program;
  }
}
