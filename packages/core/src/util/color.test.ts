import { rgb } from 'd3-color';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectNear, numbers } from '../../../../tests/support/geodesy.js';
import { alphaOf, fadeColor, formatColor, mixColors, packColor, parseColor } from './color.js';

const byte = fc.integer({ min: 0, max: 255 });
const colors = fc.tuple(byte, byte, byte, byte).map((bytes) => packColor(...bytes));

describe('colours', () => {
  it.each([
    ['white', '#ffffffff'],
    [' RebeccaPurple ', '#663399ff'],
    ['#e4572e80', '#e4572e80'],
    ['#f008', '#ff000088'],
    ['rgb(1 2 3 / 50%)', '#01020380'],
    ['rgba(1, 2, 3, 0.2)', '#01020333'],
    ['rgb(100%, 0%, 0%)', '#ff0000ff'],
    ['rgb(127.6 0.4 300)', '#8000ffff'],
    ['hsl(120deg 100% 25%)', '#008000ff'],
    ['transparent', '#00000000'],
    ['#ff000000', '#ff000000'],
    ['rgb(0 255 0 / 0)', '#00ff0000'],
    ['hsla(240, 100%, 50%, 0)', '#0000ff00'],
  ])('reads %s', (css, hex) => {
    expect(formatColor(parseColor('color', css))).toBe(hex);
  });

  it.each([
    '',
    'reddish',
    '#12345',
    'rgb(1 2)',
    'rgb(1 2 3 / half)',
    'rgb(1 2 3 4 5)',
    'rgb(1,,3)',
    'rgb(1 2 3 /)',
    'rgb(0x10 2 3)',
    'hsl(5% 5% 5%)',
    'constructor',
  ])('refuses "%s"', (css) => {
    expect(() => parseColor('outlineColor', css)).toThrow(/outlineColor must be a CSS colour/);
  });

  it('agrees with D3 on hsl() and on percentages', () => {
    const percent = fc.integer({ min: -20, max: 120 });
    fc.assert(
      fc.property(fc.integer({ min: -720, max: 720 }), percent, percent, (first, second, third) => {
        const [saturation, lightness] = [second, third].map((share) => Math.min(Math.max(share, 0), 100));
        for (const css of [
          `hsl(${first}, ${saturation}%, ${lightness}%)`,
          `rgb(${first}%, ${second}%, ${third}%)`,
        ]) {
          const { r, g, b } = rgb(css);
          const color = parseColor('color', css);
          [r, g, b].forEach((level, i) =>
            expectNear((color >>> (8 * i)) & 255, Math.min(Math.max(level, 0), 255), 0.500001),
          );
        }
      }),
    );
  });

  it('packs red into the lowest byte', () => {
    expect(packColor(0x11, 0x22, 0x33, 0xff)).toBe(0xff332211);
  });

  it('reads back what it writes', () => {
    fc.assert(fc.property(colors, (color) => parseColor('color', formatColor(color)) === color));
  });

  it('mixes and fades channel by channel', () => {
    expect(formatColor(mixColors(packColor(0, 100, 200, 255), packColor(100, 100, 0, 55), 0.25))).toBe(
      '#196496cd',
    );
    fc.assert(
      fc.property(colors, colors, numbers(0, 1), (from, to, opacity) => {
        expect([mixColors(from, to, 0), mixColors(from, to, 1)]).toEqual([from, to]);
        const faded = fadeColor(from, opacity);
        expect(formatColor(faded).slice(0, 7)).toBe(formatColor(from).slice(0, 7));
        expectNear(alphaOf(faded), alphaOf(from) * opacity, 0.5);
      }),
    );
  });
});
