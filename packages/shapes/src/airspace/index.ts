export { Airspace, type AirspaceOptions } from './airspace.js';
export { Box, type BoxOptions } from './box.js';
export { Cake, type CakeOptions } from './cake.js';
export { CappedCylinder, type CappedCylinderOptions } from './capped-cylinder.js';
export {
  CappedEllipticalCylinder,
  type CappedEllipticalCylinderOptions,
} from './capped-elliptical-cylinder.js';
export type { AirspacePassage } from './crossing/passages.js';
export { Curtain, type CurtainOptions } from './curtain.js';
export type { AirspaceFootprint } from './geometry/volume.js';
export { Orbit, type OrbitOptions, type OrbitType } from './orbit.js';
export { PartialCappedCylinder, type PartialCappedCylinderOptions } from './partial-capped-cylinder.js';
export { PolygonAirspace, type PolygonAirspaceOptions } from './polygon-airspace.js';
export { Polygon, type PolygonOptions } from './polygon.js';
export { Route, type RouteOptions } from './route.js';
export { SphereAirspace, type SphereAirspaceOptions } from './sphere-airspace.js';
export { TrackAirspace, type TrackAirspaceOptions } from './track-airspace.js';
