import { SurfacePolygon } from '@westerly/shapes';
import { expect, test, vi } from 'vitest';
import { write } from '../write.js';

/** A comb whose teeth reach east across 180°, each with a hole in its tip and one in the back behind it. */
function comb(teeth) {
  const step = 60 / teeth;
  const outer = [
    [170, 60],
    [170, 0],
  ];
  const holes = [];
  for (let i = 0; i < teeth; i++) {
    const at = (x, share) => [x, (i + share) * step];
    outer.push(at(-175, 0), at(-175, 0.5), at(175, 0.5), at(175, 1));
    for (const x of [-178, 172]) holes.push([at(x, 0.1), at(x + 1, 0.1), at(x, 0.4)]);
  }
  return new SurfacePolygon({ boundaries: [outer, ...holes], pathType: 'linear' });
}

test('each tip that 180° cuts off is a polygon with its own hole', async () => {
  const { text } = await write([comb(400)], 'geojson');
  const polygons = JSON.parse(text).features[0].geometry.coordinates;
  const tips = polygons.filter(([outer]) => outer[0][0] < 0);
  expect([tips.length, polygons.length]).toEqual([400, 401]);
  const toothOf = (ring) => Math.floor((Math.min(...ring.map(([, y]) => y)) * 400) / 60 + 1e-6);
  expect(tips.map((rings) => rings.map(toothOf)).sort((a, b) => a[0] - b[0])).toEqual(
    tips.map((_, i) => [i, i]),
  );
  expect(polygons.find(([outer]) => outer[0][0] > 0)).toHaveLength(401);
});

test.each(['geojson', 'kml', 'shapefile'])(
  'writing one such polygon as %s can be aborted',
  async (format) => {
    const shape = comb(400);
    const controller = new AbortController();
    let readings = 0;
    // The pacer reads the clock at each chance to stop.
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => {
      if (++readings === 100) controller.abort(new Error('Enough'));
      return 0;
    });
    await expect(write([shape], format, { signal: controller.signal })).rejects.toThrow('Enough');
    clock.mockRestore();
  },
);
