// A later Cesium may drop or change any undocumented member. Here the real one is damaged in those ways.
import { Placemark, SurfaceCircle } from '@westerly/shapes';
import * as Cesium from 'cesium';
import { expect, onTestFinished, test } from 'vitest';
import { attachTo, openViewer } from '../support/plain-host.ts';
import { fill } from '../support/shapes.ts';
import { addTileset, hillSite, TILE_GREY } from '../support/tiles.ts';

const DRAPED = /surface shapes are not drawn/;
const RAISED = /placemarks.* are not drawn/;

function change(owner, name, replace) {
  const original = Object.getOwnPropertyDescriptor(owner, name);
  if (replace) owner[name] = replace(original.value);
  else Reflect.deleteProperty(owner, name);
  onTestFinished(() => void Object.defineProperty(owner, name, original));
}

/** Makes a method throw whenever `when` says so, and act as before otherwise. */
const throwing =
  (when = () => true) =>
  (method) =>
    function (...parameters) {
      if (when(this, ...parameters)) throw new TypeError('changed in this release');
      return method.apply(this, parameters);
    };

const isGlobeCommand = (command) => command.pass === Cesium.Pass.GLOBE;
const hasImages = (provider) => provider._quadtree._tilesToRender.some(({ data }) => data.imagery.length > 0);

test.each([
  [
    'a member of both is missing',
    () => change(Cesium.Texture.prototype, 'copyFrom'),
    [DRAPED, RAISED],
    /Texture.prototype.copyFrom not found/,
  ],
  [
    'a member for draping is missing',
    () => change(Cesium.Texture.prototype, 'generateMipmap'),
    [DRAPED],
    /generateMipmap not found/,
  ],
  [
    'making an empty buffer throws',
    () =>
      change(
        Cesium.Buffer,
        'createVertexBuffer',
        throwing((_, { typedArray }) => !typedArray),
      ),
    [RAISED],
    /changed in/,
  ],
  [
    'writing a texture throws',
    () => change(Cesium.Texture.prototype, 'copyFrom', throwing()),
    [DRAPED],
    /changed in/,
  ],
  [
    'the globe throws on a lent image',
    () => change(Cesium.GlobeSurfaceTileProvider.prototype, 'endUpdate', throwing(hasImages)),
    [DRAPED],
    /changed in/,
  ],
  [
    'a command throws only when Cesium draws it',
    () =>
      change(
        Cesium.Context.prototype,
        'draw',
        throwing((_, command) => !isGlobeCommand(command) && 'u_eyeHigh' in (command.uniformMap ?? {})),
      ),
    [RAISED],
    /changed in/,
  ],
])("when %s, the host's loop goes on and one error says what is lost", async (_, damage, losses, cause) => {
  damage();
  const viewer = openViewer();
  const { layer, errors, look } = attachTo(viewer);
  layer.add(new SurfaceCircle({ center: [10, 45], radius: 5e5, attributes: fill('red') }));
  layer.add(new Placemark({ position: [25, 45], size: 20, attributes: fill('lime') }));
  await look({ center: [10, 45], range: 6e6 });
  const picture = await look({ range: 5e6 });

  expect(viewer.useDefaultRenderLoop).toBe(true);
  expect(picture.count('ground', 8)).toBeGreaterThan(20_000);
  expect(picture.count('red') > 100).toBe(!losses.includes(DRAPED));
  expect(picture.count('lime') > 100).toBe(!losses.includes(RAISED));
  expect(errors).toHaveLength(1);
  const { message } = errors.pop();
  expect(message).toContain(`Cesium ${Cesium.VERSION} failed`);
  expect(message).toMatch(cause);
  expect([DRAPED, RAISED].filter((loss) => loss.test(message))).toEqual(losses);
});

test('a fault that passes costs only its frame', async () => {
  let faults = 1;
  change(
    Cesium.GlobeSurfaceTileProvider.prototype,
    'endUpdate',
    throwing((provider) => hasImages(provider) && faults-- > 0),
  );
  const { layer, errors, look } = attachTo(openViewer());
  layer.add(new SurfaceCircle({ center: [10, 45], radius: 5e5, attributes: fill('red') }));
  expect((await look({ center: [10, 45], range: 6e6 })).count('red')).toBeGreaterThan(100);
  expect(errors.splice(0)).toHaveLength(1);
});

test("when a tile's triangles cannot be read, the host's tiles are still drawn, and one error says so", async () => {
  change(Cesium.Buffer.prototype, 'getBufferData', throwing());
  const viewer = openViewer();
  viewer.scene.globe.show = false;
  const site = hillSite();
  await addTileset(viewer.scene, site);
  const { wwd, layer, errors, look } = attachTo(viewer);
  layer.add(new Placemark({ position: site.at(0, 0), label: 'Hut' }));
  await look({ center: site.on(0, 0), range: 300 });
  expect(() => wwd.toPosition({ x: 120, y: 90 })).not.toThrow();

  expect((await look()).count(TILE_GREY)).toBeGreaterThan(40_000);
  expect(viewer.useDefaultRenderLoop).toBe(true);
  expect(errors.splice(0).map(({ message }) => message)).toEqual([
    expect.stringMatching(/3D Tiles are not ground.*changed in/),
  ]);
});

test("when the globe's shader cannot be rewritten, the host's loop goes on, and drapes are shaded", async () => {
  change(
    Cesium.ShaderSource,
    'replaceMain',
    throwing((_, source, name) => name.startsWith('westerly')),
  );
  const viewer = openViewer();
  const { wwd, layer, errors, look } = attachTo(viewer);
  wwd.shadeDraped = false;
  layer.add(new SurfaceCircle({ center: [10, 45], radius: 5e5, attributes: fill('red') }));
  expect((await look({ center: [10, 45], range: 6e6 })).count('red')).toBeGreaterThan(100);
  expect(viewer.useDefaultRenderLoop).toBe(true);
  expect(errors.splice(0).map(({ message }) => message)).toEqual([
    expect.stringMatching(/shadeDraped has no effect.*changed in/),
  ]);
});
