/** How a layer decides what its members look like, and which of them show, without changing them. */
import type { Renderable } from './renderable.js';

export interface LayerStyler {
  /** Catches up with changes to the members. It is called before any of them is visited. */
  prepare(): void;
  /** A member that does not show is not visited, so it is neither drawn nor picked. */
  shows(renderable: Renderable): boolean;
  /** Makes what draws the layer's own marks, such as clusters, in one window. */
  createOverlay(): Renderable;
}

/** By layer. A layer sets its own before it joins a window. */
export const stylers = new WeakMap<object, LayerStyler>();

/**
 * The member of a styled layer that is being visited, painted or picked, if any. One shape may be in
 * layers with different styles, so it asks here which of them applies.
 */
export const beingStyled: { styler: LayerStyler | undefined; renderable: Renderable | undefined } = {
  styler: undefined,
  renderable: undefined,
};

export function setBeingStyled(styler?: LayerStyler, renderable?: Renderable): void {
  beingStyled.styler = styler;
  beingStyled.renderable = styler && renderable;
}
