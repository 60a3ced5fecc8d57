export { SurfaceCircle, type SurfaceCircleOptions } from './surface-circle.js';
export { SurfaceEllipse, type SurfaceEllipseOptions } from './surface-ellipse.js';
export { SurfaceMultiPolygon, type SurfaceMultiPolygonOptions } from './surface-multi-polygon.js';
export { SurfaceQuad, type SurfaceQuadOptions } from './surface-quad.js';
export { SurfaceSector, type SurfaceSectorOptions } from './surface-sector.js';
export { SurfaceSquare, type SurfaceSquareOptions } from './surface-square.js';
