import { restoreScene, saveScene } from '@westerly/formats';
import { SurfaceImage } from '@westerly/shapes';
import { expect, test } from 'vitest';
import { ImageFitter, PolygonShape } from '@westerly/editor';
import { openGlobe } from '../support/globe.ts';
import { mouseOn } from '../support/input.ts';
import { keyboard } from '../support/keyboard.ts';

const SECTOR = [177, 59, -177, 62];
/** An island across 180°: where its capes are, and where a poor surveyor put them. */
const TRUE_COAST = [
  [178.4, 60],
  [180.2, 59.7],
  [181.7, 60.3],
  [181.2, 61.3],
  [179.8, 60.9],
  [178.6, 61.2],
];
const DRAWN_COAST = [
  [178, 59.7],
  [180.5, 59.4],
  [182.3, 60.1],
  [180.7, 61.6],
  [179.5, 61.15],
  [177.9, 61],
];

function oldMap() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 600, height: 600 });
  const context = Object.assign(canvas.getContext('2d'), {
    fillStyle: 'blue',
    strokeStyle: 'lime',
    lineWidth: 12,
    lineJoin: 'round',
  });
  context.fillRect(0, 0, 600, 600);
  for (const [longitude, latitude] of DRAWN_COAST)
    context.lineTo((longitude - 177) * 100, (62 - latitude) * 200);
  context.closePath();
  context.stroke();
  return canvas;
}

/** The share of the true coast that shows the image's coast, and the farthest that the image's strays, in pixels. */
function measureFit(wwd, picture) {
  const samples = TRUE_COAST.flatMap((from, i) => {
    const to = TRUE_COAST[(i + 1) % TRUE_COAST.length];
    return Array.from({ length: 40 }, (_, step) =>
      wwd.toScreen(from.map((value, axis) => value + ((to[axis] - value) * step) / 40)),
    );
  });
  const missOf = ({ x, y }) => Math.min(...samples.map((sample) => Math.hypot(sample.x - x, sample.y - y)));
  return {
    covered: samples.filter((point) => picture.nameAt(point, 90) === 'lime').length / samples.length,
    stray: Math.max(...picture.find('lime').map(missOf)),
  };
}

test('a distorted coast is traced and dragged into place, undone, saved and taken up again', async () => {
  const { wwd, layer, look } = openGlobe({ width: 320, height: 300 });
  const image = layer.add(new SurfaceImage({ image: oldMap(), sector: SECTOR }));
  const fitter = new ImageFitter(wwd, image, { armed: true });
  const before = measureFit(wwd, await look({ center: [180, 60.5], range: 3.6e5 }));
  expect(before.covered).toBeLessThan(0.2);
  expect(before.stray).toBeGreaterThan(20);

  const mouse = mouseOn(wwd.canvas);
  for (const cape of [...DRAWN_COAST, DRAWN_COAST[0]]) await mouse.click(wwd.toScreen(cape));
  fitter.phase = 'fit';
  expect(image.sector).toEqual(SECTOR);
  for (const [i, cape] of DRAWN_COAST.entries()) {
    await mouse.down(wwd.toScreen(cape));
    await mouse.move(wwd.toScreen(TRUE_COAST[i]));
    expect(image.mesh).toBeDefined();
    await mouse.up();
  }
  await keyboard.press('Delete');
  expect(fitter.target.edges).toHaveLength(6);

  async function expectFitted(contour) {
    contour.visible = false;
    const { covered, stray } = measureFit(wwd, await look());
    contour.visible = true;
    expect(covered).toBe(1);
    // The line itself reaches 3 px each way.
    expect(stray).toBeLessThan(5);
  }
  await expectFitted(fitter.target);

  const { mesh } = image;
  for (let step = 0; step < 7; step++) fitter.undo();
  expect([fitter.phase, image.sector, fitter.source.visible, fitter.editor.mode]).toEqual([
    'trace',
    SECTOR,
    true,
    'draw',
  ]);
  while (fitter.redo());
  expect(image.mesh).toEqual(mesh);

  image.properties.fit = fitter.toOptions();
  fitter.armed = false;
  const { text, warnings } = await saveScene([layer], { kinds: { PolygonShape } });
  wwd.layers.remove(layer);
  const restored = await restoreScene(text, { kinds: { PolygonShape } });
  expect([warnings, restored.warnings]).toEqual([[], []]);
  const [copy, source, target] = wwd.layers.add(restored.layers[0]);
  expect([copy.mesh, source.graph, target.graph]).toEqual([mesh, fitter.source.graph, fitter.target.graph]);
  await expectFitted(target);
  const resumed = new ImageFitter(wwd, copy, { ...copy.properties.fit, source, target });
  expect(copy.mesh).toEqual(mesh);
  resumed.phase = 'trace';
  expect(copy.sector).toEqual(SECTOR);
});

test('more can be traced without losing the fit, and contours that make no warp leave the image as it was', async () => {
  const { wwd, layer, nextFrame } = openGlobe({ width: 64, height: 64 });
  const image = layer.add(new SurfaceImage({ sector: [0, 0, 2, 2] }));
  const fitter = new ImageFitter(wwd, image, { armed: true, gridSize: 3 });
  const { source, target } = fitter;
  for (const node of [
    [0.5, 1],
    [1, 1],
  ])
    source.continueStrip(node);
  fitter.phase = 'fit';
  target.move([3, 0]);
  await nextFrame();
  const close = (position) => position.map((value) => expect.closeTo(value, 7));
  expect(image.mesh.positions[0]).toEqual(close([3, 2]));

  fitter.phase = 'trace';
  source.continueStrip([1, 0.2]);
  fitter.phase = 'fit';
  expect([target.getNode(2), image.mesh.positions[0], fitter.toWarp().apply([2, 0])]).toEqual(
    [
      [4, 0.2],
      [3, 2],
      [5, 0],
    ].map(close),
  );

  const { mesh } = image;
  target.select(2);
  target.applyTransformation(() => target.getNode(1));
  fitter.update();
  expect(fitter.problem).toMatch(/from node 1 to 2 must be an edge whose length is not zero/);
  expect(image.mesh).toBe(mesh);
  expect(() => new ImageFitter(wwd, new SurfaceImage(), { layer })).toThrow('image must be placed');
});
