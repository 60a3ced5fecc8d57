import { Grid, type Extent, type Framable, type RenderableLayer, type WorldWindow } from '@westerly/core';
import { Pacer, sectorCenter } from '@westerly/core/internal';
import type { GridSeries, ReadOptions, ReadResult, ReadWarning } from '@westerly/formats';
import { FeatureLayer, type Shape } from '@westerly/shapes';
import { fill } from '../base/dom.js';
import { flyToShapes } from '../base/framing.js';
import type { TimeSliderOptions } from '../charts/time-slider.js';
import type { DataSet } from './data-sets.js';
import type { Questions } from './questions.js';
import type { FileStrings } from './strings.js';

/** What a `FileDrop` made of one data set. */
export interface OpenedFile {
  readonly name: string;
  /** Those that got its shapes and surfaces. */
  readonly layers: readonly RenderableLayer[];
  readonly shapes: readonly Shape[];
  /** The grids that it added to the window's terrain. */
  readonly terrain: readonly Grid[];
  readonly warnings: readonly ReadWarning[];
}

export interface OpeningSettings {
  readonly wwd: WorldWindow;
  readonly layer?: RenderableLayer | ((name: string) => RenderableLayer);
  readonly grids: 'ask' | 'terrain' | 'surface';
  readonly goTo: boolean;
  readonly readOptions: ReadOptions;
  readonly timeSlider: TimeSliderOptions;
  readonly strings: FileStrings;
  readonly questions: Questions;
  readonly signal: AbortSignal;
  onProgress(fraction: number): void;
}

/** The share of the progress bar that reading takes. The rest is for adding the shapes. */
const READING_SHARE = 0.75;
/** Shapes that are added for each frame. A frame paints all that a small layer gains, but leaves a crowd for later. */
const PER_FRAME = { few: 400, crowd: 2500 };
const CROWD = 12_000;
/** Milliseconds to wait for a frame, which a page that is put out of sight never draws. */
const LONGEST_FRAME = 1000;

const delay = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

async function nextFrame(): Promise<void> {
  if (document.hidden) return;
  await Promise.race([new Promise(requestAnimationFrame), delay(LONGEST_FRAME)]);
  // What follows would otherwise be part of the frame's own task.
  await delay(0);
}

/** The ground that a grid covers. */
function framableOf({ sector }: Grid): Framable {
  return {
    getExtent(globe): Extent {
      const ground = globe?.getElevation(sectorCenter(sector)) || 0;
      return { sector, minAltitude: ground, maxAltitude: ground };
    },
  };
}

async function takeOut(layer: RenderableLayer, shapes: readonly Shape[]): Promise<void> {
  const pacer = new Pacer(undefined);
  for (const shape of shapes) if (layer.remove(shape)) await pacer.pause();
}

/** Takes one data set from its files to the window. If that fails or is cancelled, none of it stays there. */
export class Opening {
  readonly #dataSet: DataSet;
  readonly #settings: OpeningSettings;
  readonly #layers = new Set<RenderableLayer>();
  #readOptions: ReadOptions;

  constructor(dataSet: DataSet, settings: OpeningSettings) {
    const { readOptions, grids, signal, onProgress } = settings;
    this.#dataSet = dataSet;
    this.#settings = settings;
    this.#readOptions = {
      ...(grids === 'terrain' && { terrain: true }),
      ...readOptions,
      ...(dataSet.datumGrids?.length && { datumGrid: dataSet.datumGrids }),
      signal,
      onProgress: (fraction) => onProgress(READING_SHARE * fraction),
    };
  }

  /** `outcome` says in words what was opened. */
  async run(): Promise<{ opened: OpenedFile; outcome: string }> {
    const { wwd, goTo, signal } = this.#settings;
    const { name } = this.#dataSet;
    const { shapes, series, warnings } = await this.#read();
    // All that the user may decline comes before the first change to the window.
    const chosen = await this.#chooseSeries(series);
    const terrain = await this.#terrainOf(series, chosen);
    const inColor = terrain.length > 0 ? [] : chosen.map((index) => series[index]);
    const surfaces = inColor.length > 0 ? await import('./surfaces.js') : undefined;
    signal.throwIfAborted();

    if (shapes.length > 0) await this.#addShapes(shapes);
    for (const each of inColor) {
      const title = series.length > 1 ? `${name}: ${each.name}` : name;
      surfaces?.addSurface(wwd, this.#layerFor(title), title, each, this.#settings.timeSlider);
    }
    if (terrain.length > 0) {
      const earlier = [wwd.terrain].flat().filter((source) => source instanceof Grid);
      wwd.terrain = [...earlier, ...terrain];
      wwd.hillshade = true;
    }
    const grids = chosen.map((index) => framableOf(series[index].frames[0]));
    // Last, since shapes that are added in a close view cost more to paint.
    if (goTo) await flyToShapes(wwd, grids.length > 0 ? grids : shapes);
    const opened = { name, layers: [...this.#layers], shapes, terrain, warnings };
    return { opened, outcome: this.#describe(shapes.length, series[chosen[0]]) };
  }

  /** Adds the user's answers to the options until the files can be read. */
  async #read(): Promise<ReadResult> {
    const { read } = await import('./reader.js');
    for (;;) {
      try {
        return await read(this.#dataSet.files, this.#readOptions);
      } catch (error) {
        this.#readOptions = { ...this.#readOptions, ...(await this.#settings.questions.settle(error)) };
      }
    }
  }

  /** Indices into `all`. Several grids may be the variables of one file, or the tiles of one ground. */
  async #chooseSeries(all: readonly GridSeries[]): Promise<number[]> {
    const { questions, strings } = this.#settings;
    if (all.length < 2) return [...all.keys()];
    const labels = all.map(({ name, title }) => (title ? `${name}: ${title}` : name));
    const text = fill(strings.whichGrid, { count: all.length });
    const choice = await questions.choose(text, [...labels, strings.allGrids]);
    return choice < all.length ? [choice] : [...all.keys()];
  }

  /** The chosen grids as heights, or none if they are to be shown in colour. */
  async #terrainOf(all: readonly GridSeries[], chosen: readonly number[]): Promise<Grid[]> {
    const { grids, questions, strings } = this.#settings;
    if (chosen.length === 0 || grids === 'surface') return [];
    if (grids === 'terrain') return chosen.map((index) => all[index].frames[0]);
    const { frames } = all[chosen[0]];
    if (frames.length > 1) return [];
    const text = fill(strings.whichUse, { values: this.#sizeOf(frames[0]) });
    if ((await questions.choose(text, [strings.asTerrain, strings.asSurface])) !== 0) return [];
    // Read again, since terrain is in metres above the ellipsoid and not as stored.
    this.#readOptions = { ...this.#readOptions, terrain: true };
    const { series } = await this.#read();
    return chosen.map((index) => series[index].frames[0]);
  }

  #layerFor(name: string): RenderableLayer {
    const { wwd, layer = () => new FeatureLayer({ name }) } = this.#settings;
    const target = typeof layer === 'function' ? layer(name) : layer;
    if (!wwd.layers.has(target)) wwd.layers.add(target);
    this.#layers.add(target);
    return target;
  }

  /** The layer is in the window while it fills, so that no one task takes in a large file. */
  async #addShapes(shapes: readonly Shape[]): Promise<void> {
    const { wwd, signal, onProgress } = this.#settings;
    const earlierLayers = new Set(wwd.layers);
    const layer = this.#layerFor(this.#dataSet.name);
    const isOwn = layer !== this.#settings.layer && !earlierLayers.has(layer) && layer.size === 0;
    try {
      for (let start = 0; start < shapes.length;) {
        const end = start + (layer.size < CROWD ? PER_FRAME.few : PER_FRAME.crowd);
        onProgress(READING_SHARE + ((1 - READING_SHARE) * start) / shapes.length);
        if (start > 0) await nextFrame();
        await layer.addGradually(shapes.slice(start, end), { signal });
        start = end;
      }
    } catch (error) {
      if (!isOwn) await takeOut(layer, shapes);
      else if (!wwd.destroyed) wwd.layers.remove(layer);
      throw error;
    }
  }

  #sizeOf({ width, height }: Grid): string {
    return fill(this.#settings.strings.values, { width, height });
  }

  #describe(count: number, series: GridSeries | undefined): string {
    const { strings } = this.#settings;
    const shapes = fill(count === 1 ? strings.oneShape : strings.shapes, { count: count.toLocaleString() });
    if (!series) return shapes;
    const { frames } = series;
    const values = this.#sizeOf(frames[0]);
    const grids = frames.length > 1 ? fill(strings.series, { values, count: frames.length }) : values;
    return count > 0 ? fill(strings.both, { shapes, grids }) : grids;
  }
}
