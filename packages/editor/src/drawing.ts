import {
  RenderableLayer,
  RetainedRenderable,
  type DrawContext,
  type Position,
  type RenderableLayerOptions,
  type ScreenPoint,
} from '@westerly/core';
import { toolLayers } from '@westerly/core/internal';

/** A renderable made from a function, which is called again after `refresh`. */
export class Drawing extends RetainedRenderable {
  readonly #draw: (dc: DrawContext) => void;

  constructor(draw: (dc: DrawContext) => void) {
    super();
    this.#draw = draw;
  }

  refresh(): void {
    this.changed();
  }

  render(dc: DrawContext): void {
    this.#draw(dc);
  }
}

/** A layer for a tool's own marks. */
export function toolLayer(options: RenderableLayerOptions = { pickEnabled: false }): RenderableLayer {
  const layer = new RenderableLayer(options);
  toolLayers.add(layer);
  return layer;
}

/** A ring that shows over everything. Its size is in CSS pixels. */
export function drawRing(dc: DrawContext, position: Position, size: number, color: string): void {
  const ring = { positions: [position], color: 'transparent', onTop: true, pickable: false };
  dc.drawPoints({ ...ring, size: size + 2, outlineColor: '#10151c', outlineWidth: 4.5 });
  dc.drawPoints({ ...ring, size, outlineColor: color, outlineWidth: 2.5 });
}

/** Words for the user, above a point of the canvas or else its middle. */
export function drawNote(dc: DrawContext, text: string, point: ScreenPoint | undefined): void {
  dc.drawLabel({
    text,
    point: point ?? { x: dc.view.width / 2, y: dc.view.height / 2 },
    color: '#10151c',
    backgroundColor: '#ffffffd9',
    anchor: { x: 0.5, y: 1 },
    offset: { x: 0, y: -20 },
  });
}
