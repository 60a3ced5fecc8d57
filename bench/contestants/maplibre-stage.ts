import workerUrl from '@data/maplibre-gl/dist/maplibre-gl-worker.mjs?url';
import type { ScreenPoint } from '@westerly/core';
import type { Map as MapLibreMap } from 'maplibre-gl';
import { PALETTE } from '../data/dataset.ts';
import { FIELD_OF_VIEW, type Camera } from '../harness/camera.ts';
import { stageElement, type Stage } from '../harness/stage.ts';

/** Metres round MapLibre's sphere, and pixels across its world at zoom 0. */
const CIRCUMFERENCE = 2 * Math.PI * 6_371_008.8;
const WORLD_SIZE = 512;
/** Milliseconds to wait for a worker before drawing another frame. */
const WORKER_PATIENCE = 50;

/** The colours of the palette, as CSS. */
export const CSS_PALETTE = PALETTE.map((rgb) => `rgb(${rgb.join(',')})`);

/** A globe of one colour: MapLibre ships no base map, and having none only spares it work. */
export async function openMap(): Promise<MapLibreMap> {
  const maplibre = await import('maplibre-gl');
  maplibre.setWorkerUrl(new URL(workerUrl, location.href).href);
  const map = new maplibre.Map({
    container: stageElement(),
    interactive: false,
    attributionControl: false,
    canvasContextAttributes: { antialias: false },
    style: {
      version: 8,
      projection: { type: 'globe' },
      transition: { duration: 0 },
      sources: {},
      layers: [{ id: 'ground', type: 'background', paint: { 'background-color': '#8a9aa8' } }],
    },
  });
  await map.once('load');
  return map;
}

export class MapLibreStage implements Stage {
  readonly map: MapLibreMap;
  readonly canvas: HTMLCanvasElement;
  readonly gl: WebGL2RenderingContext;
  #wantsFrame = false;
  #wake: (() => void) | undefined;
  #error: unknown;

  constructor(map: MapLibreMap) {
    this.map = map;
    this.canvas = map.getCanvas();
    this.gl = this.canvas.getContext('webgl2') as WebGL2RenderingContext;
    // It then draws only when told to.
    map.triggerRepaint = () => {
      this.#wantsFrame = true;
      this.#wake?.();
    };
    map.on('error', ({ error }) => (this.#error ??= error));
    map.setVerticalFieldOfView(
      (2 * Math.atan(this.canvas.clientHeight / 2 / this.#focalLength) * 180) / Math.PI,
    );
  }

  look({ center: [longitude, latitude], range }: Camera): void {
    const parallel = CIRCUMFERENCE * Math.cos((latitude * Math.PI) / 180);
    const zoom = Math.log2((parallel * this.#focalLength) / range / WORLD_SIZE);
    this.map.jumpTo({ center: [longitude, latitude], zoom });
  }

  render(): void {
    this.#wantsFrame = false;
    this.map.redraw();
    if (this.#error) throw this.#error;
  }

  ready(): boolean {
    return !this.#wantsFrame && this.map.loaded();
  }

  workersDone(): Promise<unknown> {
    if (this.#wantsFrame || this.map.loaded()) return Promise.resolve();
    return new Promise<void>((resolve) => {
      this.#wake = resolve;
      setTimeout(resolve, WORKER_PATIENCE);
    });
  }

  pick({ x, y }: ScreenPoint): boolean {
    return this.map.queryRenderedFeatures([x, y]).length > 0;
  }

  /** CSS pixels. */
  get #focalLength(): number {
    return this.canvas.clientWidth / 2 / Math.tan(FIELD_OF_VIEW / 2);
  }
}
