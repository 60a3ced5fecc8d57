import {
  RenderableLayer,
  RetainedRenderable,
  type DrawContext,
  type Position,
  type WorldWindow,
} from '@westerly/core';
import { toolLayers } from '@westerly/core/internal';

/** A dot on the globe for the place that a chart's cursor is on. Its layer is in the window only while it shows. */
export class PlaceMarker extends RetainedRenderable {
  readonly #wwd: WorldWindow;
  readonly #layer = new RenderableLayer({ pickEnabled: false });
  #position: Position | undefined;

  constructor(wwd: WorldWindow) {
    super();
    this.#wwd = wwd;
    toolLayers.add(this.#layer);
    this.#layer.add(this);
  }

  /** The altitude is absolute. */
  show(position: Position | undefined): void {
    this.#position = position;
    this.changed();
    if (this.#wwd.destroyed) return;
    const { layers } = this.#wwd;
    if (!position) layers.remove(this.#layer);
    else if (!layers.has(this.#layer)) layers.add(this.#layer);
  }

  render(dc: DrawContext): void {
    if (!this.#position) return;
    dc.drawPoints({
      positions: [this.#position],
      size: 13,
      color: 'white',
      outlineColor: '#10151c',
      outlineWidth: 2.5,
      onTop: true,
      pickable: false,
    });
  }
}
