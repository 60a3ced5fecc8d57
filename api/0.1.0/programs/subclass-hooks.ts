// Subclasses that change what a shape does: its constructor, kind, defaults, painting and saving.
import type { DrawContext, Position } from 'westerly/core';
import { restoreScene, saveScene } from 'westerly/formats';
import { Placemark, SurfaceCircle } from 'westerly/shapes';
import type { ShapeAttributesOptions, SurfaceCircleOptions, SurfaceTileDrawContext } from 'westerly/shapes';
import { colorAt, inWindow, same } from './support.js';

interface ZoneOptions extends SurfaceCircleOptions {
  readonly priority?: number;
}

/** Keeps an option of its own from the base constructor, and stores it by hand. */
class Zone extends SurfaceCircle {
  priority: number;
  constructor({ priority = 0, ...options }: ZoneOptions = {}) {
    super(options);
    this.priority = priority;
  }
  override get kind(): string {
    return 'Zone';
  }
  override toOptions(): ZoneOptions {
    return { ...super.toOptions(), priority: this.priority };
  }
  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { ...super.defaultAttributes, interiorColor: 'red', interiorOpacity: 1 };
  }
  protected override drawGeographic(dc: DrawContext, sdc: SurfaceTileDrawContext): void {
    super.drawGeographic(dc, sdc);
    sdc.drawPolygon(
      [
        [
          [9.95, 44.95],
          [10.05, 44.95],
          [10.05, 45.05],
          [9.95, 45.05],
        ],
      ],
      { interiorColor: 'blue' },
    );
  }
}

/** Corrects what it is given, in the constructor as well as later. */
class Snapped extends Placemark {
  override get position(): Position {
    return super.position;
  }
  override set position([longitude, latitude]: Position) {
    super.position = [Math.round(longitude), Math.round(latitude)];
  }
}

export default (): Promise<void> =>
  inWindow(async (wwd, layer) => {
    const zone = layer.add(new Zone({ center: [10, 45], radius: 40_000, priority: 2 }));
    same('painted', [await colorAt(wwd, [10, 45]), await colorAt(wwd, [10.3, 45])], ['b', 'r']);
    same('cloned', zone.clone().priority, 2);

    const kinds = { Zone };
    const { text, warnings } = await saveScene([layer], { kinds });
    const [back] = (await restoreScene(text, { kinds })).layers[0];
    same('saved', [warnings, back instanceof Zone && [back.priority, back.radius]], [[], [2, 40_000]]);

    const pin = new Snapped({ position: [9.2, 45.4] });
    same('constructed', pin.position.slice(0, 2), [9, 45]);
    pin.moveTo([10.9, 45.1]);
    same('moved', pin.position.slice(0, 2), [11, 45]);
  });
