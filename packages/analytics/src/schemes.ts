// Named ramps, as the evenly spaced control colours of a cubic B-spline: far smaller than their full tables.
// The first six are fitted to the published ramps, and the others are ColorBrewer's own. Credits: docs/analytics.md.
import { packChannels, type PackedColor } from '@westerly/core/internal';

export const SEQUENTIAL = {
  viridis:
    '440154 49196b 482d7d 424086 3b528c 33638e 2c728e 26818e 20908d 1d9f89 25ae81 3cbc74 5cc965 81d44b aadc36 d6e20f fde725',
  magma: '000004 0b0c29 2d1365 510d81 712281 932a82 b6377b d9426c f35e5a fd885d feaf77 fed697 fcfdbf',
  inferno:
    '000004 070720 210f4d 3c0669 57106e 70196f 8a226a a22b63 bc3654 d14546 e55830 f17122 fb8c03 fbab0a fdc930 ebeb64 fcffa4',
  plasma:
    '0d0887 2a0493 3a059a 4d02a2 5d01a6 6e00a9 7e01a8 8d0ba5 9c179e a92396 b62f8c c13b82 cb4778 d5536f dd5f65 e66c5c ed7853 f3864a f89441 fca438 feb22e fdc429 fcd420 f6e62b f0f921',
  cividis: '002051 002f6e 213e6d 3b4d6e 595d6d 6d6b70 807c75 908c78 a39c79 bbaf72 d4c165 f2d552 fdea45',
  turbo:
    '23171b 4a3094 4c4cce 4669f3 3887fb 2ca3f5 25bde2 24d4ca 2de5ae 3ef493 56fc79 74ff63 94fb50 b7f341 d3e436 efd22d ffb927 ffa022 ff811d fe6519 e44712 cc2e0e af1904 950b00 900c00',
  blues: 'f7fbff deebf7 c6dbef 9ecae1 6baed6 4292c6 2171b5 08519c 08306b',
  greys: 'ffffff f0f0f0 d9d9d9 bdbdbd 969696 737373 525252 252525 000000',
  yellowGreenBlue: 'ffffd9 edf8b1 c7e9b4 7fcdbb 41b6c4 1d91c0 225ea8 253494 081d58',
  yellowOrangeRed: 'ffffcc ffeda0 fed976 feb24c fd8d3c fc4e2a e31a1c bd0026 800026',
};

export const DIVERGING = {
  blueRed: '053061 2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b 67001f',
  brownGreen: '543005 8c510a bf812d dfc27d f6e8c3 f5f5f5 c7eae5 80cdc1 35978f 01665e 003c30',
  spectral: '5e4fa2 3288bd 66c2a5 abdda4 e6f598 ffffbf fee08b fdae61 f46d43 d53e4f 9e0142',
};

/** The uniform cubic B-spline's weight for a control point at a distance, in steps. */
function weightAt(distance: number): number {
  return (Math.max(2 - distance, 0) ** 3 - 4 * Math.max(1 - distance, 0) ** 3) / 6;
}

/** A scheme's colour for a fraction from 0 to 1. */
export function splineThrough(scheme: string): (fraction: number) => PackedColor {
  const colors = scheme.split(' ');
  const last = colors.length - 1;
  const channels = [0, 2, 4].map((digit) => {
    const levels = colors.map((color) => parseInt(color.slice(digit, digit + 2), 16));
    // A mirrored point past each end makes the curve start and stop on the end colours.
    return [2 * levels[0] - levels[1], ...levels, 2 * levels[last] - levels[last - 1]];
  });
  return (fraction) =>
    packChannels(
      channels.map((levels) =>
        levels.reduce((sum, level, i) => sum + level * weightAt(Math.abs(fraction * last + 1 - i)), 0),
      ),
    );
}
