import type { DrawContext } from '@westerly/core';
import {
  GridDrawable,
  GridMesh,
  type FrameContext,
  type GridColoring,
  type GridLattice,
  type RampTable,
} from '@westerly/core/internal';
import { showsOutline } from '@westerly/shapes/internal';
import type { AnalyticSurface } from './analytic-surface.js';
import { DrapedGrid } from './draped-grid.js';
import type { Samples } from './samples.js';

/** Draws one surface, on the ground or raised, in any number of windows. */
export class SurfaceDrawing {
  readonly #surface: AnalyticSurface;
  readonly #samples: Samples;
  readonly #draped = new Map<'surface' | 'shadow', DrapedGrid>();
  /** By the entry that holds the surface in each window. */
  readonly #meshes = new WeakMap<object, GridMesh>();

  constructor(surface: AnalyticSurface, samples: Samples) {
    this.#surface = surface;
    this.#samples = samples;
  }

  preRender(dc: DrawContext, lattice: GridLattice, scale: RampTable): void {
    const {
      activeAttributes: attributes,
      drawShadow,
      shadowOpacity,
      delegateOwner: owner,
      clientLayer,
    } = this.#surface;
    const shadow = this.#isRaised(dc);
    const opacity = this.#interiorOpacity * (shadow ? Number(drawShadow) * shadowOpacity : 1);
    const outline = !shadow && showsOutline(attributes) ? attributes : undefined;
    if (opacity === 0 && !outline) return;
    const coloring = this.#coloring(scale);
    const shapedByHoles = shadow && (coloring.opaque || coloring.pointColors !== undefined);
    const look = [
      ...[lattice, opacity, outline?.stateKey, owner, clientLayer, coloring.categorical],
      shadow && coloring.opaque ? undefined : this.#samples.colorsVersion,
      shapedByHoles ? lattice.field.extremes.holesVersion : undefined,
      shapedByHoles || coloring.pointColors ? undefined : scale,
    ];
    const drape = { lattice, coloring, opacity, shadow, outline, owner, details: this.#details, look };
    const role = shadow ? 'shadow' : 'surface';
    const draped = this.#draped.get(role) ?? new DrapedGrid(drape);
    this.#draped.set(role, draped);
    draped.show(drape);
    draped.preRender(dc);
  }

  render(context: DrawContext, lattice: GridLattice, scale: RampTable): void {
    const dc = context as FrameContext;
    const range = this.#isRaised(dc) && lattice.field.extremes.range;
    if (!range) return void this.#meshes.delete(dc.entry);
    const {
      activeAttributes: attributes,
      altitude,
      altitudeMode,
      verticalScale,
      delegateOwner: owner,
    } = this.#surface;
    const heights = { altitude, verticalScale, aboveGround: altitudeMode === 'relativeToGround' };
    let mesh = this.#meshes.get(dc.entry);
    if (mesh?.lattice !== lattice || mesh.aboveGround !== heights.aboveGround)
      mesh = new GridMesh(lattice, heights.aboveGround);
    this.#meshes.set(dc.entry, mesh);
    mesh.update(dc, heights, range);

    const opacity = this.#interiorOpacity;
    if (opacity > 0) {
      const look = { coloring: this.#coloring(scale), opacity, lit: attributes.enableLighting };
      dc.addDrawables([
        new GridDrawable(dc.entry, mesh, { ...look, heights, owner, details: this.#details }),
      ]);
    }
    if (!showsOutline(attributes)) return;
    const { outlineColor: color, outlineOpacity, outlineWidth: width, outlineDashes: dashes } = attributes;
    // A pick on the outline would hide the value that the interior reports.
    const pickable = opacity === 0;
    for (const positions of mesh.outline(heights))
      dc.drawLine({ positions, color, opacity: outlineOpacity, width, dashes, owner, pickable });
  }

  get #interiorOpacity(): number {
    const { drawInterior, interiorOpacity } = this.#surface.activeAttributes;
    return drawInterior ? interiorOpacity : 0;
  }

  get #details(): object | undefined {
    const layer = this.#surface.clientLayer;
    return layer && { layer };
  }

  #isRaised(dc: DrawContext): boolean {
    return this.#surface.altitudeMode !== 'clampToGround' && dc.mode === '3d';
  }

  #coloring(table: RampTable): GridColoring {
    const { pointColors, assigned, colorsOpaque } = this.#samples;
    const { categorical } = this.#surface;
    return { table, pointColors, assigned, categorical, opaque: pointColors ? colorsOpaque : table.opaque };
  }
}
