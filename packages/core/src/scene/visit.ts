import type { Drawable } from '../draw/drawable.js';
import type { Label } from '../draw/label.js';
import { NONE, type Entry } from './entry.js';
import { Part } from './part.js';
import type { SurfaceItem } from './surface-item.js';
import type { Watchable } from '../layers/watchable.js';

/** The key of what a renderable draws outside any `drawPart`. */
const OWN_PART = Symbol();

/** What one renderable has handed over so far in this frame. None of it shows until the visit is committed. */
export class Visit {
  readonly entry: Entry;
  parts: Map<unknown, Part> | undefined;
  surfaceItems: readonly SurfaceItem[] = NONE;
  watched: readonly Watchable[] = NONE;
  failed = false;
  skipsRender = false;
  #openPart: Part | undefined;

  constructor(entry: Entry) {
    this.entry = entry;
  }

  /** The part being drawn, made on first use. */
  get part(): Part {
    return this.#openPart ?? this.parts?.get(OWN_PART) ?? this.#add(OWN_PART, new Part(this.entry));
  }

  drawPart(key: unknown, draw: () => void): void {
    // Within a part, a nested one is kept or redrawn with it.
    if (this.#openPart) return draw();
    if (this.parts?.has(key)) throw new RangeError('drawPart was given the same key twice in one visit');
    const kept = this.entry.parts?.get(key);
    if (kept && !kept.stale) return void this.#add(key, kept);
    this.#openPart = this.#add(key, new Part(this.entry));
    try {
      draw();
    } finally {
      this.#openPart = undefined;
    }
  }

  /** Drops what was drawn, but not what was read: a change to that may mend the renderable. */
  fail(): void {
    this.failed = true;
    this.surfaceItems = NONE;
    this.parts?.forEach((part, key, parts) => {
      if (part === this.entry.parts?.get(key)) parts.delete(key);
      else part.drawables.length = part.labels.length = 0;
    });
  }

  #add(key: unknown, part: Part): Part {
    (this.parts ??= new Map()).set(key, part);
    return part;
  }
}

/** The parts that are in `parts` but not in `others`, with all that they drew. */
export function partsOnlyIn(
  parts: Map<unknown, Part> | undefined,
  others: Map<unknown, Part> | undefined,
): { parts: Part[]; drawables: Drawable[]; labels: Label[] } {
  const result = { parts: [] as Part[], drawables: [] as Drawable[], labels: [] as Label[] };
  parts?.forEach((part, key) => {
    if (others?.get(key) === part) return;
    result.parts.push(part);
    for (const drawable of part.drawables) result.drawables.push(drawable);
    for (const label of part.labels) result.labels.push(label);
  });
  return result;
}
