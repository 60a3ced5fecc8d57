import type { Extent } from '../geo/extent.js';
import type { Globe } from '../geo/globe.js';
import type { DrawContext } from './draw-context.js';
import { Watchable } from './watchable.js';

/** Anything that a layer can hold. It is visited in every frame, unless it is a `RetainedRenderable`. */
export interface Renderable {
  render(dc: DrawContext): void;
  /** Picks report this in place of the renderable. */
  readonly delegateOwner?: unknown;
  /** Lets `goTo` frame the renderable. */
  getExtent?(globe?: Globe): Extent | undefined;
}

/** A renderable with work to do before any layer renders. Surface objects join the surface queue here. */
export interface PreRenderable extends Renderable {
  preRender(dc: DrawContext): void;
}

/** Draws after all the layers, from the farthest to the nearest. */
export interface OrderedRenderable {
  /** Metres. */
  readonly distanceFromEye: number;
  renderOrdered(dc: DrawContext): void;
}

/**
 * A renderable whose drawing is kept from frame to frame. It is visited again only after it calls
 * `changed()`, or when something that it read from the `DrawContext` is no longer so.
 *
 * @example
 * class Beacon extends RetainedRenderable {
 *   render(dc: DrawContext): void {
 *     dc.drawPoints({ positions: [[8, 46, 3000]], color: 'red', size: 12 });
 *   }
 * }
 * layer.add(new Beacon());
 */
export abstract class RetainedRenderable extends Watchable implements Renderable {
  abstract render(dc: DrawContext): void;
}
