/** Runs in the page that airspaces.js opens: each airspace, with its parameters marked. */
import { destination, Grid, interpolate, RenderableLayer, WorldWindow } from '@westerly/core';
import * as shapes from '@westerly/shapes';

/** Kilometres east, north and up. */
const at = (east, north, up = 0) => [east / 111.32, north / 110.57, 1000 * up];
const TOP = 4;
const top = (east, north) => at(east, north, TOP);
const toward = (azimuth, kilometres) => destination(top(0, 0), azimuth, 1000 * kilometres);
const levels = { lowerAltitude: 1000, upperAltitude: 1000 * TOP };
const bends = [top(-10, -3), top(-3, 4), top(3, -3), top(10, 3)];

/** Each is a shape and its marks: a name with one position for a dot, or with two for a measure. */
const FIGURES = {
  levels: () => [
    new shapes.Box({
      start: at(-9, 0),
      end: at(9, 0),
      leftWidth: 2500,
      rightWidth: 2500,
      lowerAltitude: 1800,
      lowerTerrainConforming: true,
      upperAltitude: 7000,
    }),
    ['lowerAltitude,\nconforming', at(-3, -2.5, hill(-3)), at(-3, -2.5, hill(-3) + 1.8)],
    ['upperAltitude,\nabsolute', at(7, -2.5, 0), at(7, -2.5, 7)],
  ],
  polygon: () => [
    new shapes.PolygonAirspace({
      ...levels,
      boundaries: [
        [top(-9, -4), top(3, -6), top(10, 0), top(4, 7), top(-7, 5)],
        [top(-3, -1), top(3, -1), top(0, 4)],
      ],
    }),
    ['boundaries[0]', top(-7, 5)],
    ['boundaries[1]', top(3, -1)],
  ],
  curtain: () => [
    new shapes.Curtain({
      positions: [at(-10, -3, 3), at(-3, 4, 6), at(3, -3, 3), at(10, 3, 5)],
      applyPositionAltitude: true,
    }),
    ['positions[0]', at(-10, -3, 3)],
    ['positions[1]', at(-3, 4, 6)],
  ],
  cylinder: () => [
    new shapes.CappedCylinder({ ...levels, innerRadius: 4000, outerRadius: 8500 }),
    ['outerRadius', top(0, 0), toward(70, 8.5)],
    ['innerRadius', top(0, 0), toward(250, 4)],
  ],
  'partial-cylinder': () => [
    new shapes.PartialCappedCylinder({
      ...levels,
      innerRadius: 3000,
      outerRadius: 8500,
      leftAzimuth: 240,
      rightAzimuth: 130,
    }),
    ['leftAzimuth', top(0, 0), toward(240, 8.5)],
    ['rightAzimuth', top(0, 0), toward(130, 8.5)],
  ],
  'elliptical-cylinder': () => [
    new shapes.CappedEllipticalCylinder({
      ...levels,
      heading: 70,
      outerMajorRadius: 11_000,
      outerMinorRadius: 6000,
      innerMajorRadius: 4000,
      innerMinorRadius: 2000,
    }),
    ['outerMajorRadius,\nalong heading', top(0, 0), toward(70, 11)],
    ['outerMinorRadius', top(0, 0), toward(160, 6)],
  ],
  sphere: () => [
    new shapes.SphereAirspace({ center: at(0, -2, 5), radius: 5000 }),
    ['radius, from center', at(0, -2, 5), at(5, -2, 5)],
  ],
  orbit: () => [
    new shapes.Orbit({ ...levels, start: top(-6, 0), end: top(6, 0), width: 9000 }),
    ['start', top(-6, 0)],
    ['end', top(6, 0)],
    ['width', top(0, -4.5), top(0, 4.5)],
  ],
  route: () => [
    new shapes.Route({ ...levels, positions: bends, width: 3500 }),
    ['positions[1]', bends[1]],
    ['width', top(8.86, 4.33), top(11.14, 1.67)],
  ],
  box: () => [
    new shapes.Box({ ...levels, start: top(-8, 0), end: top(8, 0), leftWidth: 6000, rightWidth: 3500 }),
    ['start', top(-8, 0)],
    ['end', top(8, 0)],
    ['leftWidth', top(-1, 0), top(-1, 6)],
    ['rightWidth', top(2, 0), top(2, -3.5)],
  ],
  track: () => [
    new shapes.TrackAirspace({
      enableCenterLine: true,
      legs: [0, 1, 2].map((leg) => ({
        ...levels,
        ...(leg === 2 && { lowerAltitude: 4000, upperAltitude: 6000 }),
        start: bends[leg],
        end: bends[leg + 1],
        leftWidth: 1700,
        rightWidth: 1700,
      })),
    }),
    ['mitred', bends[1]],
    ['other altitudes', at(6.5, 0, 6)],
  ],
  cake: () => [
    new shapes.Cake({
      layers: [0, 1, 2].map((i) => ({
        outerRadius: 3000 + 2700 * i,
        lowerAltitude: 2000 * i,
        upperAltitude: 2000 * i + 2000,
        ...(i > 0 && { leftAzimuth: 250, rightAzimuth: 110 }),
      })),
    }),
    ['layers[0]', at(0, -3, 1)],
    ['layers[2]', at(0, 5, 6)],
  ],
  'sloping-polygon': () => [
    new shapes.Polygon({
      boundaries: [[at(-8, -4, 1), at(8, -4, 4), at(8, 4, 6), at(-8, 4, 3)]],
      extrude: true,
    }),
    ['a height at each vertex', at(-8, 4, 3)],
    ['extrude', at(8, -4, 0), at(8, -4, 4)],
  ],
};

function hill(east) {
  return 2.6 * Math.exp(-(((east + 3) / 3) ** 2));
}

function ridge() {
  const values = Float32Array.from({ length: 129 * 129 }, (_, i) => {
    const [east, north] = [(i % 129) / 4 - 16, 16 - Math.floor(i / 129) / 4];
    return 1000 * hill(east) * Math.exp(-((north / 7) ** 8));
  });
  return new Grid({
    sector: [...at(-16, -16).slice(0, 2), ...at(16, 16).slice(0, 2)],
    width: 129,
    height: 129,
    values,
  });
}

function markOf([text, from, to]) {
  return {
    render(dc) {
      // Lifted clear of the cap, which would tint the line.
      const lifted = (position) => [position[0], position[1], position[2] + 150];
      if (to) dc.drawLine({ positions: [from, to].map(lifted), color: '#ffd23f', width: 2 });
      dc.drawPoints({ positions: to ? [from, to] : [from], color: '#ffd23f', size: 6, onTop: true });
      const point = dc.view.toScreen(to ? interpolate(from, to, 0.65) : from);
      dc.drawLabel({ text, point, anchor: { x: 0.5, y: 1.2 } });
    },
  };
}

/** The one with terrain comes last, so that the others share a bare globe. */
export const names = [...Object.keys(FIGURES).slice(1), 'levels'];

let wwd, layer;

export async function show(name) {
  wwd ??= new WorldWindow(globalThis.document.getElementById('globe'), { imagery: false });
  wwd.scene.skyAtmosphere.show = false;
  const overRidge = name === 'levels';
  if (overRidge) Object.assign(wwd, { terrain: ridge(), hillshade: true });
  const [shape, ...marks] = FIGURES[name]();
  shape.attributes.drawOutline = true;
  if (layer) wwd.layers.remove(layer);
  layer = wwd.layers.add(new RenderableLayer());
  layer.addAll([shape, ...marks.map(markOf)]);
  await wwd.goTo({ center: at(0, 0, 3), range: 29_000, tilt: overRidge ? 68 : 52, heading: -10 });
  await wwd.idle();
}
