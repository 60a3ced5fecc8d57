import type { DrawContext, Position, Sector } from '@westerly/core';
import {
  alphaOf,
  CHANGED_SECTOR,
  PICK_SURFACE,
  readGrid,
  sectorWidth,
  spanOf,
  unionOfSectors,
  type GridColoring,
  type GridLattice,
  type SurfaceHit,
  type SurfaceQuery,
} from '@westerly/core/internal';
import { AbstractSurfaceObject, type ShapeAttributes, type SurfaceTileDrawContext } from '@westerly/shapes';
import type { TilePainter } from '@westerly/shapes/internal';
import { paintGrid } from './paint-grid.js';

/** What a draped grid shows. */
export interface Drape {
  readonly lattice: GridLattice;
  readonly coloring: GridColoring;
  /** Of the interior. */
  readonly opacity: number;
  readonly shadow: boolean;
  readonly outline: ShapeAttributes | undefined;
  readonly owner: unknown;
  /** Further fields for picks. */
  readonly details: object | undefined;
  /** While these stay the same, only what the field has logged can look different. */
  readonly look: readonly unknown[];
}

/** Earlier states are kept for windows that have not drawn the latest. */
const REMEMBERED_STATES = 16;
/** Probes along each side of the part of a grid that a pick rectangle may hold. */
const PROBES = 16;
const OUTLINE_PICK_WIDTH = 10;
/** CSS pixels. Seen from afar, a lone peak is painted wider than its cell. */
const PEAK_REACH = 2;

/** The edges of a grid as lines that are straight in coordinates. A seam and a pole are not edges. */
function edgesOf({ cover, closed }: GridLattice): Position[][] {
  const { west, south, east, north } = spanOf(cover);
  const parallel = (latitude: number): Position[] =>
    Math.abs(latitude) === 90
      ? []
      : [0, 1, 2, 3].map((third) => [west + (sectorWidth(cover) * third) / 3, latitude]);
  const meridian = (longitude: number): Position[] =>
    closed
      ? []
      : [
          [longitude, south],
          [longitude, north],
        ];
  return [parallel(north), parallel(south), meridian(west), meridian(east)].filter((edge) => edge.length > 0);
}

/** A surface's form on the ground: the surface itself when it is clamped or on a map, and otherwise its shadow. */
export class DrapedGrid extends AbstractSurfaceObject {
  #drape: Drape;
  #state = 0;
  /** The field's version in each recent state that had the present look. */
  readonly #versions = new Map<number, number>();

  constructor(drape: Drape) {
    super();
    this.#drape = drape;
  }

  /** It changes during its surface's visit, so unlike other shapes it must not ask for another. */
  override get stateKey(): number {
    return this.#state;
  }

  override get delegateOwner(): unknown {
    return this.#drape.owner;
  }

  override get pixelMargin(): number {
    const { outline } = this.#drape;
    return outline ? Math.max(outline.outlineWidth, OUTLINE_PICK_WIDTH) / 2 : PEAK_REACH;
  }

  show(drape: Drape): void {
    const { lattice, coloring, shadow, look } = drape;
    // An opaque surface's shadow has the shape of its holes, whatever its values are.
    const version = shadow && (coloring.opaque || coloring.pointColors) ? -1 : lattice.field.version;
    if (look.some((item, i) => item !== this.#drape.look[i])) this.#versions.clear();
    this.#drape = drape;
    if (this.#versions.get(this.#state) === version) return;
    this.#versions.set(++this.#state, version);
    this.#versions.delete(this.#state - REMEMBERED_STATES);
  }

  getSectors(): readonly Sector[] {
    return [this.#drape.lattice.cover];
  }

  override [CHANGED_SECTOR](sinceStateKey: number): Sector | undefined {
    const { lattice } = this.#drape;
    const version = this.#versions.get(sinceStateKey);
    if (version === undefined) return undefined;
    return unionOfSectors(lattice.field.changesSince(version).map((region) => lattice.sectorAround(region)));
  }

  override [PICK_SURFACE](query: SurfaceQuery): SurfaceHit | undefined {
    const { lattice, shadow, outline, details } = this.#drape;
    if (shadow) return undefined;
    const inSight = (position: Position): boolean => query.shows(position);
    const hit =
      this.#firstHit(query.probes, () => true) ??
      (query.isPoint ? undefined : this.#firstHit(this.#probesIn(query.sector), inSight));
    if (hit || !outline) return hit;
    for (const turn of [0, -360, 360]) {
      for (const edge of edgesOf(lattice)) {
        const line = edge.flatMap(([longitude, latitude]) => [longitude + turn, latitude]);
        const touch = query.touchLine(line, outline.outlineWidth, OUTLINE_PICK_WIDTH);
        if (touch) return { ...touch, details };
      }
    }
    return undefined;
  }

  protected drawGeographic(_: DrawContext, sdc: SurfaceTileDrawContext): void {
    const { lattice, coloring, opacity, shadow, outline } = this.#drape;
    if (opacity > 0) paintGrid(sdc as TilePainter, lattice, coloring, opacity, shadow);
    if (outline) for (const edge of edgesOf(lattice)) sdc.drawPolyline(edge, outline, 'linear');
  }

  #firstHit(
    positions: readonly Position[],
    accepts: (position: Position) => boolean,
  ): SurfaceHit | undefined {
    const { lattice, coloring, opacity, details } = this.#drape;
    for (const position of opacity > 0 ? positions : []) {
      const [column, row] = [lattice.columnOf(position[0]), lattice.rowOf(position[1])];
      if (column < 0 || column > lattice.columns || row < 0 || row > lattice.rows) continue;
      const found = readGrid(lattice, coloring, column, row);
      if (found && alphaOf(found.color) > 0 && accepts(position))
        return { position, details: { ...details, value: found.value, cell: found.cell } };
    }
    return undefined;
  }

  /** For a grid, or an island of data in it, that lies between a rectangle's own probes. */
  #probesIn(sector: Sector): Position[] {
    const { cover } = this.#drape.lattice;
    const narrower = sectorWidth(sector) < sectorWidth(cover) ? sector : cover;
    const [south, north] = [Math.max(sector[1], cover[1]), Math.min(sector[3], cover[3])];
    return Array.from({ length: PROBES ** 2 }, (_, i) => [
      narrower[0] + (sectorWidth(narrower) * ((i % PROBES) + 0.5)) / PROBES,
      south + ((north - south) * (Math.floor(i / PROBES) + 0.5)) / PROBES,
    ]);
  }
}
