// For the other packages, which are released together. Not public API.
export { parseAngle } from './text/numbers.js';
export type { Crs, Pair } from './crs/crs.js';
export { loadSeaLevel, type SeaLevel } from './geoid/geoid.js';
export type { ColorBands } from './geotiff/colors.js';
export type { StreamedTiff, StreamedTiffOptions } from './geotiff/streamed.js';
export { isNorthingFirst, loadCrs, openTiff, readXml } from './open/on-demand.js';
export { imageHeaderOf } from './picture/image-size.js';
export { fillRun } from './raster/lattice.js';
export type { XmlElement } from './xml/parse.js';
