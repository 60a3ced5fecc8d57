import { PolygonShape } from '@westerly/editor';
import { write } from '@westerly/formats';
import { expect, test } from 'vitest';

test('contours are exported as their lines', async () => {
  const shape = new PolygonShape({
    graph: {
      nodes: [
        [0, [0, 0]],
        [1, [0, 0.01]],
        [2, [0.01, 0.01]],
      ],
      edges: [
        [0, 1],
        [1, 2],
      ],
    },
  });
  const { text, warnings } = await write([shape], 'geojson');
  expect(JSON.parse(text).features.map(({ geometry }) => geometry)).toEqual([
    {
      type: 'LineString',
      coordinates: [
        [0, 0],
        [0, 0.01],
        [0.01, 0.01],
      ],
    },
  ]);
  expect(warnings).toEqual([]);
});
