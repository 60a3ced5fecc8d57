import { AnalyticSurface } from 'westerly/analytics';
import { Grid, RenderableLayer, WorldWindow, type Position } from 'westerly/core';
import { ShapeEditor } from 'westerly/editor';
import { read } from 'westerly/formats';
import { CappedCylinder, Path, Placemark, SurfaceCircle } from 'westerly/shapes';
import { openImagery, openTerrain, VectorFeature, VectorTileLayer } from 'westerly/sources';
import { Popup } from 'westerly/widgets';

const beside = (name: string): URL => new URL(name, location.href);

async function readOnDemand(): Promise<string[]> {
  const names = [
    'fields-utm.shp.zip',
    'layers.gpkg',
    'point.parquet',
    'parcels.esri.json',
    'jpeg.tif',
    'coding-zstd.tif',
    'series-hdf5.nc',
  ];
  const results = await Promise.all(names.map((name) => read(beside(name))));
  return results.map(({ format, shapes, grids }) => `${format} ${shapes.length} ${grids.length}`);
}

async function drawAndPick(container: HTMLElement | string): Promise<object> {
  // Terrain needs Cesium's workers, and the base imagery its assets.
  const terrain = new Grid({ sector: [9, 44, 11, 46], width: 2, height: 2, values: [500, 500, 500, 500] });
  const wwd = new WorldWindow(container, { terrain, imagery: await openImagery(beside('orange.tif').href) });
  wwd.layers.add(
    new VectorTileLayer({ url: beside('fields.pmtiles').href, style: { interiorColor: 'white' } }),
  );
  const failure = new Promise<never>((_, reject) => wwd.on('error', ({ error }) => reject(error)));
  const layer = wwd.layers.add(new RenderableLayer());
  const circle = layer.add(
    new SurfaceCircle({ center: [10, 45], radius: 5e5, attributes: { interiorColor: '#ff0000' } }),
  );
  const { shapes } = await read('lon,lat\n16,45\n', { name: 'points.csv' });
  layer.addAll([
    ...shapes,
    new Path({
      positions: [
        [-5, 38, 1e5],
        [-5, 52, 1e5],
      ],
      pathType: 'greatCircle',
      attributes: { outlineColor: 'lime', outlineWidth: 8, outlineDashes: [500, 1] },
    }),
    new CappedCylinder({
      center: [25, 45],
      outerRadius: 2e5,
      upperAltitude: 1e5,
      attributes: { interiorColor: 'blue', enableLighting: false },
    }),
    new Placemark({
      position: [10, 55],
      size: 20,
      attributes: { interiorColor: 'yellow' },
      label: '      ',
      labelStyle: { backgroundColor: 'cyan', offset: { x: 20, y: 0 } },
    }),
    new AnalyticSurface({
      sector: [7, 32, 13, 37],
      width: 2,
      height: 2,
      values: [0, 0, 0, 0],
      altitude: 1e5,
      ramp: ['magenta', 'magenta'],
    }),
  ]);
  await wwd.goTo({ center: [10, 45], range: 5e6 });
  await Promise.race([wwd.idle(), failure]);

  const colorAt = (position: Position, right = 0): string => {
    const { x, y } = wwd.toScreen(position) ?? { x: 0, y: 0 };
    const gl = wwd.canvas.getContext('webgl2') as WebGL2RenderingContext;
    const pixel = new Uint8Array(4);
    gl.readPixels(x + right, wwd.canvas.height - y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return Array.from(pixel.subarray(0, 3), (level) => level.toString(16).padStart(2, '0')).join('');
  };
  const pixels = await new Promise((resolve) => {
    wwd.on('frame', () =>
      resolve({
        ground: colorAt([10, 45]),
        line: colorAt([-5, 42, 1e5]),
        mesh: colorAt([25, 45, 1e5]),
        dot: colorAt([10, 55]),
        label: colorAt([10, 55], 35),
        grid: colorAt([10, 34.5, 1e5]),
        imagery: colorAt([22, 36]),
        vectorTile: colorAt([-1, 36]),
      }),
    );
    wwd.redraw();
  });
  const picked = wwd.pick({ x: 160, y: 120 })[0]?.object === circle;
  const feature = wwd.pick(wwd.toScreen([-1, 36]) ?? { x: 0, y: 0 })[0]?.object;
  const popup = new Popup(wwd);
  popup.open({
    anchor: [-1, 36],
    content: feature instanceof VectorFeature ? feature.properties : 'No feature',
  });
  const heights = await (
    await openTerrain(beside('heights.tif').href, { geoid: false })
  ).sampleElevations([[10, 45]]);
  const editor = new ShapeEditor(wwd, circle);
  await wwd.idle();
  editor.armed = true;
  return {
    pixels,
    picked,
    // It has no place unless its styles have come with it.
    popup: {
      text: popup.element.innerText.match(/\w+/g),
      position: getComputedStyle(popup.element).position,
    },
    heights,
    read: shapes.length,
    formats: await readOnDemand(),
    editable: editor.controlPoints.length > 0,
  };
}

/** Uses every package, and leaves what it found for the test. */
export function check(container: HTMLElement | string): void {
  const outcome = drawAndPick(container).catch((error: Error) => ({ error: error.message }));
  Object.assign(window, { outcome });
}
