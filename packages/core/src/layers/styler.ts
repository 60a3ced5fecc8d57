/** How a layer decides what its members look like, and which of them show, without changing them. */
import type { SceneView } from '../view/scene-view.js';
import type { DrawContext } from './draw-context.js';
import type { Renderable } from './renderable.js';

/** What a layer's styler does in one window. */
export interface StyledWindow {
  /** Draws the layer's own marks, such as clusters, under its members. */
  readonly overlay: Renderable;
  /** Plain text that names where the layer's data comes from. */
  readonly credit?: string;
  /** Catches up with the members and the view. It is called before any member is visited. */
  prepare(view: SceneView): void;
  /** A member that does not show is not visited, so it is neither drawn nor picked. */
  shows(renderable: Renderable): boolean;
  /** Adds the layer's own drawing, such as a label, to the visit of a member. */
  decorate(renderable: Renderable, dc: DrawContext): void;
  /** The layer has stopped showing in the window, for now or for good. */
  rest?(): void;
}

export interface LayerStyler {
  added(renderable: Renderable): void;
  removed(renderable: Renderable): void;
  /** `revisit` has the window look again at one member. */
  join(revisit: (member: Renderable) => void): StyledWindow;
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
