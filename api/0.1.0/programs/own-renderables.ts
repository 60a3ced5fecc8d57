// Each way to draw that a program can bring: the bare interfaces, and the three abstract classes.
import { RetainedRenderable, Watchable } from 'westerly/core';
import type {
  DrawContext,
  Extent,
  OrderedRenderable,
  Position,
  PreRenderable,
  Renderable,
  Sector,
} from 'westerly/core';
import { AbstractSurfaceObject, Shape, SurfaceCircle, type SurfaceTileDrawContext } from 'westerly/shapes';
import { colorAt, inWindow, pickedAt, same } from './support.js';

class Dot implements Renderable, OrderedRenderable {
  readonly distanceFromEye = 1;
  render(dc: DrawContext): void {
    dc.addOrderedRenderable(this);
  }
  renderOrdered(dc: DrawContext): void {
    dc.drawPoints({ positions: [[9, 45]], color: 'red', size: 14 });
  }
}

class Wrapper implements PreRenderable {
  readonly #inner = new SurfaceCircle({
    center: [11, 45],
    radius: 15_000,
    delegateOwner: this,
    attributes: { interiorColor: 'lime' },
  });
  preRender(dc: DrawContext): void {
    this.#inner.preRender(dc);
  }
  render(dc: DrawContext): void {
    this.#inner.render(dc);
  }
}

class Lamp extends Watchable {
  color = 'blue';
  light(color: string): void {
    this.color = color;
    this.changed();
  }
}

class Mast extends RetainedRenderable {
  readonly lamp = new Lamp();
  render(dc: DrawContext): void {
    dc.watch(this.lamp);
    dc.drawLine({
      positions: [
        [9.8, 45.6, 500],
        [10.2, 45.6, 500],
      ],
      color: this.lamp.color,
      width: 9,
    });
    dc.drawLabel({ position: [11, 45.6], text: 'Mast', altitudeMode: 'clampToGround' });
  }
}

class Sail extends Shape {
  readonly #corners: Position[] = [
    [9.7, 44.2, 900],
    [10.3, 44.2, 900],
    [10, 44.6, 900],
  ];
  getExtent(): Extent {
    return { sector: [9.7, 44.2, 10.3, 44.6], minAltitude: 900, maxAltitude: 900 };
  }
  render(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    dc.drawMesh({
      positions: this.#corners,
      indices: [0, 1, 2],
      color: this.activeAttributes.interiorColor,
      lit: false,
    });
  }
}

class Spot extends AbstractSurfaceObject {
  override get pixelMargin(): number {
    return 12;
  }
  getSectors(): Sector[] {
    return [[10, 45, 10, 45]];
  }
  protected drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void {
    const { x, y } = sdc.toCanvas([10, 45]);
    const pixel = sdc.pixelScale(45);
    sdc.canvas.fillStyle = this.activeAttributes.interiorColor;
    sdc.canvas.ellipse(x, y, 12 * pixel.x, 12 * pixel.y, 0, 0, 2 * Math.PI);
    sdc.canvas.fill();
  }
}

export default (): Promise<void> =>
  inWindow(async (wwd, layer) => {
    const mast = new Mast();
    const sail = new Sail({ attributes: { interiorColor: 'cyan' } });
    const cases: [Renderable, Position, string][] = [
      [new Dot(), [9, 45], 'r'],
      [new Wrapper(), [11, 45], 'g'],
      [mast, [10, 45.6, 500], 'b'],
      [sail, [10, 44.35, 900], 'gb'],
      [new Spot({ attributes: { interiorColor: 'yellow' } }), [10, 45], 'rg'],
    ];
    layer.addAll(cases.map(([renderable]) => renderable));
    for (const [i, [renderable, position, color]] of cases.entries()) {
      same(
        `renderable ${i}`,
        [await colorAt(wwd, position), pickedAt(wwd, position) === renderable],
        [color, true],
      );
    }
    mast.lamp.light('magenta');
    sail.visible = false;
    same('changed', [await colorAt(wwd, [10, 45.6, 500]), await colorAt(wwd, [10, 44.35, 900])], ['rb', '']);
  });
