/** The kinds of shape that the toolbar offers. */
import {
  Box,
  Cake,
  CappedCylinder,
  CappedEllipticalCylinder,
  Curtain,
  DirectedPath,
  Orbit,
  PartialCappedCylinder,
  Path,
  Placemark,
  Polygon,
  PolygonAirspace,
  Route,
  SphereAirspace,
  SurfaceCircle,
  SurfaceEllipse,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceQuad,
  SurfaceSector,
  SurfaceSquare,
  SurfaceText,
  TrackAirspace,
  type AirspaceOptions,
  type PathOptions,
  type Shape,
} from '@westerly/shapes';
import type { Step } from './hints.js';
import type { ShapeName } from './shape-names.js';

export interface Drawable {
  /** In the bar itself, or under a heading of its menu. */
  readonly group: 'bar' | 'ground' | 'air';
  /** What the user is told to click. */
  readonly step: Step;
  /** `height` is a number of metres that shows well from where the camera is. `text` is for a shape that needs some. */
  make(height: number, text: string): Shape;
}

const AREA = { attributes: { interiorColor: '#ff7a3d70', outlineColor: '#ffb48a', outlineWidth: 2 } };
const LINE = { attributes: { interiorColor: '#ff5d8f59', outlineColor: '#ff5d8f', outlineWidth: 3 } };

const slab = (height: number): AirspaceOptions => ({
  upperAltitude: height,
  lowerTerrainConforming: true,
  upperTerrainConforming: true,
  attributes: { drawOutline: true },
});

/** The first position lends its altitude to those that are drawn. */
const flight = (height: number): PathOptions => ({
  ...LINE,
  positions: [[0, 0, height]],
  altitudeMode: 'relativeToGround',
  pathType: 'greatCircle',
  extrude: true,
});

const building = (height: number): Shape =>
  new Polygon({ boundaries: [[[0, 0, height]]], altitudeMode: 'relativeToGround', extrude: true });

const arrows = (height: number): Shape => new DirectedPath({ ...flight(height), arrowLength: height });

export const DRAWABLES: Readonly<Record<ShapeName, Drawable>> = {
  point: { group: 'bar', step: 'Spot', make: () => new Placemark({ size: 20 }) },
  line: { group: 'bar', step: 'Points', make: () => new SurfacePolyline(LINE) },
  polygon: { group: 'bar', step: 'Points', make: () => new SurfacePolygon(AREA) },
  circle: { group: 'bar', step: 'Radius', make: () => new SurfaceCircle(AREA) },

  ellipse: { group: 'ground', step: 'Axes', make: () => new SurfaceEllipse(AREA) },
  rectangle: { group: 'ground', step: 'Axes', make: () => new SurfaceQuad(AREA) },
  square: { group: 'ground', step: 'Side', make: () => new SurfaceSquare(AREA) },
  sector: { group: 'ground', step: 'Corners', make: () => new SurfaceSector(AREA) },
  text: { group: 'ground', step: 'Spot', make: (size, text) => new SurfaceText({ text, size }) },

  path: { group: 'air', step: 'Points', make: (height) => new Path(flight(height)) },
  directedPath: { group: 'air', step: 'Points', make: arrows },
  building: { group: 'air', step: 'Points', make: building },
  polygonAirspace: { group: 'air', step: 'Points', make: (height) => new PolygonAirspace(slab(height)) },
  curtain: { group: 'air', step: 'Points', make: (height) => new Curtain(slab(height)) },
  cylinder: { group: 'air', step: 'Radius', make: (height) => new CappedCylinder(slab(height)) },
  wedge: { group: 'air', step: 'Wedge', make: (height) => new PartialCappedCylinder(slab(height)) },
  ellipticalCylinder: {
    group: 'air',
    step: 'Axes',
    make: (height) => new CappedEllipticalCylinder(slab(height)),
  },
  sphere: { group: 'air', step: 'Radius', make: () => new SphereAirspace() },
  cake: { group: 'air', step: 'Radius', make: (height) => new Cake(slab(height)) },
  orbit: { group: 'air', step: 'Leg', make: (height) => new Orbit(slab(height)) },
  box: { group: 'air', step: 'Leg', make: (height) => new Box(slab(height)) },
  route: { group: 'air', step: 'Points', make: (height) => new Route(slab(height)) },
  track: { group: 'air', step: 'Points', make: (height) => new TrackAirspace(slab(height)) },
};
