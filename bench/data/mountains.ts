import { Grid, type Position } from '@westerly/core';

export const MOUNTAINS_CENTER: Position = [10.865, 46.84];
/** Three seconds of arc, as in SRTM. */
const STEP = 1 / 1200;
const COLUMNS = 582;
const ROWS = 444;
/** Cells from one main ridge to the next, and metres from valley to crest. */
const WAVELENGTH = 96;
const RELIEF = 1500;
const OCTAVES = 6;

/** From −1 to 1, and always the same for the same place. */
function chance(x: number, y: number): number {
  const wave = Math.sin(x * 12.9 + y * 78.2) * 43_758.5;
  return 2 * (wave - Math.floor(wave)) - 1;
}

/** Value noise, with one chance for each whole step. */
function noise(x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const blend = (from: number, to: number, t: number): number => from + (to - from) * t * t * (3 - 2 * t);
  const along = (at: number): number => blend(chance(column, at), chance(column + 1, at), x - column);
  return blend(along(row), along(row + 1), y - row);
}

/** A range of ridges 40 km across, about as high and as rough as the Alps. */
export function mountains(): Grid {
  const values = Float32Array.from({ length: COLUMNS * ROWS }, (_, i) => {
    let height = 1000;
    for (let octave = 0; octave < OCTAVES; octave++) {
      const scale = 2 ** octave / WAVELENGTH;
      const ridge = 1 - Math.abs(noise((i % COLUMNS) * scale + 17 * octave, Math.floor(i / COLUMNS) * scale));
      height += RELIEF * 0.45 ** octave * ridge;
    }
    return height;
  });
  const [longitude, latitude] = MOUNTAINS_CENTER;
  const east = (STEP * (COLUMNS - 1)) / 2;
  const north = (STEP * (ROWS - 1)) / 2;
  return new Grid({
    sector: [longitude - east, latitude - north, longitude + east, latitude + north],
    width: COLUMNS,
    height: ROWS,
    values,
  });
}
