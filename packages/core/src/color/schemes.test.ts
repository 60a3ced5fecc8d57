import { expect, test } from 'vitest';
import { readRamp } from './ramp.js';

const hexOf = (color) =>
  [0, 8, 16].map((shift) => ((color >>> shift) & 255).toString(16).padStart(2, '0')).join('');

// The ends that matplotlib, ColorBrewer and D3 publish.
test.each([
  ['viridis', '440154', 'fde725'],
  ['magma', '000004', 'fcfdbf'],
  ['inferno', '000004', 'fcffa4'],
  ['plasma', '0d0887', 'f0f921'],
  ['cividis', '002051', 'fdea45'],
  ['turbo', '23171b', '900c00'],
  ['blues', 'f7fbff', '08306b'],
  ['greys', 'ffffff', '000000'],
  ['yellowGreenBlue', 'ffffd9', '081d58'],
  ['yellowOrangeRed', 'ffffcc', '800026'],
  ['blueRed', '053061', '67001f'],
  ['brownGreen', '543005', '003c30'],
  ['spectral', '5e4fa2', '9e0142'],
])('%s runs from %s to %s, and is opaque', (name, low, high) => {
  const { colors } = readRamp(name);
  expect([hexOf(colors[0]), hexOf(colors.at(-1))]).toEqual([low, high]);
  expect(colors.every((color) => color >>> 24 === 255)).toBe(true);
});
