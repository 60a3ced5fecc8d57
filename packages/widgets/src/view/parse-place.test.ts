import { formatMgrs, formatUtm, UnitsFormat } from '@westerly/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectSamePlace, places } from '../../../../tests/support/geodesy.ts';
import { parsePlace } from './parse-place.js';

test.each([
  ['46.5, 8.25', [8.25, 46.5]],
  ['46.5,8.25', [8.25, 46.5]],
  ['46,5 8,25', [8.25, 46.5]],
  ['46,5; 8,25', [8.25, 46.5]],
  ['46,8', [8, 46]],
  [' (-33.5\t-70.25) ', [-70.25, -33.5]],
  ['−33.5, −70.25', [-70.25, -33.5]],
  ['geo:46.5,8.25', [8.25, 46.5]],
  ['46.5N 8.25W', [-8.25, 46.5]],
  ['46.5n8.25e', [8.25, 46.5]],
  ['S46.5 E8.25', [8.25, -46.5]],
  ['8.25°W, 46.5°N', [-8.25, 46.5]],
  ['E 8 15 N 46 30', [8.25, 46.5]],
  ['46 30 8 15', [8.25, 46.5]],
  [`46°30'36"N 8°15'18"E`, [8.255, 46.51]],
  ['46°30′N 8°E', [8, 46.5]],
  ['N 46° 30.600 W 008° 15.300', [-8.255, 46.51]],
  ['46:30:36 S / 8:15:18 W', [-8.255, -46.51]],
  ['46.5 North, 8.25 West', [-8.25, 46.5]],
  ['-0 30, -0 15', [-0.25, -0.5]],
  ['10, 350', [-10, 10]],
  ['90, 0', [0, 90]],
  // The Eiffel Tower.
  ['31U 448252 5411944', [2.2945, 48.85828]],
  ['31udq4825111943', [2.2945, 48.85828]],
])('reads %s', (text, position) => {
  expectSamePlace(parsePlace(text)!, position as [number, number], 3);
});

test.each([
  '',
  'Paris',
  '46.5',
  '-46.5',
  '46 30 8',
  '-122.4, 37.8',
  '46N 8N',
  '8E 9W',
  '46, 400',
  '46°70′N 8°E',
  '1 '.repeat(1e5),
])('refuses what is no place, or could be two: %#', (text) => expect(parsePlace(text)).toBeUndefined());

test('reads back whatever the read-out writes', () => {
  const degrees = new UnitsFormat({ angleDecimals: 5 });
  const dms = new UnitsFormat({ dms: true, angleDecimals: 1 });
  fc.assert(
    fc.property(places(), (place) => {
      for (const text of [degrees.position(place), dms.position(place), formatUtm(place), formatMgrs(place)])
        expectSamePlace(parsePlace(text)!, place, 3);
    }),
  );
});
