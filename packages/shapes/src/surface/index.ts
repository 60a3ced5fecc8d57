export { SurfaceCircle, type SurfaceCircleOptions } from './surface-circle.js';
export { SurfaceEllipse, type SurfaceEllipseOptions } from './surface-ellipse.js';
export { SurfaceImage, type SurfaceImageMesh, type SurfaceImageOptions } from './surface-image.js';
export { SurfaceMultiPolygon, type SurfaceMultiPolygonOptions } from './surface-multi-polygon.js';
export { SurfaceQuad, type SurfaceQuadOptions } from './surface-quad.js';
export { SurfaceSector, type SurfaceSectorOptions } from './surface-sector.js';
export { SurfaceSquare, type SurfaceSquareOptions } from './surface-square.js';
export { SurfaceText, type SurfaceTextOptions } from './surface-text.js';
