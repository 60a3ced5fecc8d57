export type { ElevationModel } from './geo/elevation.js';
export { fromCartesian, toCartesian } from './geo/ellipsoid.js';
export { azimuthBetween, destination, distanceBetween, interpolate } from './geo/geodesy.js';
export { Globe, type GlobeOptions } from './geo/globe.js';
export { Grid, type GridOptions } from './geo/grid.js';
export type { AltitudeMode, PathType, Position } from './geo/position.js';
export { boundingSector, sectorContains, sectorsIntersect, type Sector } from './geo/sector.js';
export type { Ray, Vec3 } from './geo/vector.js';
