import { destination, RenderableLayer, type Position, type Sector } from '@westerly/core';
import {
  Box,
  Cake,
  CappedCylinder,
  CappedEllipticalCylinder,
  Curtain,
  Orbit,
  PartialCappedCylinder,
  Placemark,
  Polygon,
  PolygonAirspace,
  Route,
  SphereAirspace,
  SurfaceCircle,
  SurfaceEllipse,
  SurfaceImage,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceQuad,
  SurfaceSector,
  SurfaceSquare,
  SurfaceText,
  TrackAirspace,
  type Shape,
} from '@westerly/shapes';
import { interpolateSinebow } from 'd3-scale-chromatic';
import { ISLAND_CREDIT, onIsland, showIsland } from '../data/island.ts';
import type { Scene } from '../scene.ts';
import { checkbox } from '../shell/dom.ts';
import { isPhone } from '../shell/screen.ts';

/** Positions by metres east and north of a shape's place. */
type At = (east: number, north: number, altitude?: number) => Position;

/** None is green, like the ground. */
const COLORS = ['#ff5d5d', '#ffc93d', '#4db8ff', '#ff7ad1', '#f2f2f2', '#ff9440', '#b48cff'];
const ABOVE_GROUND = { lowerTerrainConforming: true, upperTerrainConforming: true, upperAltitude: 120 };

function around(center: Position): At {
  return (east, north, altitude) => {
    const [longitude, latitude] = destination(destination(center, 90, east), 0, north);
    return altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude];
  };
}

function ring(at: At, corners: number, radius: number, east = 0): Position[] {
  const step = (2 * Math.PI) / corners;
  return Array.from({ length: corners }, (_, i) =>
    at(east + radius * Math.sin(i * step), radius * Math.cos(i * step)),
  );
}

function sectorAt(at: At): Sector {
  const [[west, south], [east, north]] = [at(-180, -135), at(180, 135)];
  return [west, south, east, north];
}

function zigzag(at: At): Position[] {
  return [at(-210, -105, 90), at(-75, 105, 210), at(75, -105, 120), at(210, 105, 240)];
}

function target(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 256, height: 192 });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  for (let step = 8; step > 0; step--) {
    context.fillStyle = interpolateSinebow(step / 8);
    context.beginPath();
    context.arc(128, 96, 20 * step, 0, 2 * Math.PI);
    context.fill();
  }
  return canvas;
}

/** `ground` is the height of the shape's place, in metres. */
const RAISED: ((at: At, ground: number) => Shape)[] = [
  (at, ground) =>
    new CappedCylinder({ center: at(0, 0), innerRadius: 84, outerRadius: 186, upperAltitude: ground + 240 }),
  (at, ground) =>
    new PartialCappedCylinder({
      center: at(0, 0),
      outerRadius: 195,
      leftAzimuth: 215,
      rightAzimuth: 130,
      upperAltitude: ground + 270,
    }),
  (at) => new SphereAirspace({ center: at(0, 0, 165), radius: 165, lowerTerrainConforming: true }),
  (at, ground) =>
    new Cake({
      layers: [0, 1, 2].map((tier) => ({
        center: at(0, 0),
        outerRadius: 84 + 66 * tier,
        lowerAltitude: tier === 0 ? 0 : ground + 105 + 75 * tier,
        upperAltitude: ground + 180 + 75 * tier,
      })),
    }),
  (at, ground) =>
    new Orbit({
      lowerAltitude: ground + 210,
      upperAltitude: ground + 345,
      start: at(-120, -30),
      end: at(120, 30),
      width: 210,
    }),
  (at, ground) =>
    new CappedEllipticalCylinder({
      center: at(0, 0),
      outerMajorRadius: 234,
      outerMinorRadius: 114,
      heading: 65,
      upperAltitude: ground + 210,
    }),
  (at, ground) =>
    new Box({
      start: at(-165, -30),
      end: at(165, 30),
      leftWidth: 120,
      rightWidth: 60,
      upperAltitude: ground + 180,
    }),
  (at) => new PolygonAirspace({ ...ABOVE_GROUND, boundaries: [ring(at, 5, 225), ring(at, 5, 90)] }),
  (at) => new Route({ ...ABOVE_GROUND, positions: zigzag(at), width: 78, upperAltitude: 75 }),
  (at) => new Curtain({ ...ABOVE_GROUND, positions: zigzag(at), applyPositionAltitude: true }),
  (at, ground) =>
    new TrackAirspace({
      legs: [0, 1, 2].map((leg) => ({
        start: zigzag(at)[leg],
        end: zigzag(at)[leg + 1],
        leftWidth: 42,
        rightWidth: 42,
        lowerAltitude: ground + (leg === 2 ? 240 : 180),
        upperAltitude: ground + (leg === 2 ? 330 : 270),
      })),
    }),
  (at) =>
    new Polygon({
      boundaries: [[at(-165, -120, 60), at(165, -120, 60), at(165, 120, 210), at(-165, 120, 210)]],
      altitudeMode: 'relativeToGround',
      extrude: true,
    }),
];

const DRAPED: ((at: At) => Shape)[] = [
  (at) => new SurfaceCircle({ center: at(0, 0), radius: 174 }),
  (at) => new SurfaceEllipse({ center: at(0, 0), majorRadius: 225, minorRadius: 120, heading: 65 }),
  (at) => new SurfaceQuad({ center: at(0, 0), width: 390, height: 210, heading: -15 }),
  (at) => new SurfaceSquare({ center: at(0, 0), size: 270, heading: 30 }),
  (at) => new SurfaceSector({ sector: sectorAt(at) }),
  (at) => new SurfacePolygon({ boundaries: [ring(at, 5, 195), ring(at, 5, 84)] }),
  (at) => new SurfaceMultiPolygon({ polygons: [[ring(at, 3, 135, -126)], [ring(at, 6, 114, 126)]] }),
  (at) => new SurfacePolyline({ positions: zigzag(at) }),
  (at) => new SurfaceText({ text: 'Text', position: at(0, 0), size: 180 }),
  (at) => new SurfaceImage({ image: target(), sector: sectorAt(at) }),
];

export const scene: Scene = {
  title: 'Every shape',
  group: 'draw',
  order: 3,
  hint: 'Airspaces behind, surface shapes in front, on hilly ground. Point at one to highlight it, click it for its size, and try the 2D map.',
  touchHint:
    'Airspaces behind, surface shapes in front, on hilly ground. Tap one for its size, and try the 2D map.',
  credits: [ISLAND_CREDIT],
  async show(wwd, page) {
    await showIsland(wwd);
    const site = around(onIsland(500, -2300));
    await wwd.goTo({ center: site(0, -30, 150), range: 3650, tilt: 40 });

    const [draped, raised, labels] = ['Surface shapes', 'Airspaces', 'Labels'].map((name) =>
      wwd.layers.add(new RenderableLayer({ name })),
    );
    const lay = (layer: RenderableLayer, makers: typeof RAISED, firstRow: number): Shape[] =>
      makers.map((make, index) => {
        const columns = makers.length / 2;
        const [column, row] = [index % columns, Math.floor(index / columns)];
        const at = around(
          site(620 * (column - (columns - 1) / 2), firstRow - (layer === raised ? 950 : 620) * row),
        );
        const shape = layer.add(make(at, wwd.globe.getElevation(at(0, 0))));
        if (!['SurfaceText', 'SurfaceImage'].includes(shape.kind)) {
          const color = COLORS[index % COLORS.length];
          const draping = layer === draped && { outlineColor: color, outlineWidth: 2.5 };
          shape.attributes = {
            interiorColor: color,
            interiorOpacity: 0.75,
            outlineColor: 'white',
            ...draping,
          };
        }
        labels.add(
          new Placemark({
            position: at(0, -255),
            altitudeMode: 'clampToGround',
            size: 0,
            label: shape.kind.replace(/(?<=^Surface|Partial|Capped|Elliptical)|(?=Airspace)/g, '\n'),
            labelStyle: {
              anchor: { x: 0.5, y: 0.3 },
              offset: { x: 0, y: 0 },
              font: `600 ${isPhone() ? 9 : 12}px system-ui, sans-serif`,
            },
            delegateOwner: shape,
          }),
        );
        return shape;
      });
    lay(draped, DRAPED, -390);
    const airspaces = lay(raised, RAISED, 1300);
    page.controls.append(
      checkbox('Airspace outlines', false, (on) =>
        airspaces.forEach((shape) => (shape.attributes.drawOutline = on)),
      ),
    );
  },
};
