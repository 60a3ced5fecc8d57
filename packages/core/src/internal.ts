/** Shared by Westerly's own packages, which are released together. Not part of the public API. */
export * from './geo/edge.js';
export * from './geo/elevation.js';
export * from './geo/ellipsoid.js';
export * from './geo/globe.js';
export * from './geo/grid.js';
export * from './geo/move.js';
export * from './geo/position.js';
export * from './geo/sector.js';
export * from './geo/vector.js';
export * from './util/check.js';
export * from './util/color.js';
export * from './util/emitter.js';
export * from './util/math.js';
