/** Reads the triangles of a 3D tile back from the graphics card, which alone has them. */
import { Cartesian3, ComponentDatatype, Matrix4, PrimitiveType } from 'cesium';
import { fromCartesian } from '../../geo/ellipsoid.js';
import { cross, dot, pointAt, type Vec3 } from '../../geo/vector.js';
import { TriangleMesh } from '../../ground/triangle-mesh.js';
import type { Space } from '../../view/space.js';
import type { ModelAttribute, ModelPrimitive, TileModel } from '../internals.js';

export interface ModelPart {
  readonly mesh: TriangleMesh;
  readonly doubleSided: boolean;
  /** The feature that each vertex belongs to. */
  readonly features: ArrayLike<number> | undefined;
}

export interface ModelTriangles {
  readonly parts: readonly ModelPart[];
  /** False if the model also draws points, lines or instances, which are not ground. */
  readonly complete: boolean;
}

const ARRAY_TYPES = {
  [ComponentDatatype.BYTE]: Int8Array,
  [ComponentDatatype.UNSIGNED_BYTE]: Uint8Array,
  [ComponentDatatype.SHORT]: Int16Array,
  [ComponentDatatype.UNSIGNED_SHORT]: Uint16Array,
  [ComponentDatatype.UNSIGNED_INT]: Uint32Array,
  [ComponentDatatype.FLOAT]: Float32Array,
} as Record<number, { new (length: number): NumberArray; BYTES_PER_ELEMENT: number }>;
type NumberArray = ArrayBufferView & ArrayLike<number>;

/** What a normalised integer is divided by. */
const FULL_SCALE: Record<number, number> = {
  [ComponentDatatype.BYTE]: 127,
  [ComponentDatatype.UNSIGNED_BYTE]: 255,
  [ComponentDatatype.SHORT]: 32767,
  [ComponentDatatype.UNSIGNED_SHORT]: 65535,
};

const SURFACES = [PrimitiveType.TRIANGLES, PrimitiveType.TRIANGLE_STRIP, PrimitiveType.TRIANGLE_FAN];

/** `size` numbers for each vertex, as the vertex shader would have them. */
function readAttribute(attribute: ModelAttribute, size: number): Float64Array {
  const { count, quantization, buffer, typedArray } = attribute;
  const datatype = (quantization ?? attribute).componentDatatype;
  const ArrayType = ARRAY_TYPES[datatype];
  let stored = typedArray;
  let stride = size;
  if (!stored) {
    stride = (attribute.byteStride ?? 0) / ArrayType.BYTES_PER_ELEMENT || size;
    stored = new ArrayType((count - 1) * stride + size);
    buffer?.getBufferData(stored, attribute.byteOffset);
  }
  const divisor = (attribute.normalized && FULL_SCALE[datatype]) || 1;
  const perAxis = (value: Cartesian3 | number): number[] =>
    typeof value === 'number' ? [value] : [value.x, value.y, value.z];
  const steps = perAxis(quantization?.quantizedVolumeStepSize ?? Cartesian3.ONE);
  const starts = perAxis(quantization?.quantizedVolumeOffset ?? Cartesian3.ZERO);
  const values = new Float64Array(count * size);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let axis = 0; axis < size; axis++)
      values[vertex * size + axis] = (stored[vertex * stride + axis] / divisor) * steps[axis] + starts[axis];
  }
  return values;
}

function readIndices({ indices }: ModelPrimitive, vertexCount: number): ArrayLike<number> {
  if (!indices) return Uint32Array.from({ length: vertexCount }, (_, i) => i);
  if (indices.typedArray) return indices.typedArray;
  const stored = new ARRAY_TYPES[indices.indexDatatype](indices.count);
  indices.buffer?.getBufferData(stored, 0);
  return stored;
}

/** Three indices for each triangle, anticlockwise from the front. */
function listTriangles(order: ArrayLike<number>, type: PrimitiveType, mirrored: boolean): ArrayLike<number> {
  const isList = type === PrimitiveType.TRIANGLES;
  if (isList && !mirrored) return order;
  const list: number[] = [];
  for (let i = 0; i + 2 < order.length; i += isList ? 3 : 1) {
    const first = order[type === PrimitiveType.TRIANGLE_FAN ? 0 : i];
    const alternate = type === PrimitiveType.TRIANGLE_STRIP && i % 2 === 1;
    if (alternate === mirrored) list.push(first, order[i + 1], order[i + 2]);
    else list.push(first, order[i + 2], order[i + 1]);
  }
  return list;
}

function moveToScene(points: Float64Array, transform: Matrix4, exaggerated: Space | undefined): void {
  const point = new Cartesian3();
  for (let at = 0; at < points.length; at += 3) {
    Cartesian3.fromElements(points[at], points[at + 1], points[at + 2], point);
    Matrix4.multiplyByPoint(transform, point, point);
    points[at] = point.x;
    points[at + 1] = point.y;
    points[at + 2] = point.z;
    exaggerated?.write(...fromCartesian(pointAt(points, at / 3)), points, at);
  }
}

function isMirrored(transform: Matrix4): boolean {
  const column = (i: number): Vec3 => [transform[4 * i], transform[4 * i + 1], transform[4 * i + 2]];
  return dot(cross(column(0), column(1)), column(2)) < 0;
}

export function readTriangles(model: TileModel, space: Space): ModelTriangles {
  const { computedModelMatrix, _runtimeNodes: nodes } = model.sceneGraph;
  const exaggerated = space.exaggeration !== 1 && model.enableVerticalExaggeration ? space : undefined;
  const parts: ModelPart[] = [];
  let complete = true;
  for (const node of nodes) {
    // A node that is in no scene of its file leaves a gap.
    if (!node) continue;
    const transform = Matrix4.multiply(computedModelMatrix, node.computedTransform, new Matrix4());
    for (const { primitive } of node.runtimePrimitives) {
      const { attributes, primitiveType, material } = primitive;
      const position = attributes.find(({ semantic }) => semantic === 'POSITION');
      if (!position?.count || node.node.instances || !SURFACES.includes(primitiveType)) {
        complete = false;
        continue;
      }
      const points = readAttribute(position, 3);
      moveToScene(points, transform, exaggerated);
      const triangles = listTriangles(
        readIndices(primitive, position.count),
        primitiveType,
        isMirrored(transform),
      );
      const featureIds = attributes.find(
        ({ semantic, setIndex }) => semantic === '_FEATURE_ID' && setIndex === 0,
      );
      parts.push({
        mesh: new TriangleMesh(points, triangles),
        doubleSided: material?.doubleSided ?? false,
        features: featureIds && Uint32Array.from(readAttribute(featureIds, 1)),
      });
    }
  }
  return { parts, complete };
}
