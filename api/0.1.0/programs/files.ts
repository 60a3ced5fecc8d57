// Reading, writing, contouring and saving, with a savable renderable of the program's own.
import { createIsolines } from 'westerly/analytics';
import { RenderableLayer, type Renderable } from 'westerly/core';
import { read, ReadError, restoreScene, saveScene, write } from 'westerly/formats';
import { Placemark, SurfacePolygon } from 'westerly/shapes';
import { near, same } from './support.js';

class Beacon implements Renderable {
  readonly kind = 'Beacon';
  readonly range: number;
  constructor({ range }: { range: number }) {
    this.range = range;
  }
  toOptions(): { range: number } {
    return { range: this.range };
  }
  render(): void {}
}

const FIELD = {
  type: 'Feature',
  properties: { name: 'Field', crop: 'rye' },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [8, 46],
        [9, 46],
        [9, 47],
        [8, 46],
      ],
    ],
  },
};

export default async function (): Promise<void> {
  const { format, shapes, warnings } = await read(new Blob([JSON.stringify(FIELD)]));
  same(
    'read',
    [format, shapes[0] instanceof SurfacePolygon, shapes[0].properties.crop, warnings],
    ['geojson', true, 'rye', []],
  );
  for (const other of ['geojson', 'kml'] as const) {
    const back = await read((await write(shapes, other)).text);
    same(`through ${other}`, [back.format, back.shapes[0].properties.name], [other, 'Field']);
  }

  const [pin] = (
    await read('a;b\n45,5;10,5\n', { name: 'a.csv', decimal: ',', columns: { latitude: 'a', longitude: 1 } })
  ).shapes;
  same('table', pin instanceof Placemark && pin.position.slice(0, 2), [10.5, 45.5]);
  const refusal: unknown = await read('{"type":', { format: 'geojson' }).catch((error: unknown) => error);
  same('refused', refusal instanceof ReadError && refusal.code, 'malformed');

  const raster = 'ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 1\n0 10\n0 10\n';
  const [grid] = (await read(raster, { crs: 4326, geoid: false })).grids;
  near('isoline', createIsolines(grid, { levels: [5] })[0].positions[0][0], 0.5, 1e-6);

  const layer = new RenderableLayer({ name: 'Work', opacity: 0.5 });
  layer.addAll([...shapes, new Beacon({ range: 9 })]);
  const kinds = { Beacon };
  const [restored] = (await restoreScene((await saveScene(layer, { kinds })).text, { kinds })).layers;
  const [, beacon] = restored;
  same(
    'restored',
    [restored.name, restored.opacity, beacon instanceof Beacon && beacon.range],
    ['Work', 0.5, 9],
  );
}
