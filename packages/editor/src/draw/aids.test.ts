import { interpolate } from '@westerly/core';
import { expect, test } from 'vitest';
import { square } from '../../../../tests/support/shapes.js';
import { traceBetween } from './tracing.js';
import { parseSegment } from './typed-segment.js';

test.each([
  ['250', { length: 250_000, bearing: undefined }],
  ['250m<45', { length: 250, bearing: 45 }],
  ['1,5 KM 270.5°', { length: 1500, bearing: 270.5 }],
  ['.5nmi@-30', { length: 926, bearing: -30 }],
  ['100ft<', { length: 30.48, bearing: undefined }],
  ['0<45', undefined],
  ['5 constructor', undefined],
  ['1.2.3', undefined],
  ['5<45<3', undefined],
])('typing %s', (text, segment) => expect(parseSegment(text, 'km')).toEqual(segment));

test('a trace takes the shorter way round a ring, and the only way along a line', () => {
  const positions = square(179.5, 60, 1);
  const on = (edge, share) => interpolate(positions[edge], positions[(edge + 1) % 4], share);
  const trace = (closed, from, to) => traceBetween([{ positions, closed }], from, to, 0.01);
  expect(trace(true, on(0, 0.5), on(3, 0.5))).toEqual([positions[0]]);
  expect(trace(true, on(3, 0.9), on(1, 0.1))).toEqual([positions[0], positions[1]]);
  expect(trace(true, on(1, 0.8), on(1, 0.2))).toEqual([]);
  expect(trace(true, positions[1], positions[2])).toEqual([]);
  expect(trace(false, positions[3], on(0, 0.1))).toEqual([positions[2], positions[1]]);
  expect(trace(true, [180, 60.5], on(2, 0.5))).toEqual([]);
});
