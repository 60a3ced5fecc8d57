import type { Position } from '@westerly/core';
import { OVER_AMERICA } from '../harness/camera.ts';
import { MARKED } from './dataset.ts';

/** A dot, with an index into `PALETTE`. */
export interface Mark {
  readonly position: Position;
  readonly color: number;
  readonly label?: string;
}

/** CSS pixels. */
export const DOT_SIZE = 6;
const SYLLABLES = [
  'an',
  'ber',
  'co',
  'dal',
  'en',
  'fur',
  'go',
  'ham',
  'is',
  'kir',
  'lo',
  'mar',
  'no',
  'ost',
  'pol',
  'ri',
  'sta',
  'vik',
];
const GOLDEN_ANGLE = 137.50776405;

/** A different name for each index, of four syllables. */
function nameOf(index: number): string {
  const count = SYLLABLES.length;
  const name = [0, 1, 2, 3].map((place) => SYLLABLES[Math.floor(index / count ** place) % count]).join('');
  return name[0].toUpperCase() + name.slice(1);
}

/** Named places on the ground, spread evenly over the globe, in an order that has nothing to do with where. */
export function places(count: number): Mark[] {
  return Array.from({ length: count }, (_, index) => {
    const step = (index * 104_729) % count;
    const latitude = (Math.asin((2 * step + 1) / count - 1) * 180) / Math.PI;
    return {
      position: [((step * GOLDEN_ANGLE) % 360) - 180, latitude],
      color: index % MARKED,
      label: nameOf(index),
    };
  });
}

/** Aircraft at 10 km, all in sight, `east` degrees from where they start. The last is the marked one. */
export function fleet(count: number, east: number): Mark[] {
  const [longitude, latitude] = OVER_AMERICA.center;
  const marks = Array.from({ length: count - 1 }, (_, index): Mark => {
    const radius = 16 * Math.sqrt(index / count);
    const angle = (index * GOLDEN_ANGLE * Math.PI) / 180;
    return {
      position: [
        longitude + east + 1.5 * radius * Math.cos(angle),
        latitude + radius * Math.sin(angle),
        10_000,
      ],
      color: index % MARKED,
    };
  });
  return [...marks, { position: [longitude + 6 * east, latitude, 40_000], color: MARKED }];
}
