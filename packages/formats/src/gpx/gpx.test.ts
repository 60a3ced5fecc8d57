import { expect, test } from 'vitest';
import { fixture, messagesOf, near, partsOf } from '../../test/support.js';
import { readFeatures } from '../read-features.js';

test('segments stay apart, missing values stay missing, and times stay with their points', async () => {
  const { features, warnings } = await readFeatures(fixture('walk.gpx'), { geoid: false });
  const [ten, eleven] = [Date.UTC(2024, 2, 1, 10), Date.UTC(2024, 2, 1, 11, 0, 0, 500)];
  expect(warnings).toEqual([]);
  expect(features[2]).toMatchObject({
    name: 'Walk',
    style: { lineColor: '#8b0000ff' },
    time: { begin: ten, end: eleven },
    geometries: [
      {
        positions: [
          [8.1, 46.1, 900],
          [8.2, 46.2],
        ],
        times: [ten, ten + 600_000],
        vertexProperties: [undefined, { hr: 120 }],
      },
      {
        positions: [
          [8.3, 46.3, 950],
          [8.4, 46.4, 980],
        ],
        times: [undefined, eleven],
      },
    ],
  });
});

test('waypoints and route points keep their names, and elevations are above sea level', async () => {
  const result = await readFeatures(fixture('walk.gpx'));
  expect(result.features[0].properties).toEqual({ name: 'Hütte', description: 'Open in summer' });
  expect(partsOf(result, 'point')[0]).toMatchObject({
    position: near([8, 46.5, 1050.7], 1),
    altitudeMode: 'clampToGround',
  });
  expect(partsOf(result, 'line')[0].vertexProperties).toEqual([{ name: '001' }, undefined]);
  const flown = await readFeatures(fixture('walk.gpx'), { altitudeMode: 'absolute' });
  expect(partsOf(flown, 'line')[1].altitudeMode).toBe('absolute');
});

test('a bad point is reported, and the track goes on', async () => {
  const result = await readFeatures(`<gpx><trk><trkseg><trkpt lat="1" lon="2"><ele>high</ele></trkpt>
    <trkpt lat="" lon="2"/><TRKPT LAT=" 1,5 " LON="2"/></trkseg></trk><trkpt lat="1" lon="1"/></gpx>`);
  expect(partsOf(result, 'line')[0].positions).toEqual([
    [2, 1],
    [2, 1.5],
  ]);
  expect(messagesOf(result).join()).toMatch(/"high".*point on line 2 was skipped.*in no track/);
});
