import type { Drawable } from '../draw/drawable.js';
import type { Label } from '../draw/label.js';
import type { View } from '../view/view.js';
import type { Entry } from './entry.js';

/** The ground whose heights a part has read. Longitudes run on from the first without wrapping. */
export interface GroundRead {
  west: number;
  south: number;
  east: number;
  north: number;
  /** Whether it read the ground as drawn, which also changes with the range. */
  asDrawn: boolean;
}

/** What one visit, or one `drawPart` within it, drew above the ground, and what that depended on. */
export class Part {
  readonly entry: Entry;
  readonly drawables: Drawable[] = [];
  readonly labels: Label[] = [];
  readsView = false;
  /** Whether the renderable said how long its reading of the view holds. */
  viewLimited = false;
  readsTerrain = false;
  readsFonts = false;
  ground: GroundRead | undefined;
  /** Set once something that it depended on has changed. */
  stale = false;
  #tests: ((view: View) => boolean)[] | undefined;

  constructor(entry: Entry) {
    this.entry = entry;
  }

  get dependsOnView(): boolean {
    return this.readsView || this.#tests !== undefined;
  }

  alsoHolds(test: (view: View) => boolean): void {
    (this.#tests ??= []).push(test);
  }

  /** Whether it can stay as it is in a new view. */
  holdsIn(view: View): boolean {
    return (!this.readsView || this.viewLimited) && (this.#tests?.every((test) => test(view)) ?? true);
  }

  invalidate(): void {
    this.stale = true;
    this.entry.sourceChanged();
  }
}
