/** Cesium's plain value types, for the renderers that live outside this folder. */
export { Cartesian2, Cartesian4, PixelDatatype, PixelFormat } from 'cesium';
