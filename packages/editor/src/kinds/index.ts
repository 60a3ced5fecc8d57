import type { ShapeKind, ShapeOfKind } from '@westerly/shapes/internal';
import { cake } from './cake.js';
import { box, curtain, orbit, polygonAirspace, route } from './long-airspaces.js';
import { placemark, path, polygon } from './paths.js';
import {
  cappedCylinder,
  cappedEllipticalCylinder,
  partialCappedCylinder,
  sphere,
} from './round-airspaces.js';
import { SIGHT_KINDS } from './sight.js';
import { surfaceCircle, surfaceEllipse, surfaceQuad, surfaceSquare } from './surface-figures.js';
import { surfaceMultiPolygon, surfacePolygon, surfacePolyline } from './surface-lines.js';
import { surfaceImage, surfaceText } from './surface-pictures.js';
import { surfaceSector } from './surface-sector.js';
import { track } from './track.js';

/** A definition for each kind, whose state that kind's properties must fit. A label has nothing to drag. */
type Definitions = {
  readonly [Kind in Exclude<ShapeKind, 'LabeledPath'>]: { center(state: ShapeOfKind<Kind>): unknown };
};

export const BUILT_IN_KINDS: Readonly<Record<string, unknown>> = {
  Path: path,
  DirectedPath: path,
  Polygon: polygon,
  Placemark: placemark,
  SurfaceText: surfaceText,
  SurfaceImage: surfaceImage,
  SurfacePolygon: surfacePolygon,
  SurfaceMultiPolygon: surfaceMultiPolygon,
  SurfacePolyline: surfacePolyline,
  SurfaceCircle: surfaceCircle,
  SurfaceEllipse: surfaceEllipse,
  SurfaceQuad: surfaceQuad,
  SurfaceSquare: surfaceSquare,
  SurfaceSector: surfaceSector,
  PolygonAirspace: polygonAirspace,
  Curtain: curtain,
  Route: route,
  Box: box,
  Orbit: orbit,
  TrackAirspace: track,
  CappedCylinder: cappedCylinder,
  PartialCappedCylinder: partialCappedCylinder,
  CappedEllipticalCylinder: cappedEllipticalCylinder,
  SphereAirspace: sphere,
  Cake: cake,
  ...SIGHT_KINDS,
} satisfies Definitions;
