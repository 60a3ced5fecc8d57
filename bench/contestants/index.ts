export { buffers, geojson } from './cesium-buffers.ts';
export { entities } from './cesium-entities.ts';
export { maplibre } from './maplibre.ts';
export { westerly } from './westerly.ts';
export { worldwind } from './worldwind.ts';
