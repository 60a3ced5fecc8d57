import type { Span, TileTexture } from '@westerly/core/internal';
import type { Patch } from '../paint/texels.js';
import { BLEED } from './bleed.js';
import type { ViewUse } from './outline-painter.js';
import type { TileLayout } from './tile-layout.js';

/** Beyond this many, a tile's dirty patches become one. */
const MOST_PATCHES = 8;

const near = (a: number, b: number): boolean => Math.abs(a / b - 1) < 0.01;

const areaOf = ({ left, top, right, bottom }: Patch): number => (right - left) * (bottom - top);

function unite(a: Patch, b: Patch): Patch {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

/** One painted tile, and the parts of it that are out of date. */
export class SurfaceTile {
  readonly key: string;
  readonly layout: TileLayout;
  /** Undefined while the tile is blank. */
  texture: TileTexture | undefined;
  dirty: Patch[] = [];
  /** Whether part of it was put together from backdrops. */
  layered = false;
  /** Whether it was copied from other tiles, and never painted. */
  makeshift = false;
  lastFrame = -1;
  readonly #uses: ViewUse = { lines: false, dashes: false, patterns: false };

  constructor(key: string, layout: TileLayout) {
    this.key = key;
    this.layout = layout;
  }

  /** Whether painting it afresh would cost about as little as patching it. */
  get mostlyDirty(): boolean {
    return this.dirty.reduce((sum, patch) => sum + areaOf(patch), 0) > 0.6 * areaOf(this.layout.whole);
  }

  /** Takes note of what has been painted on it. */
  note(uses: readonly ViewUse[], layered: boolean): void {
    for (const key of ['lines', 'dashes', 'patterns'] as const)
      this.#uses[key] ||= uses.some((use) => use[key]);
    this.layered ||= layered;
  }

  /** Whether painting it for another layout would make no difference. */
  suits(wanted: TileLayout): boolean {
    const { layout } = this;
    const { dashes, patterns } = this.#uses;
    if (layout.terrain !== wanted.terrain) return false;
    if (layout.height !== wanted.height || !near(layout.degreesPerPixel, wanted.degreesPerPixel))
      return false;
    if (dashes && !near(layout.dashMetres, wanted.dashMetres)) return false;
    if (!near(this.widthError(wanted), 1)) return false;
    return (
      !patterns ||
      (layout.patternSheet?.pixel === wanted.patternSheet?.pixel &&
        near(layout.field?.differenceFrom(wanted.field) ?? 1, 1))
    );
  }

  /** The factor by which the tilt or the turn of another layout's view would make its lines wider or thinner. */
  widthError(wanted: TileLayout): number {
    if (!this.#uses.lines) return 1;
    const [own, other] = [this.layout.penField, wanted.penField];
    return (own ? own.differenceFrom(other) : other?.differenceFrom()) ?? 1;
  }

  invalidate(span: Span, margin: number): void {
    for (const touched of this.layout.patchesUnder(span, margin)) {
      let patch = this.layout.grow(touched, BLEED);
      const apart: Patch[] = [];
      for (const other of this.dirty) {
        const both = unite(patch, other);
        if (areaOf(both) <= areaOf(patch) + areaOf(other)) patch = both;
        else apart.push(other);
      }
      this.dirty = apart.length < MOST_PATCHES ? [...apart, patch] : [apart.reduce(unite, patch)];
    }
  }
}
