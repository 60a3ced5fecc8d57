// For the other packages, which are released together. Not public API.
export { parseAngle } from './text/numbers.js';
