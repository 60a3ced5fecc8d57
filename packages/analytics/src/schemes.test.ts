import { rgb } from 'd3-color';
import * as d3 from 'd3-scale-chromatic';
import { expect, test } from 'vitest';
import { readRamp } from './ramp.js';

const reversed = (ramp) => (fraction) => ramp(1 - fraction);

// The first four references are tables of 256 steps, so they are read at those steps.
test.each([
  ['viridis', d3.interpolateViridis, 2],
  ['magma', d3.interpolateMagma, 2],
  ['inferno', d3.interpolateInferno, 2],
  ['plasma', d3.interpolatePlasma, 2],
  ['cividis', d3.interpolateCividis, 2],
  ['turbo', d3.interpolateTurbo, 2],
  ['blues', d3.interpolateBlues, 1],
  ['greys', d3.interpolateGreys, 1],
  ['yellowGreenBlue', d3.interpolateYlGnBu, 1],
  ['yellowOrangeRed', d3.interpolateYlOrRd, 1],
  ['blueRed', reversed(d3.interpolateRdBu), 1],
  ['brownGreen', d3.interpolateBrBG, 1],
  ['spectral', reversed(d3.interpolateSpectral), 1],
])("%s follows D3's ramp, and has its very ends", (name, reference, levels) => {
  const { colors } = readRamp(name);
  const errors = Array.from({ length: 256 }, (_, step) => {
    const { r, g, b } = rgb(reference(step / 255));
    const color = colors[Math.round((step / 255) * (colors.length - 1))];
    return Math.max(...[r, g, b, 255].map((level, i) => Math.abs(level - ((color >>> (8 * i)) & 255))));
  });
  expect(Math.max(...errors)).toBeLessThanOrEqual(levels);
  expect([errors[0], errors[255]]).toEqual([0, 0]);
});
