import { AnalyticSurface } from '@westerly/analytics';
import { Grid } from '@westerly/core';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';

// A window on a graphics card is multisampled, and the other tests' windows are not.
test('with multisampling, the ground does not speckle through faces that are seen edge-on', async () => {
  const { wwd, layer, look } = openGlobe({ width: 320, height: 240 });
  wwd.scene.msaaSamples = 4;
  const rough = (_, i) => (((i % 1000) * 7919 + Math.floor(i / 1000) * 104_729) % 97) / 97;
  const values = Float32Array.from({ length: 1000 * 501 }, rough);
  layer.add(
    new AnalyticSurface({
      values: new Grid({ sector: [0, -90, 359.64, 90], width: 1000, height: 501, values }),
      ramp: ['red', 'red'],
      altitude: 20e3,
      verticalScale: 60e3,
      drawShadow: false,
      attributes: { drawOutline: false, enableLighting: false },
    }),
  );
  const picture = await look({ center: [-1, 20], range: 2e6, tilt: 25, heading: 70 });
  expect(picture.count('red', 24)).toBe(320 * 240);
});
