import { RenderableLayer, WorldWindow, type ScreenPoint } from '@westerly/core';
import {
  CappedCylinder,
  Path,
  PolygonAirspace,
  ShapeAttributes,
  SurfacePolygon,
  type Shape,
} from '@westerly/shapes';
import { FILL_OPACITY, LINE_WIDTH, PALETTE, type Dataset, type Item, type Rgb } from '../data/dataset.ts';
import { nextTask } from '../harness/frames.ts';
import { CesiumStage } from './cesium-stage.ts';
import type { Contestant, Player } from './contestant.ts';

const SHAPES: Record<Dataset['kind'], (item: Item, attributes: ShapeAttributes) => Shape> = {
  areas: ({ rings }, attributes) => new SurfacePolygon({ boundaries: rings, attributes }),
  lines: ({ rings }, attributes) => new Path({ positions: rings[0], pathType: 'linear', attributes }),
  volumes: ({ rings, radius, altitudes: [lowerAltitude, upperAltitude] = [0, 0] }, attributes) =>
    radius
      ? new CappedCylinder({
          center: rings[0][0],
          outerRadius: radius,
          lowerAltitude,
          upperAltitude,
          attributes,
        })
      : new PolygonAirspace({ boundaries: rings, lowerAltitude, upperAltitude, attributes }),
};

function attributesOf({ kind, outlines = false }: Dataset, rgb: Rgb): ShapeAttributes {
  const color = `rgb(${rgb.join(',')})`;
  if (kind === 'lines') return new ShapeAttributes({ outlineColor: color, outlineWidth: LINE_WIDTH });
  return new ShapeAttributes({
    interiorColor: color,
    interiorOpacity: FILL_OPACITY,
    drawOutline: outlines,
    outlineColor: 'white',
    enableLighting: kind === 'volumes',
  });
}

export class WesterlyPlayer extends CesiumStage implements Player {
  readonly wwd = WorldWindow.attach(this.widget);
  readonly layer = this.wwd.layers.add(new RenderableLayer());
  shapes: Shape[] = [];
  #kind: Dataset['kind'] = 'areas';
  #working = false;

  constructor() {
    super();
    this.wwd.on('progress', ({ done, total }) => (this.#working = done < total));
    this.wwd.on('error', ({ error }) => this.fail(error));
  }

  load(data: Dataset): void {
    const looks = PALETTE.map((rgb) => attributesOf(data, rgb));
    this.#kind = data.kind;
    this.shapes = data.items.map((item) => SHAPES[data.kind](item, looks[item.color]));
    this.layer.addAll(this.shapes);
  }

  reshape(index: number, { rings }: Item): void {
    if (this.#kind === 'lines') (this.shapes[index] as Path).positions = rings[0];
    else (this.shapes[index] as SurfacePolygon | PolygonAirspace).boundaries = rings;
  }

  fade(opacity: number): void {
    this.layer.opacity = opacity;
  }

  show(shown: boolean): void {
    this.layer.enabled = shown;
  }

  /** Waits for the work that Westerly does between frames, as MapLibre's workers are waited for. */
  async workersDone(): Promise<void> {
    do await nextTask();
    while (this.#working);
  }

  override pick(point: ScreenPoint): boolean {
    return this.wwd.pick(point).length > 0;
  }

  override ready(): Promise<boolean> {
    // A promise that is already resolved wins the race against one made after it.
    return Promise.race([this.wwd.idle(), Promise.resolve('busy')]).then((state) => state !== 'busy');
  }

  ownScript(): number {
    return this.wwd.stats.scriptTime;
  }
}

export const westerly: Contestant = { name: 'westerly', label: 'Westerly', open: () => new WesterlyPlayer() };
