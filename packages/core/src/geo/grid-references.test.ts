import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rows } from '../../../../tests/fixtures/grid-references.json';
import { distanceBetween } from './geodesy.js';
import { formatMgrs, parseMgrs } from './mgrs.js';
import { formatUtm, parseUtm } from './utm.js';

test('UTM and UPS agree with GeoConvert to a millimetre, both ways', () => {
  for (const [position, utm] of rows) {
    const [, zone, hemisphere, easting, northing] = /^(\d*)(\w+) (\S+) (\S+)$/.exec(utm);
    const words = formatUtm(position, { decimals: 4 }).split(' ');
    expect(words.slice(0, 2), `${position}`).toEqual([`${Number(zone) || 'UPS'}`, hemisphere]);
    expect(Math.hypot(words[2] - easting, words[4] - northing), `${position}`).toBeLessThan(0.001);
    expect(distanceBetween(parseUtm(utm), position), utm).toBeLessThan(0.001);
  }
});

test('MGRS agrees with GeoConvert to the letter, and reads as the middle of the square', () => {
  for (const [position, , mgrs, middle] of rows) {
    expect(formatMgrs(position, { spaces: false }), `${position}`).toBe(mgrs);
    expect(distanceBetween(parseMgrs(mgrs), middle), mgrs).toBeLessThan(0.001);
  }
});

test('the examples in the manual', () => {
  const tower = [2.2945, 48.8583];
  expect(formatUtm(tower)).toBe('31 north 448252 E 5411944 N');
  expect(formatMgrs(tower)).toBe('31U DQ 48251 11943');
  expect(formatMgrs(tower, { digits: 2, spaces: false })).toBe('31UDQ4811');
  expect(formatMgrs(tower, { digits: 0 })).toBe('31U DQ');
});

// From GeoConvert -g.
test.each([
  [parseMgrs, '31UDQ', [2.31363799, 49.20075621]],
  [parseMgrs, ' 31u dq 48 11 ', [2.29793802, 48.85432865]],
  [parseMgrs, 'ZAH', [135, 89.36310981]],
  [parseUtm, '19s 500000 6000000', [-69, -36.1447181]],
  [parseUtm, '19H 500000mE 6000000mN', [-69, -36.1447181]],
  [parseUtm, 'Zone 19 South, 500000.0, 6000000.0', [-69, -36.1447181]],
  [parseUtm, 'Z 2000000 2000000', [0, 90]],
])('reads reference %#', (parse, text, expected) => {
  expect(distanceBetween(parse(text), expected)).toBeLessThan(0.002);
});

test.each([
  [parseUtm, '11S 400000 3800000', /"north" or "south"/],
  [parseUtm, '61 north 500000 0', /zone from 1 to 60/],
  [parseUtm, '31 north 5411944 448252', /easting from 0/],
  [parseUtm, '31C 448252 5411944', /within band C/],
  [parseUtm, '31I 448252 5411944', /without I or O/],
  [parseUtm, '48.85, 2.29', /a zone, a hemisphere/],
  [parseMgrs, '31UDQ481', /as many digits/],
  [parseMgrs, '31U DQ 4 811', /as many digits/],
  [parseMgrs, '31UJQ', /which JQ is not/],
  [parseMgrs, '31UDH', /which DH is not/],
  [parseMgrs, 'YJA', /which JA is not/],
  [parseMgrs, 'UDQ4811', /with its zone/],
  [parseMgrs, '', /a zone, a band/],
])('refuses reference %#', (parse, text, reason) => {
  expect(() => parse(text)).toThrow(reason);
});

test('whatever is written reads back to within its precision', () => {
  const degrees = (most) => fc.double({ min: -most, max: most, noNaN: true });
  const spread = (most) => fc.integer({ min: -most * 1e5, max: most * 1e5 }).map((steps) => steps / 1e5);
  const places = fc.oneof(fc.tuple(degrees(180), degrees(90)), fc.tuple(spread(180), spread(90)));
  fc.assert(
    fc.property(places, (position) => {
      expect(distanceBetween(parseUtm(formatUtm(position)), position)).toBeLessThan(0.72);
      expect(distanceBetween(parseMgrs(formatMgrs(position, { digits: 7 })), position)).toBeLessThan(0.0072);
    }),
    { numRuns: 1000 },
  );
});
