/** Lays out meshes with room for a pattern. Plain ones share the batch, so that all blend in one order. */
import { Atlas } from '../cesium/batches/atlas.js';
import type { Codec } from '../cesium/batches/codec.js';
import { meshCodec, meshShaders, MESH_WORDS, writeMeshVertices } from '../cesium/batches/mesh-codec.js';
import type { Context } from '../cesium/internals.js';
import type { MeshDrawable } from '../draw/mesh.js';
import type { Sprite } from '../draw/sprite.js';
import { writesDepth } from '../layers/pass.js';
import type { PackedColor } from '../util/color.js';
import { MOTIF_CODES, PATTERN_FRAGMENT, PATTERN_VERTEX } from './pattern-glsl.js';

export interface Motif {
  readonly type: keyof typeof MOTIF_CODES;
  /** Of the marks. It tints an image. */
  readonly color: PackedColor;
  readonly opacity: number;
  readonly sprite: Sprite | undefined;
  /** CSS pixels across and down one repeat. */
  readonly size: readonly [across: number, down: number];
  /** A mark's width, as a share of the repeat's. */
  readonly share: number;
  /** Metres across and down the pattern, for each vertex. */
  readonly places: number[];
  /** The height, as it is drawn, at which the spacing is truest. */
  readonly level: number;
}

export interface Patterned {
  readonly motif: Motif;
}

const WORDS = MESH_WORDS + 11;

const motifOf = (mesh: MeshDrawable): Motif | undefined => (mesh as Partial<Patterned>).motif;

const spritesOf = (meshes: readonly MeshDrawable[]): Sprite[] =>
  meshes.flatMap((mesh) => motifOf(mesh)?.sprite ?? []);

export function patternCodec(
  context: Context,
  pixelRatio: () => number,
  onError: (error: unknown) => void,
): Codec<MeshDrawable> {
  const atlas = new Atlas(context, (_, error) => onError(error));
  return {
    ...meshCodec,
    ...meshShaders(PATTERN_VERTEX, PATTERN_FRAGMENT),
    attributes: [
      ...meshCodec.attributes,
      { name: 'sheet', size: 4, type: 'FLOAT' },
      { name: 'markColor', size: 4, type: 'UNSIGNED_BYTE' },
      { name: 'motif', size: 4, type: 'FLOAT' },
      { name: 'region', size: 4, type: 'UNSIGNED_SHORT' },
    ],
    uniforms: { u_atlas: () => atlas.texture },
    prepare: (fresh, all) => atlas.hold(spritesOf(fresh), () => spritesOf(all()), pixelRatio()),
    destroy: () => atlas.destroy(),

    planFor(meshes, ...others) {
      const types = new Set(meshes.flatMap((mesh) => motifOf(mesh)?.type ?? []));
      if (types.size === 0 && meshCodec.planFor) return meshCodec.planFor(meshes, ...others);
      return {
        method: writesDepth(meshes[0].pass) && meshes.length > 1 ? 'depthFirst' : 'plain',
        defines: ['PATTERN', ...[...types].sort().map((type) => `PATTERN_${type.toUpperCase()}`)],
      };
    },

    writeVertices(mesh, target, start) {
      writeMeshVertices(mesh, target, start, WORDS);
      const { floats, integers } = target;
      const motif = motifOf(mesh);
      const region = motif?.sprite && atlas.regionOf(motif.sprite);
      const hasMarks = motif && (motif.type !== 'image' || region?.width);
      for (let vertex = 0, at = start + MESH_WORDS; vertex < mesh.points.length / 3; vertex++, at += WORDS) {
        integers.fill(0, at, at + WORDS - MESH_WORDS);
        if (!hasMarks) continue;
        floats[at] = motif.places[2 * vertex];
        floats[at + 1] = motif.places[2 * vertex + 1];
        floats[at + 2] = motif.level;
        floats[at + 3] = motif.opacity;
        integers[at + 4] = motif.color;
        floats[at + 5] = motif.size[0];
        floats[at + 6] = motif.size[1];
        floats[at + 7] = motif.share;
        floats[at + 8] = MOTIF_CODES[motif.type];
        if (!region) continue;
        integers[at + 9] = region.x | (region.y << 16);
        integers[at + 10] = region.width | (region.height << 16);
      }
    },
  };
}
