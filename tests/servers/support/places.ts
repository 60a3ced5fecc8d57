/** What the servers hold, in degrees. Longitudes and latitudes differ widely, so swapped axes show nothing. */

const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

/** A corner of four tiles at every level from 7: 180° × 3/64, and the latitude of row 45 of 128. */
export const CORNER = [8.4375, 47.040182144806664];
export const near = (east, north) => [CORNER[0] + east, CORNER[1] + north];

/** Their keys are 1, 2 and 3. The first lies across the corner, and has a hole. */
export const PARCELS = [
  {
    name: 'Mühlematt',
    use: 'farm',
    rings: [
      ring(...near(-0.02, -0.012), ...near(0.02, 0.012)),
      ring(...near(0.006, 0.003), ...near(0.014, 0.008)),
    ],
  },
  { name: 'Bannwald', use: 'forest', rings: [ring(...near(0.03, -0.012), ...near(0.05, 0))] },
  { name: 'Allmend', use: 'farm', rings: [ring(...near(-0.05, 0), ...near(-0.03, 0.012))] },
];

/** The photograph and the heights cover this. */
export const SECTOR = [8, 46.5, 9, 47.5];
/** The photograph's colours: north-west, north-east, south-west and south-east. */
export const QUARTERS = ['red', 'lime', 'blue', 'yellow'];
/** Metres above sea level: a plane that slopes. */
export const heightAt = ([longitude, latitude]) => 1000 + 800 * (longitude - 8) + 300 * (latitude - 46.5);

export const CREDIT = 'Survey & Co';
