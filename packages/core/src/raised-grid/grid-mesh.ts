import type { Position } from '../geo/position.js';
import type { FrameContext } from '../scene/frame-context.js';
import type { Box } from '../view/box.js';
import type { SceneView } from '../view/scene-view.js';
import type { GridLattice } from './grid-lattice.js';
import { GridLayout, type GridHeights, type GridNode } from './grid-layout.js';
import { GridPatch, RELIEF_SIZE } from './grid-patch.js';
import { GridRelief } from './grid-relief.js';

/** The share of their own span by which altitudes may grow before patches are chosen again. */
const HEADROOM = 0.25;

/** A patch as one view draws it. */
export interface PlacedPatch {
  readonly patch: GridPatch;
  readonly box: Box;
  /** The order of its quads that runs from far to near. */
  readonly eastward: boolean;
  readonly southward: boolean;
}

let lastMeshId = 0;

/** The patches of one grid in one window, kept from visit to visit. */
export class GridMesh {
  readonly lattice: GridLattice;
  readonly aboveGround: boolean;
  placed: readonly PlacedPatch[] = [];
  readonly #id = ++lastMeshId;
  #layout: GridLayout | undefined;
  #keys: string[] = [];
  #patches = new Map<string, GridPatch>();

  constructor(lattice: GridLattice, aboveGround: boolean) {
    this.lattice = lattice;
    this.aboveGround = aboveGround;
  }

  update(dc: FrameContext, heights: GridHeights, range: readonly [min: number, max: number]): void {
    const layout = this.#layOut(dc, heights, range);
    const ground = this.aboveGround ? dc.groundHeight.bind(dc) : undefined;
    const [kept, patches] = [this.#patches, new Map<string, GridPatch>()];
    this.placed = layout.leaves.map((node, i) => {
      const key = this.#keys[i];
      const build = (): GridPatch => new GridPatch(this.lattice, layout, node, ground);
      let patch = kept.get(key);
      // As a part, a patch is built again when the space changes, or the ground under it.
      dc.drawPart(key, () => (patch = build()));
      patch ??= build();
      patches.set(key, patch);
      const { left, top, right, bottom, box } = node;
      const eastward = layout.isEyeEastOf((left + right) / 2, left, right);
      return { patch, box, eastward, southward: layout.eyeRow > (top + bottom) / 2 };
    });
    this.#patches = patches;

    const { lattice } = this;
    const { field } = lattice;
    const relief = new GridRelief(lattice);
    for (const patch of patches.values()) {
      if (field.changesSince(patch.version).some((region) => patch.dependsOn(region, lattice)))
        patch.lift(relief, range[0]);
      patch.version = field.version;
    }
  }

  /** The stretches of the grid's edge that are in sight and have data, as they are drawn. */
  outline({ altitude, verticalScale }: GridHeights): Position[][] {
    const { lattice } = this;
    const { columns, rows, closed, sector, field } = lattice;
    const leaves = this.#layout?.leaves ?? [];
    const sides = [
      sector[3] < 90 && { level: true, far: false, has: (node: GridNode) => node.top === 0 },
      sector[1] > -90 && { level: true, far: true, has: (node: GridNode) => node.bottom === rows },
      !closed && { level: false, far: false, has: (node: GridNode) => node.left === 0 },
      !closed && { level: false, far: true, has: (node: GridNode) => node.right === columns },
    ].filter((side) => side !== false);

    const lines: Position[][] = [];
    for (const { level, far, has } of sides) {
      const along = leaves
        .flatMap((node, i) => (has(node) ? [{ node, patch: this.placed[i].patch }] : []))
        .sort((a, b) => a.node.left - b.node.left || a.node.top - b.node.top);
      let reached = NaN;
      for (const { node, patch } of along) {
        const { width, height, places, grounds, relief } = patch;
        const joins = (level ? node.left : node.top) === reached;
        if (!joins) lines.push([]);
        reached = level ? node.right : node.bottom;
        const first = far ? (level ? (height - 1) * width : width - 1) : 0;
        for (let i = Number(joins); i < (level ? width : height); i++) {
          const vertex = first + i * (level ? 1 : width);
          const [column, row] = [places[4 * vertex], places[4 * vertex + 1]];
          const cell = lattice.cellAt(column, row);
          const lift = grounds[vertex] + altitude + verticalScale * relief[RELIEF_SIZE * vertex];
          if (!Number.isFinite(field.values[cell.row * field.width + cell.column])) lines.push([]);
          else lines[lines.length - 1].push([lattice.longitudeOf(column), lattice.latitudeOf(row), lift]);
        }
      }
    }
    return lines.filter((line) => line.length > 1);
  }

  #layOut(dc: FrameContext, heights: GridHeights, range: readonly [number, number]): GridLayout {
    const view = dc.view as SceneView;
    const [lowest, highest] = this.aboveGround ? dc.globe.elevation.range : [0, 0];
    const ends = range.map((value) => heights.altitude + heights.verticalScale * value);
    const [min, max] = [Math.min(...ends) + lowest, Math.max(...ends) + highest];
    const last = this.#layout;
    if (last?.view === view) {
      const [floor, ceiling] = last.altitudes;
      if (min >= floor && max <= ceiling && 4 * (max - min) >= ceiling - floor) return last;
    }
    const room = HEADROOM * (max - min);
    const layout = new GridLayout(this.lattice, heights, view, [min - room, max + room]);
    this.#keys = layout.leaves.map((node) => `grid ${this.#id} ${layout.keyOf(node)}`);
    return (this.#layout = layout);
  }
}
