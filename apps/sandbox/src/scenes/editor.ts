import { RenderableLayer } from '@westerly/core';
import {
  DirectedPath,
  PartialCappedCylinder,
  SurfaceEllipse,
  SurfacePolygon,
  TrackAirspace,
  type Shape,
} from '@westerly/shapes';
import { ISLAND_CREDIT, onIsland as at, showIsland } from '../data/island.ts';
import { enableEditing } from '../editing/editing.ts';
import type { Scene } from '../scene.ts';

function examples(): Shape[] {
  const leg = { leftWidth: 140, rightWidth: 140, lowerAltitude: 900, upperAltitude: 1100 };
  return [
    new SurfacePolygon({
      boundaries: [
        [at(-1120, -2320), at(40, -2560), at(880, -2000), at(640, -880), at(-960, -800)],
        [at(-560, -1760), at(40, -1840), at(-160, -1280)],
      ],
      attributes: { interiorColor: '#ff7a3d70', outlineColor: '#ffb48a', outlineWidth: 2 },
    }),
    new SurfaceEllipse({
      center: at(1520, -2720),
      majorRadius: 560,
      minorRadius: 320,
      heading: 60,
      attributes: { interiorColor: '#b98cff80', outlineColor: '#e2d0ff', outlineWidth: 2 },
    }),
    new PartialCappedCylinder({
      center: at(1920, -920),
      innerRadius: 200,
      outerRadius: 600,
      leftAzimuth: 250,
      rightAzimuth: 170,
      upperAltitude: 700,
      attributes: { drawOutline: true },
    }),
    new TrackAirspace({
      legs: [
        { ...leg, start: at(-2280, -80), end: at(-840, 840) },
        { ...leg, start: at(-840, 840), end: at(1240, 680) },
      ],
      attributes: { interiorColor: '#5dffc08c', drawOutline: true },
    }),
    new DirectedPath({
      positions: [at(-1560, -3160, 200), at(-1800, -2080, 500), at(-1880, -960, 650)],
      extrude: true,
      attributes: { interiorColor: '#ff5d8f59', outlineColor: '#ff5d8f', outlineWidth: 3 },
    }),
  ];
}

export const scene: Scene = {
  title: 'Draw, edit and measure',
  group: 'draw',
  order: 1,
  hint: 'Click a shape and drag its handles: blue for points, cyan for sizes, green for angles, purple for heights. Shift-click or Shift-drag selects more, to move, merge or cut.',
  touchHint:
    'Tap a shape and drag its handles: blue for points, cyan for sizes, green for angles, purple for heights. The toolbar draws and measures.',
  credits: [ISLAND_CREDIT],
  async show(wwd, page) {
    await showIsland(wwd);
    await wwd.goTo({ center: at(200, -1400, 250), range: 6000, tilt: 45 });
    const [layer, shapes] = [wwd.layers.add(new RenderableLayer({ name: 'Shapes' })), examples()];
    layer.addAll(shapes);
    enableEditing(wwd, page, { layer }).selection = [shapes[0]];
  },
};
