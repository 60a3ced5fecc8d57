import { AnalyticSurface, AnalyticSurfaceLegend, SightLine, ViewshedShape } from '@westerly/analytics';
import { Grid, RenderableLayer, type WorldWindow } from '@westerly/core';
import { PolygonShape } from '@westerly/editor';
import {
  restoreScene,
  saveScene,
  type ReadInput,
  type ReadWarning,
  type TextResult,
} from '@westerly/formats';
import { Shape } from '@westerly/shapes';
import type { ImageryOptions } from '@westerly/sources';

export const KINDS = {
  AnalyticSurface,
  AnalyticSurfaceLegend,
  PolygonShape,
  SightLine,
  ViewshedShape,
  // A scene names the online map if it was on. Opening it asks for nothing, and only its switch shows it.
  openImagery: async (url: string, options: ImageryOptions) =>
    (await import('@westerly/sources')).openImagery(url, options),
};
const DRAWINGS = 'Drawings';

/** Here a saved highlight means only that the pointer was over the shape. */
export function unhighlight(layer: RenderableLayer): void {
  for (const item of layer) if (item instanceof Shape) item.highlighted = false;
}

/** The user's layers and terrain, apart from whatever the page and the tools add to the window. */
export class Workspace {
  readonly wwd: WorldWindow;
  readonly drawings = new RenderableLayer({ name: DRAWINGS });
  readonly #layers = new Set([this.drawings]);
  readonly #onChange: () => void;

  constructor(wwd: WorldWindow, onChange: () => void) {
    this.wwd = wwd;
    this.#onChange = onChange;
    wwd.layers.add(this.drawings);
  }

  /** From the bottom to the top. */
  get layers(): RenderableLayer[] {
    return [...this.wwd.layers].filter((layer) => this.has(layer));
  }

  get terrain(): Grid[] {
    return [this.wwd.terrain].flat().filter((source) => source instanceof Grid);
  }
  set terrain(grids: Grid[]) {
    this.wwd.terrain = grids.length > 0 ? grids : undefined;
    this.wwd.hillshade = grids.length > 0;
    this.#onChange();
  }

  has(layer: RenderableLayer): boolean {
    return this.#layers.has(layer);
  }

  /** Puts a layer in the window: over the base map and under the drawings. It is not yet part of the work. */
  place(layer: RenderableLayer): RenderableLayer {
    const { layers } = this.wwd;
    return layers.has(layer) ? layer : layers.add(layer, [...layers].indexOf(this.drawings));
  }

  add(layers: readonly RenderableLayer[]): void {
    for (const layer of layers) this.#layers.add(this.place(layer));
    this.#onChange();
  }

  remove(layer: RenderableLayer): void {
    if (layer === this.drawings) layer.clear();
    else if (this.#layers.delete(layer)) this.wwd.layers.remove(layer);
    this.#onChange();
  }

  save(): Promise<TextResult> {
    return saveScene(this.wwd, { layers: this.layers, kinds: KINDS });
  }

  /** Adds a scene's layers and terrain to those here, and takes its view. Gives where each of its layers went. */
  async addScene(
    input: ReadInput,
    options: { fetchLinks?: boolean; signal: AbortSignal },
  ): Promise<{ layers: RenderableLayer[]; warnings: ReadWarning[] }> {
    const scene = await restoreScene(input, { ...options, kinds: KINDS });
    const layers = scene.layers.map((layer) => {
      unhighlight(layer);
      if (layer.name !== DRAWINGS) return layer;
      this.drawings.addAll(layer);
      return Object.assign(this.drawings, { enabled: layer.enabled, opacity: layer.opacity });
    });
    this.add(layers);
    if (scene.window) {
      const { terrain = [], viewpoint, mode, verticalExaggeration } = scene.window;
      if (terrain.length > 0) this.terrain = [...this.terrain, ...terrain];
      Object.assign(this.wwd, { mode, verticalExaggeration });
      await this.wwd.goTo(viewpoint);
    }
    return { layers, warnings: scene.warnings };
  }
}
