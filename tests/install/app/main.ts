import { AnalyticSurface } from 'westerly/analytics';
import { Grid, RenderableLayer, WorldWindow } from 'westerly/core';
import { ShapeEditor } from 'westerly/editor';
import { read } from 'westerly/formats';
import { SurfaceCircle } from 'westerly/shapes';

async function drawAndPick(): Promise<object> {
  // Terrain needs Cesium's workers, and the imagery its assets.
  const terrain = new Grid({ sector: [9, 44, 11, 46], width: 2, height: 2, values: [500, 500, 500, 500] });
  const wwd = new WorldWindow('globe', { terrain });
  const failure = new Promise<never>((_, reject) => wwd.on('error', ({ error }) => reject(error)));
  const layer = wwd.layers.add(new RenderableLayer());
  const circle = layer.add(
    new SurfaceCircle({ center: [10, 45], radius: 5e5, attributes: { interiorColor: '#ff0000' } }),
  );
  const { shapes } = await read('lon,lat\n16,45\n', { name: 'points.csv' });
  layer.addAll([
    ...shapes,
    new AnalyticSurface({ sector: [0, 40, 1, 41], width: 2, height: 2, values: [0, 1, 2, 3] }),
  ]);
  await wwd.goTo({ center: [10, 45], range: 5e6 });
  await Promise.race([wwd.idle(), failure]);

  const pixel = new Uint8Array(4);
  await new Promise((resolve) => {
    const gl = wwd.canvas.getContext('webgl2') as WebGL2RenderingContext;
    wwd.on('frame', () => resolve(gl.readPixels(160, 120, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)));
    wwd.redraw();
  });
  const picked = wwd.pick({ x: 160, y: 120 })[0]?.object === circle;
  const editor = new ShapeEditor(wwd, circle);
  editor.armed = true;
  return { pixel: [...pixel], picked, read: shapes.length, editable: editor.controlPoints.length > 0 };
}

Object.assign(window, { outcome: drawAndPick().catch((error: Error) => ({ error: error.message })) });
