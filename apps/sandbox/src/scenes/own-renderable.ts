import {
  destination,
  RenderableLayer,
  RetainedRenderable,
  type DrawContext,
  type Position,
  type Sector,
} from '@westerly/core';
import { AbstractSurfaceObject, type SurfaceTileDrawContext } from '@westerly/shapes';
import type { Scene } from '../scene.ts';
import { slider } from '../shell/dom.ts';

const circle = (center: Position, radius: number): Position[] =>
  Array.from({ length: 48 }, (_, i) => destination(center, i * 7.5, radius));

/** Retained: after its first frame it costs nothing until its beam is changed. */
class Satellite extends RetainedRenderable {
  readonly properties: { name: string };
  readonly #position: Position;
  #radius = 0;

  constructor(name: string, position: Position) {
    super();
    this.properties = { name };
    this.#position = position;
  }

  set beamRadius(metres: number) {
    this.#radius = metres;
    this.changed();
  }

  render(dc: DrawContext): void {
    const ground: Position = [this.#position[0], this.#position[1], 0];
    const rim = circle(ground, this.#radius);
    const indices = rim.flatMap((_, i) => [rim.length, (i + 1) % rim.length, i]);
    dc.drawMesh({ positions: [...rim, this.#position], indices, color: '#1f7aff59', solid: true });
    dc.drawLine({ positions: [this.#position, ground], color: 'white', dashes: [6, 6] });
    dc.drawPoints({
      positions: [this.#position],
      size: 14,
      color: '#ffb02e',
      outlineColor: 'white',
      outlineWidth: 2,
    });
    dc.drawLabel({
      position: this.#position,
      text: this.properties.name,
      anchor: { x: 0.5, y: 1 },
      offset: { x: 0, y: -10 },
    });
  }
}

/** Painted on the ground, through the tile cache. */
class RangeRings extends AbstractSurfaceObject {
  readonly #center: Position;

  constructor(center: Position) {
    super({ properties: { name: 'Range rings', spacing: '200 km' } });
    this.#center = center;
  }

  getSectors(): Sector[] {
    const [longitude, latitude] = this.#center;
    return [[longitude - 11, latitude - 6, longitude + 11, latitude + 6]];
  }

  protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void {
    const { outlineColor, outlineWidth } = this.activeAttributes;
    for (const radius of [6e5, 4e5, 2e5])
      sdc.drawPolygon([circle(this.#center, radius)], {
        interiorColor: '#ff8c1a26',
        outlineColor,
        outlineWidth,
      });
  }
}

export const scene: Scene = {
  title: 'Your own renderables',
  group: 'extend',
  order: 2,
  hint: 'Satellites and rings, each a small class on the public API. They batch, pick and follow the 2D map like built-in shapes. Widen the beams, then see the code.',
  credits: [],
  async show(wwd, page) {
    await wwd.goTo({ center: [10, 47, 3e5], range: 3.4e6, tilt: 52 });
    const places: Record<string, Position> = {
      Aster: [-3, 42, 7e5],
      Bryony: [11, 51, 9e5],
      Clover: [22, 42, 6e5],
    };
    const satellites = Object.entries(places).map(([name, position]) => new Satellite(name, position));
    wwd.layers
      .add(new RenderableLayer({ name: 'Range rings' }))
      .addAll(Object.values(places).map((position) => new RangeRings(position)));
    wwd.layers.add(new RenderableLayer({ name: 'Satellites' })).addAll(satellites);
    const setBeams = (kilometres: number): void =>
      satellites.forEach((satellite) => (satellite.beamRadius = 1000 * kilometres));
    setBeams(400);
    page.controls.append(slider('Beam, km', { min: 50, max: 900, step: 10, value: 400 }, setBeams));
  },
};
