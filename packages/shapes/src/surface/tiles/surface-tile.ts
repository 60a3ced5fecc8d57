import type { Span, TileTexture } from '@westerly/core/internal';
import { BLEED } from './bleed.js';
import type { Patch, TileLayout } from './tile-layout.js';

/** Beyond this many, a tile's dirty patches become one. */
const MOST_PATCHES = 8;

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
  /** Whether anything on it depends on the dash scale. */
  dashed = false;
  lastFrame = -1;

  constructor(key: string, layout: TileLayout) {
    this.key = key;
    this.layout = layout;
  }

  /** Whether painting it afresh would cost about as little as patching it. */
  get mostlyDirty(): boolean {
    return this.dirty.reduce((sum, patch) => sum + areaOf(patch), 0) > 0.6 * areaOf(this.layout.whole);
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
