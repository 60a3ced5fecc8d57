import { expect, test } from 'vitest';
import { loadGeoid } from './geoid.js';

// From PROJ's egm96_15.gtx, through cct: a summit, the lowest and highest places, both sides of 180°, and the last sample.
test.each([
  [6.8652, 45.8326, 51.5327],
  [78.75, 4.75, -106.9911],
  [147.25, -8.25, 85.3909],
  [-179.9, -16.3, 52.0554],
  [179.9, -16.3, 52.7314],
  [286.01, 40.75, -32.6617],
  [179.75, -90, -29.5338],
])('sea level at %d, %d is within a centimetre of EGM96', async (longitude, latitude, metres) => {
  const geoid = await loadGeoid();
  expect(Math.abs(geoid.heightAt([longitude, latitude, 1000]) - metres)).toBeLessThanOrEqual(0.0101);
});

test('what is no position is refused', async () => {
  const geoid = await loadGeoid();
  expect(() => geoid.heightAt([0, 91])).toThrow(RangeError);
  expect(() => geoid.heightAt('8,47' as never)).toThrow(TypeError);
});
