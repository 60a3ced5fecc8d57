// A window, a layer and a shape of each family: drawn, picked, changed and taken away.
import { AnalyticSurface } from 'westerly/analytics';
import {
  CappedCylinder,
  Path,
  Placemark,
  ShapeAttributes,
  SurfaceCircle,
  SurfaceObjectTileBuilder,
} from 'westerly/shapes';
import { colorAt, inWindow, near, pickedAt, same } from './support.js';

export default (): Promise<void> =>
  inWindow(async (wwd, layer) => {
    const attributes = new ShapeAttributes({ interiorColor: 'red', enableLighting: false });
    const circle = layer.add(
      new SurfaceCircle({
        center: [10, 45],
        radius: 20_000,
        attributes,
        highlightAttributes: { interiorColor: 'lime' },
      }),
    );
    const zone = new CappedCylinder({
      center: [11, 45],
      outerRadius: 15_000,
      upperAltitude: 2000,
      attributes,
    });
    const path = new Path({
      positions: [
        [9, 44.5, 500],
        [9, 45.5, 500],
      ],
      attributes: { outlineColor: 'cyan', outlineWidth: 9 },
    });
    const pin = new Placemark({
      position: [10, 45.7],
      size: 16,
      delegateOwner: 'owner',
      attributes: { interiorColor: 'yellow' },
    });
    const surface = new AnalyticSurface({
      sector: [9.8, 44.2, 10.2, 44.5],
      width: 2,
      height: 2,
      values: [7, 7, 7, 7],
      altitude: 900,
      ramp: ['magenta', 'magenta'],
    });
    layer.addAll([zone, path, pin, surface]);

    same('circle', [await colorAt(wwd, [10, 45]), pickedAt(wwd, [10, 45]) === circle], ['r', true]);
    same(
      'airspace',
      [await colorAt(wwd, [11, 45, 2000]), pickedAt(wwd, [11, 45, 2000]) === zone],
      ['r', true],
    );
    same('path', [await colorAt(wwd, [9, 45, 500]), pickedAt(wwd, [9, 45, 500]) === path], ['gb', true]);
    same('placemark', [await colorAt(wwd, [10, 45.7]), pickedAt(wwd, [10, 45.7])], ['rg', 'owner']);
    same('surface', await colorAt(wwd, [10, 44.35, 900]), 'rb');
    near('picked value', wwd.pick(wwd.toScreen([10, 44.35, 900]) ?? { x: 0, y: 0 })[0].value, 7, 1e-6);
    same('rectangle', wwd.pickRectangle({ x: 0, y: 0, width: 320, height: 240 }).length, 5);
    near('centre', wwd.toPosition({ x: 160, y: 120 })?.[1], 45, 1e-3);
    same('tiles', SurfaceObjectTileBuilder.of(wwd).tileCount > 0, true);

    let changes = 0;
    const off = circle.on('change', () => changes++);
    circle.highlighted = true;
    attributes.interiorColor = 'blue';
    same(
      'changed',
      [await colorAt(wwd, [10, 45]), await colorAt(wwd, [11, 45, 2000]), changes > 0],
      ['g', 'b', true],
    );
    off();

    await wwd.goTo(circle);
    near('framed', wwd.viewpoint.center[0], 10, 0.01);
    wwd.mode = '2d';
    same('on the map', await colorAt(wwd, [10, 45]), 'g');
    same(
      'removed',
      [layer.remove(circle), layer.has(circle), layer.size, [...layer][0] === zone],
      [true, false, 4, true],
    );
    same('gone', await colorAt(wwd, [10, 45]), '');
  });
