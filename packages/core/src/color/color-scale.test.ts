import { expect, test } from 'vitest';
import { ColorScale } from './color-scale.js';

const ramp = ['#000000', '#c8c8c8'];

test('a linear scale blends in proportion, and holds its ends beyond the range', () => {
  const scale = new ColorScale({ ramp, range: [10, 30] });
  expect([-5, 10, 15, 20, 30, Infinity].map((value) => scale.colorAt(value))).toEqual([
    '#000000ff',
    '#000000ff',
    '#323232ff',
    '#646464ff',
    '#c8c8c8ff',
    '#c8c8c8ff',
  ]);
  expect(scale.colorAt(NaN)).toBeUndefined();
  expect(scale.ticks()).toEqual([10, 15, 20, 25, 30]);
});

test('a logarithmic scale gives each power of ten an equal share', () => {
  const scale = new ColorScale({ ramp, range: [1, 10_000], rampScale: 'logarithmic' });
  expect([10, 100].map((value) => scale.colorAt(value))).toEqual(['#323232ff', '#646464ff']);
  expect(scale.ticks()).toEqual([1, 10, 100, 1000, 10_000]);
});

test('times a second apart are told apart, which single precision could not do', () => {
  const noon = Date.UTC(2024, 0, 1, 12);
  expect(new ColorScale({ ramp, range: [noon, noon + 2000] }).colorAt(noon + 1000)).toBe('#646464ff');
  const classes = new ColorScale({ ramp: { breaks: [noon], colors: ['red', 'blue'] } });
  expect([noon - 1, noon].map((time) => classes.colorAt(time))).toEqual(['#ff0000ff', '#0000ffff']);
});

test('a range of one value gives the middle colour', () => {
  expect(new ColorScale({ ramp, range: [3, 3] }).colorAt(3)).toBe('#646464ff');
});

test('bad options are named', () => {
  expect(() => new ColorScale({ ramp: 'virdis' })).toThrow(/ramp must be one of .*'viridis'.*"virdis"/);
  expect(() => new ColorScale({ range: [2, 1] })).toThrow(/range/);
  expect(() => new ColorScale({ rang: [1, 2] })).toThrow(/no option "rang"/);
});
