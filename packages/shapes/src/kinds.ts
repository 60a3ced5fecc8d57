import { Box } from './airspace/box.js';
import { Cake } from './airspace/cake.js';
import { CappedCylinder } from './airspace/capped-cylinder.js';
import { CappedEllipticalCylinder } from './airspace/capped-elliptical-cylinder.js';
import { Curtain } from './airspace/curtain.js';
import { Orbit } from './airspace/orbit.js';
import { PartialCappedCylinder } from './airspace/partial-capped-cylinder.js';
import { Polygon } from './airspace/polygon.js';
import { PolygonAirspace } from './airspace/polygon-airspace.js';
import { Route } from './airspace/route.js';
import { SphereAirspace } from './airspace/sphere-airspace.js';
import { TrackAirspace } from './airspace/track-airspace.js';
import { Placemark } from './marker/placemark.js';
import { DirectedPath } from './path/directed-path.js';
import { LabeledPath } from './path/labeled-path.js';
import { Path } from './path/path.js';
import { SurfaceCircle } from './surface/surface-circle.js';
import { SurfaceEllipse } from './surface/surface-ellipse.js';
import { SurfaceImage } from './surface/surface-image.js';
import { SurfaceMultiPolygon } from './surface/surface-multi-polygon.js';
import { SurfacePolygon } from './surface/surface-polygon.js';
import { SurfacePolyline } from './surface/surface-polyline.js';
import { SurfaceQuad } from './surface/surface-quad.js';
import { SurfaceSector } from './surface/surface-sector.js';
import { SurfaceSquare } from './surface/surface-square.js';
import { SurfaceText } from './surface/surface-text.js';

/** Every kind of shape, by its `kind`. The compiler holds the editor's and the writers' tables to this list. */
export const SHAPE_KINDS = {
  Box,
  Cake,
  CappedCylinder,
  CappedEllipticalCylinder,
  Curtain,
  DirectedPath,
  LabeledPath,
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
  SurfaceImage,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceQuad,
  SurfaceSector,
  SurfaceSquare,
  SurfaceText,
  TrackAirspace,
};

export type ShapeKind = keyof typeof SHAPE_KINDS;

export type ShapeOfKind<Kind extends ShapeKind> = InstanceType<(typeof SHAPE_KINDS)[Kind]>;
