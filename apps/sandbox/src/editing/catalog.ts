import * as shapes from '@westerly/shapes';

/** A kind that the toolbar offers. `height` is a number of metres that shows well from where the camera is. */
export interface Drawable {
  readonly name: string;
  /** What to click, in order. */
  readonly steps: string;
  make(height: number): shapes.Shape;
}

const AREA = { attributes: { interiorColor: '#ff7a3d70', outlineColor: '#ffb48a', outlineWidth: 2 } };
const LINE = { attributes: { interiorColor: '#ff5d8f59', outlineColor: '#ff5d8f', outlineWidth: 3 } };

const VERTICES = 'Click each point.';
const RADIUS = 'Click the centre, then the edge.';
const AXES = 'Click the centre, one end, then one side.';
const LEG = 'Click the start, the end, then one side.';
const SPOT = 'Click where it goes.';

const slab = (height: number): shapes.AirspaceOptions => ({
  upperAltitude: height,
  lowerTerrainConforming: true,
  upperTerrainConforming: true,
  attributes: { drawOutline: true },
});

/** The first position lends its altitude to those that are drawn. */
const flight = (height: number): shapes.PathOptions => ({
  ...LINE,
  positions: [[0, 0, height]],
  altitudeMode: 'relativeToGround',
  pathType: 'greatCircle',
  extrude: true,
});

const kind = (name: string, steps: string, make: Drawable['make']): Drawable => ({ name, steps, make });

export const COMMON: readonly Drawable[] = [
  kind('Point', SPOT, () => new shapes.Placemark({ size: 20 })),
  kind('Line', VERTICES, () => new shapes.SurfacePolyline(LINE)),
  kind('Polygon', VERTICES, () => new shapes.SurfacePolygon(AREA)),
  kind('Circle', RADIUS, () => new shapes.SurfaceCircle(AREA)),
];

export const ON_THE_GROUND: readonly Drawable[] = [
  kind('Ellipse', AXES, () => new shapes.SurfaceEllipse(AREA)),
  kind('Rectangle', AXES, () => new shapes.SurfaceQuad(AREA)),
  kind('Square', 'Click the centre, then the middle of a side.', () => new shapes.SurfaceSquare(AREA)),
  kind('Sector', 'Click two opposite corners.', () => new shapes.SurfaceSector(AREA)),
  kind('Text', SPOT, (size) => new shapes.SurfaceText({ text: 'Text', size })),
];

export const IN_THE_AIR: readonly Drawable[] = [
  kind('Path', VERTICES, (height) => new shapes.Path(flight(height))),
  kind(
    'Path with arrows',
    VERTICES,
    (height) => new shapes.DirectedPath({ ...flight(height), arrowLength: height }),
  ),
  kind(
    'Building',
    VERTICES,
    (height) =>
      new shapes.Polygon({ boundaries: [[[0, 0, height]]], altitudeMode: 'relativeToGround', extrude: true }),
  ),
  kind('Polygon airspace', VERTICES, (height) => new shapes.PolygonAirspace(slab(height))),
  kind('Curtain', VERTICES, (height) => new shapes.Curtain(slab(height))),
  kind('Cylinder', RADIUS, (height) => new shapes.CappedCylinder(slab(height))),
  kind(
    'Wedge',
    'Click the centre, the left edge, then the right edge.',
    (height) => new shapes.PartialCappedCylinder(slab(height)),
  ),
  kind('Elliptical cylinder', AXES, (height) => new shapes.CappedEllipticalCylinder(slab(height))),
  kind('Sphere', RADIUS, () => new shapes.SphereAirspace()),
  kind('Cake', RADIUS, (height) => new shapes.Cake(slab(height))),
  kind('Orbit', LEG, (height) => new shapes.Orbit(slab(height))),
  kind('Box', LEG, (height) => new shapes.Box(slab(height))),
  kind('Route', VERTICES, (height) => new shapes.Route(slab(height))),
  kind('Track', VERTICES, (height) => new shapes.TrackAirspace(slab(height))),
];
