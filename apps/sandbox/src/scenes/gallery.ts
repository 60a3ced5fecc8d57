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
import { VOLCANO_CENTER, VOLCANO_CREDIT } from '../data/relief.ts';
import { showVolcano } from '../data/volcano-ground.ts';
import type { Scene } from '../scene.ts';
import { checkbox } from '../shell/dom.ts';

/** Positions by metres east and north of a shape's place. */
type At = (east: number, north: number, altitude?: number) => Position;

const ABOVE_GROUND = { lowerTerrainConforming: true, upperTerrainConforming: true, upperAltitude: 40 };
const FLOATING = { lowerAltitude: 70, upperAltitude: 115 };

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
  const [[west, south], [east, north]] = [at(-60, -45), at(60, 45)];
  return [west, south, east, north];
}

function zigzag(at: At): Position[] {
  return [at(-70, -35, 30), at(-25, 35, 70), at(25, -35, 40), at(70, 35, 80)];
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

const RAISED: ((at: At) => Shape)[] = [
  (at) => new CappedCylinder({ center: at(0, 0), innerRadius: 28, outerRadius: 62, upperAltitude: 80 }),
  (at) =>
    new PartialCappedCylinder({
      center: at(0, 0),
      outerRadius: 65,
      leftAzimuth: 215,
      rightAzimuth: 130,
      upperAltitude: 90,
    }),
  (at) => new SphereAirspace({ center: at(0, 0, 55), radius: 55, lowerTerrainConforming: true }),
  (at) =>
    new Cake({
      layers: [0, 1, 2].map((tier) => ({
        center: at(0, 0),
        outerRadius: 28 + 22 * tier,
        lowerAltitude: tier === 0 ? 0 : 35 + 25 * tier,
        upperAltitude: 60 + 25 * tier,
      })),
    }),
  (at) => new Orbit({ ...FLOATING, start: at(-40, -10), end: at(40, 10), width: 70 }),
  (at) =>
    new CappedEllipticalCylinder({
      center: at(0, 0),
      outerMajorRadius: 78,
      outerMinorRadius: 38,
      heading: 65,
      upperAltitude: 70,
    }),
  (at) => new Box({ start: at(-55, -10), end: at(55, 10), leftWidth: 40, rightWidth: 20, upperAltitude: 60 }),
  (at) => new PolygonAirspace({ ...ABOVE_GROUND, boundaries: [ring(at, 5, 75), ring(at, 5, 30)] }),
  (at) => new Route({ ...ABOVE_GROUND, positions: zigzag(at), width: 26, upperAltitude: 25 }),
  (at) => new Curtain({ ...ABOVE_GROUND, positions: zigzag(at), applyPositionAltitude: true }),
  (at) =>
    new TrackAirspace({
      legs: [0, 1, 2].map((leg) => ({
        start: zigzag(at)[leg],
        end: zigzag(at)[leg + 1],
        leftWidth: 14,
        rightWidth: 14,
        lowerAltitude: leg === 2 ? 80 : 60,
        upperAltitude: leg === 2 ? 110 : 90,
      })),
    }),
  (at) =>
    new Polygon({
      boundaries: [[at(-55, -40, 20), at(55, -40, 20), at(55, 40, 70), at(-55, 40, 70)]],
      altitudeMode: 'relativeToGround',
      extrude: true,
    }),
];

const DRAPED: ((at: At) => Shape)[] = [
  (at) => new SurfaceCircle({ center: at(0, 0), radius: 58 }),
  (at) => new SurfaceEllipse({ center: at(0, 0), majorRadius: 75, minorRadius: 40, heading: 65 }),
  (at) => new SurfaceQuad({ center: at(0, 0), width: 130, height: 70, heading: -15 }),
  (at) => new SurfaceSquare({ center: at(0, 0), size: 90, heading: 30 }),
  (at) => new SurfaceSector({ sector: sectorAt(at) }),
  (at) => new SurfacePolygon({ boundaries: [ring(at, 5, 65), ring(at, 5, 28)] }),
  (at) => new SurfaceMultiPolygon({ polygons: [[ring(at, 3, 45, -42)], [ring(at, 6, 38, 42)]] }),
  (at) => new SurfacePolyline({ positions: zigzag(at) }),
  (at) => new SurfaceText({ text: 'Whau', position: at(0, 0), size: 60 }),
  (at) => new SurfaceImage({ image: target(), sector: sectorAt(at) }),
];

export const scene: Scene = {
  title: 'Every shape',
  order: 3,
  hint: 'Airspaces behind, surface shapes in front, on a small volcano. Point at one to highlight it, click it for its size, and try the 2D map.',
  credits: [VOLCANO_CREDIT],
  async show(wwd, page) {
    await showVolcano(wwd);
    const site = around(VOLCANO_CENTER);
    await wwd.goTo({ center: site(0, -45, 40), range: 1180, tilt: 36 });

    const [draped, raised, labels] = ['Surface shapes', 'Airspaces', 'Labels'].map((name) =>
      wwd.layers.add(new RenderableLayer({ name })),
    );
    const lay = (layer: RenderableLayer, makers: typeof RAISED, firstRow: number): Shape[] =>
      makers.map((make, index) => {
        const columns = makers.length / 2;
        const [column, row] = [index % columns, Math.floor(index / columns)];
        const at = around(
          site(195 * (column - (columns - 1) / 2), firstRow - (layer === raised ? 290 : 220) * row),
        );
        const shape = layer.add(make(at));
        if (!['SurfaceText', 'SurfaceImage'].includes(shape.kind)) {
          const color = interpolateSinebow(index * 0.382);
          const draping = layer === draped && { outlineColor: color, outlineWidth: 2.5 };
          shape.attributes = {
            interiorColor: color,
            interiorOpacity: 0.65,
            outlineColor: 'white',
            ...draping,
          };
        }
        labels.add(
          new Placemark({
            position: at(0, -85),
            altitudeMode: 'clampToGround',
            size: 0,
            label: shape.kind.replace(
              /(?<=^Surface|^Capped(?=C)|Elliptical|PartialCapped)|(?=Airspace)/,
              '\n',
            ),
            labelStyle: {
              anchor: { x: 0.5, y: 0.3 },
              offset: { x: 0, y: 0 },
              font: '600 12px system-ui, sans-serif',
            },
            delegateOwner: shape,
          }),
        );
        return shape;
      });
    lay(draped, DRAPED, -130);
    const airspaces = lay(raised, RAISED, 400);
    page.controls.append(
      checkbox('Airspace outlines', false, (on) =>
        airspaces.forEach((shape) => (shape.attributes.drawOutline = on)),
      ),
    );
  },
};
