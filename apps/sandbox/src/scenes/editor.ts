import { destination, RenderableLayer, type Position } from '@westerly/core';
import {
  DirectedPath,
  PartialCappedCylinder,
  SurfaceEllipse,
  SurfacePolygon,
  TrackAirspace,
  type Shape,
} from '@westerly/shapes';
import { VOLCANO_CENTER, VOLCANO_CREDIT } from '../data/relief.ts';
import { showVolcano } from '../data/volcano-ground.ts';
import { enableEditing } from '../editing/editing.ts';
import type { Scene } from '../scene.ts';

/** Metres east and north of the middle of the volcano. */
function at(east: number, north: number, altitude?: number): Position {
  const [longitude, latitude] = destination(destination(VOLCANO_CENTER, 90, east), 0, north);
  return altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude];
}

function examples(): Shape[] {
  const leg = { leftWidth: 35, rightWidth: 35, lowerAltitude: 60, upperAltitude: 110 };
  return [
    new SurfacePolygon({
      boundaries: [
        [at(-330, -230), at(-40, -290), at(170, -150), at(110, 130), at(-290, 150)],
        [at(-190, -90), at(-40, -110), at(-90, 30)],
      ],
      attributes: { interiorColor: '#ff7a3d70', outlineColor: '#ffb48a', outlineWidth: 2 },
    }),
    new SurfaceEllipse({
      center: at(330, -330),
      majorRadius: 140,
      minorRadius: 80,
      heading: 60,
      attributes: { interiorColor: '#b98cff80', outlineColor: '#e2d0ff', outlineWidth: 2 },
    }),
    new PartialCappedCylinder({
      center: at(430, 120),
      innerRadius: 50,
      outerRadius: 150,
      leftAzimuth: 250,
      rightAzimuth: 170,
      upperAltitude: 130,
      attributes: { drawOutline: true },
    }),
    new TrackAirspace({
      legs: [
        { ...leg, start: at(-620, 330), end: at(-260, 560) },
        { ...leg, start: at(-260, 560), end: at(260, 520) },
      ],
      attributes: { interiorColor: '#5dffc08c', drawOutline: true },
    }),
    new DirectedPath({
      positions: [at(-440, -440, 30), at(-500, -170, 90), at(-520, 110, 120)],
      extrude: true,
      attributes: { interiorColor: '#ff5d8f59', outlineColor: '#ff5d8f', outlineWidth: 3 },
    }),
  ];
}

export const scene: Scene = {
  title: 'Draw, edit and measure',
  order: 5,
  hint: 'Click a shape and drag its handles: blue for points, cyan for sizes, green for angles, purple for heights. Shift-click or Shift-drag selects more, to move, merge or cut.',
  credits: [VOLCANO_CREDIT],
  async show(wwd, page) {
    await showVolcano(wwd);
    await wwd.goTo({ center: at(0, 0, 40), range: 1500, tilt: 45 });
    const [layer, shapes] = [wwd.layers.add(new RenderableLayer({ name: 'Shapes' })), examples()];
    layer.addAll(shapes);
    enableEditing(wwd, page, { layer }).selection = [shapes[0]];
  },
};
