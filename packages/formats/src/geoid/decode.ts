import { inflateSync } from 'fflate';
import { Pacer } from '../pacer.js';
import { fromBase64 } from '../text/base64.js';
import { DIFFERENCES, FIRST, LARGE, NEIGHBOURS, STEP } from './egm96.js';

/** Every quarter of a degree, from 180° W and from the North Pole. */
const COLUMNS = 1440;
const ROWS = 721;
const PER_DEGREE = 4;
/** Rows before the first, from which that is predicted. */
const LEAD = 3 * COLUMNS;

/** Gives the bilinear height in metres at a longitude and latitude. */
export async function decodeGeoid(): Promise<(longitude: number, latitude: number) => number> {
  const bytes = inflateSync(fromBase64(DIFFERENCES), { out: new Uint8Array(COLUMNS * ROWS) });
  const distances = Int32Array.from(NEIGHBOURS, ([distance]) => distance);
  const weights = Int32Array.from(NEIGHBOURS, ([, weight]) => weight);
  const steps = new Int16Array(LEAD + COLUMNS * ROWS).fill(FIRST, 0, LEAD);
  steps.set(new Int8Array(bytes.buffer), LEAD);
  for (const [index, difference] of LARGE) steps[LEAD + index] = difference;
  const decodeRow = (start: number): void => {
    for (let at = start; at < start + COLUMNS; at++) {
      let sum = 32;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * steps[at - distances[i]];
      steps[at] += sum >> 6;
    }
  };
  const pacer = new Pacer(undefined);
  for (let start = LEAD; start < steps.length; start += COLUMNS) {
    decodeRow(start);
    await pacer.pause();
  }

  return (longitude, latitude) => {
    const column = (longitude + 180 - 360 * Math.floor((longitude + 180) / 360)) * PER_DEGREE;
    const row = (90 - Math.min(Math.max(latitude, -90), 90)) * PER_DEGREE;
    const left = Math.min(Math.floor(column), COLUMNS - 1);
    const top = Math.min(Math.floor(row), ROWS - 2);
    const west = LEAD + top * COLUMNS + left;
    const east = west - left + ((left + 1) % COLUMNS);
    const upper = steps[west] + (steps[east] - steps[west]) * (column - left);
    const lower = steps[west + COLUMNS] + (steps[east + COLUMNS] - steps[west + COLUMNS]) * (column - left);
    return (upper + (lower - upper) * (row - top)) * STEP;
  };
}
