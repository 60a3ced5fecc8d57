import type { Hit } from '../pick/hit.js';
import { THROUGH_GROUND, type PickArea } from '../pick/pick-area.js';
import type { LayerEntry } from '../layers/placed.js';
import { outOfRange } from '../util/check.js';
import type { Space } from '../view/space.js';
import { Drawable, opacityOf } from './drawable.js';
import { Footprint, heightRange } from './footprint.js';
import { Triangles } from './triangles.js';
import { isOnTop, meshPass, type Pass } from '../layers/pass.js';
import { cutMesh, type Vertices } from './map-edge.js';
import type { MeshOptions } from '../layers/draw-options.js';
import { isInvisible, isOpaque, readColors, toScenePoints, type VertexColors } from './vertices.js';

/** Pixels of depth bias: enough for a floor at ground level to win over the ground. */
const OPAQUE_BIAS = 1;
/** A little more, so that a translucent face tints an opaque one that it coincides with. */
const TRANSLUCENT_BIAS = 1.4;

export class MeshDrawable extends Drawable {
  readonly kind = 'mesh';
  readonly pass: Pass;
  readonly reach = 0;
  readonly indices: Uint32Array;
  readonly colors: VertexColors;
  readonly lit: boolean;
  readonly solid: boolean;
  /** Metres above the ellipsoid. */
  readonly heights: readonly [lowest: number, highest: number];
  /** Only of a translucent mesh, to order it by. */
  readonly footprint: Footprint | undefined;
  #triangles: Triangles | undefined;

  constructor(
    entry: LayerEntry,
    space: Space,
    { coordinates, colors }: Vertices,
    indices: Uint32Array,
    options: MeshOptions,
  ) {
    const opaque = isOpaque(colors);
    const heights = heightRange(coordinates);
    const footprint = opaque ? undefined : new Footprint(coordinates);
    super(entry, toScenePoints(coordinates, space), options);
    this.indices = indices;
    this.colors = colors;
    this.lit = (options.lit ?? true) && space.kind !== 'map';
    this.solid = options.solid ?? false;
    this.heights = heights;
    this.footprint = footprint;
    this.pass = meshPass(opaque, options.onTop);
    this.bias += opaque ? OPAQUE_BIAS : TRANSLUCENT_BIAS;
  }

  pick(area: PickArea): Hit | undefined {
    this.#triangles ??= new Triangles(this.points, this.indices);
    const point = this.#triangles.touch(area, isOnTop(this.pass) ? THROUGH_GROUND : this.bias);
    return point && this.hitAt(area, point);
  }
}

export function createMeshes(
  entry: LayerEntry,
  space: Space,
  coordinates: number[],
  options: MeshOptions,
): MeshDrawable[] {
  const count = coordinates.length / 3;
  const colors = readColors(options, count, opacityOf(options) * entry.layer.layer.opacity);
  if (options.indices?.length % 3 !== 0)
    throw outOfRange('indices', 'three for each triangle', options.indices);
  const indices = new Uint32Array(options.indices);
  const stray = indices.findIndex((index) => index >= count);
  if (stray >= 0) throw outOfRange(`indices[${stray}]`, `from 0 to ${count - 1}`, options.indices[stray]);
  if (isInvisible(colors) || indices.length === 0) return [];
  const vertices = { coordinates, colors };
  return [
    new MeshDrawable(
      entry,
      space,
      vertices,
      space.kind === 'globe' ? indices : cutMesh(vertices, indices),
      options,
    ),
  ];
}
