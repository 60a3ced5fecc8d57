import { AnalyticSurface, AnalyticSurfaceLegend, SightLine, ViewshedShape } from '@westerly/analytics';
import { Grid, RenderableLayer, type Extent, type WorldWindow } from '@westerly/core';
import { PolygonShape } from '@westerly/editor';
import {
  restoreScene,
  saveScene,
  type GridSeries,
  type ReadInput,
  type RestoredScene,
  type TextResult,
} from '@westerly/formats';
import { Shape } from '@westerly/shapes';
import { Player } from './player.ts';

/** The share of an extent's size that is left on each side, for the toolbar and for an editor's handles. */
const ROOM = 0.3;

function withRoom(extent: Extent): Extent {
  const [west, south, east, north] = extent.sector;
  const width = east - west + (east < west ? 360 : 0);
  if (width > 90) return extent;
  const [across, down] = [ROOM * width, ROOM * (north - south)];
  return {
    ...extent,
    sector: [west - across, Math.max(south - down, -90), west + width + across, Math.min(north + down, 90)],
  };
}

/** A larger layer is framed by this many of its shapes, evenly spread. Measuring all would freeze the page. */
const MOST_FRAMED = 5000;

function sampleOf(layer: RenderableLayer): RenderableLayer {
  if (layer.size <= MOST_FRAMED) return layer;
  const [sample, step] = [new RenderableLayer(), Math.ceil(layer.size / MOST_FRAMED)];
  sample.addAll([...layer].filter((_, index) => index % step === 0));
  return sample;
}

const KINDS = { AnalyticSurface, AnalyticSurfaceLegend, PolygonShape, SightLine, ViewshedShape };
const DRAWINGS = 'Drawings';

/** The user's layers and terrain, apart from whatever the tools add to the window. */
export class Workspace {
  readonly wwd: WorldWindow;
  readonly drawings = new RenderableLayer({ name: DRAWINGS });
  /** Of the layers that hold a series in time. */
  readonly players = new Map<RenderableLayer, Player>();
  readonly #files = new Set<RenderableLayer>();
  readonly #onChange: () => void;

  constructor(wwd: WorldWindow, onChange: () => void) {
    this.wwd = wwd;
    this.#onChange = onChange;
    wwd.layers.add(this.drawings);
    this.#follow(this.drawings);
    wwd.on('destroy', () => this.players.forEach((player) => player.pause()));
  }

  /** From the bottom to the top. */
  get layers(): RenderableLayer[] {
    return [...this.#files, this.drawings];
  }

  get terrain(): Grid[] {
    return [this.wwd.terrain].flat().filter((source) => source instanceof Grid);
  }
  set terrain(grids: Grid[]) {
    this.wwd.terrain = grids.length > 0 ? grids : undefined;
    this.wwd.hillshade = grids.length > 0;
    this.#onChange();
  }

  /** Files go over the base map and under the drawings. */
  get #nextPlace(): number {
    return [...this.wwd.layers].indexOf(this.drawings);
  }

  add(layer: RenderableLayer): void {
    if (!this.wwd.layers.has(layer)) this.wwd.layers.add(layer, this.#nextPlace);
    this.#files.add(layer);
    this.#follow(layer);
    this.#onChange();
  }

  /** The layer is in the window while it fills, so that no one task takes in a large file. */
  async addShapes(name: string, shapes: readonly Shape[], signal: AbortSignal): Promise<RenderableLayer> {
    const layer = this.wwd.layers.add(new RenderableLayer({ name }), this.#nextPlace);
    try {
      await layer.addGradually(shapes, { signal });
    } catch (error) {
      if (!this.wwd.destroyed) this.wwd.layers.remove(layer);
      throw error;
    }
    this.add(layer);
    return layer;
  }

  remove(layer: RenderableLayer): void {
    this.players.get(layer)?.pause();
    this.players.delete(layer);
    if (layer === this.drawings) layer.clear();
    else if (this.#files.delete(layer)) this.wwd.layers.remove(layer);
    this.#onChange();
  }

  /** Shows the first frame, and plays the rest if there are any. */
  addSurface(name: string, series: GridSeries): RenderableLayer {
    const layer = new RenderableLayer({ name });
    const surface = layer.add(
      new AnalyticSurface({ values: series.frames[0], altitudeMode: 'clampToGround', properties: { name } }),
    );
    // Legends share one corner, so only the newest shows.
    for (const item of this.layers.flatMap((other) => [...other]))
      if (item instanceof AnalyticSurfaceLegend) item.visible = false;
    layer.add(new AnalyticSurfaceLegend({ surface, length: 160, thickness: 16, units: series.unit }));
    if (series.frames.length > 1) this.players.set(layer, new Player(surface, series));
    this.add(layer);
    return layer;
  }

  flyTo(target: RenderableLayer | Grid): Promise<void> {
    const { globe } = this.wwd;
    const extent: Extent | undefined =
      target instanceof Grid
        ? new AnalyticSurface({ sector: target.sector, altitudeMode: 'clampToGround' }).getExtent(globe)
        : sampleOf(target).getExtent(globe);
    const isLocal = extent && extent.sector[3] - extent.sector[1] < 5;
    const isRaised = extent && extent.maxAltitude > extent.minAltitude;
    return this.wwd.goTo(
      { getExtent: () => extent && withRoom(extent) },
      { duration: 1.2, tilt: isLocal && isRaised ? 45 : 0 },
    );
  }

  save(): Promise<TextResult> {
    return saveScene(this.wwd, { layers: this.layers, kinds: KINDS });
  }

  /** Adds a scene's layers and terrain to those here, and takes its view. */
  async addScene(
    input: ReadInput,
    options: { fetchLinks?: boolean; signal: AbortSignal },
  ): Promise<RestoredScene> {
    const scene = await restoreScene(input, { ...options, kinds: KINDS });
    for (const layer of scene.layers) {
      // Here a highlight means only that the pointer was over the shape.
      for (const item of layer) if (item instanceof Shape) item.highlighted = false;
      if (layer.name !== DRAWINGS) this.add(layer);
      else {
        this.drawings.addAll(layer);
        Object.assign(this.drawings, { enabled: layer.enabled, opacity: layer.opacity });
      }
    }
    if (scene.window) {
      const { terrain = [], viewpoint, mode, verticalExaggeration } = scene.window;
      if (terrain.length > 0) this.terrain = [...this.terrain, ...terrain];
      Object.assign(this.wwd, { mode, verticalExaggeration });
      await this.wwd.goTo(viewpoint);
    }
    this.#onChange();
    return scene;
  }

  /** Edits to shapes come through the history, which unlike the layer says nothing of a highlight. */
  #follow(layer: RenderableLayer): void {
    layer.on('change', ({ type }) => type === 'settings' && this.#onChange());
  }
}
