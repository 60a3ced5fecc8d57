// A subclass of every open class that is not a shape.
import { AnalyticSurface, AnalyticSurfaceLegend, GridPlayback } from 'westerly/analytics';
import * as core from 'westerly/core';
import * as editor from 'westerly/editor';
import { ReadError } from 'westerly/formats';
import { ScreenAnnotation, ShapeAttributes, SurfaceCircle, SurfaceImage } from 'westerly/shapes';
import { colorAt, inWindow, near, same } from './support.js';

class CountingLayer extends core.RenderableLayer {
  added = 0;
  override add<T extends core.Renderable>(renderable: T): T {
    this.added++;
    return super.add(renderable);
  }
  override get name(): string {
    return super.name;
  }
  override set name(value: string) {
    super.name = value.toUpperCase();
  }
}

class HomeWindow extends core.WorldWindow {
  readonly home: core.GoToOptions = { center: [20, 30], range: 1e6 };
  override goTo(target: core.GoToOptions | core.Framable = this.home): Promise<void> {
    return super.goTo(target);
  }
}

class RaisedGlobe extends core.Globe {
  lift = 5;
  override getElevation(position: core.Position): number {
    return super.getElevation(position) + this.lift;
  }
}

class DoubledGrid extends core.Grid {
  factor = 2;
  override valueAt(position: core.Position): number {
    return this.factor * super.valueAt(position);
  }
}

class RoundTrip extends core.LengthMeasurer {
  legs = 2;
  override getLength(globe?: core.Globe): number {
    return this.legs * super.getLength(globe);
  }
}

class Hectares extends core.AreaMeasurer {
  unit = 10_000;
  override getArea(globe?: core.Globe): number {
    return super.getArea(globe) / this.unit;
  }
}

class Roughly extends core.UnitsFormat {
  prefix = 'about ';
  override length(metres: number): string {
    return this.prefix + super.length(metres, 0);
  }
}

class Bold extends ShapeAttributes {
  theme = 'bold';
  override get outlineWidth(): number {
    return super.outlineWidth;
  }
  override set outlineWidth(value: number) {
    super.outlineWidth = Math.max(4, value);
  }
}

class Shout extends ScreenAnnotation {
  renders = 0;
  override get text(): string {
    return super.text;
  }
  override set text(value: string) {
    super.text = `${value}!`;
  }
  override render(dc: core.DrawContext): void {
    this.renders++;
    super.render(dc);
  }
}

class Key extends AnalyticSurfaceLegend {
  renders = 0;
  override render(dc: core.DrawContext): void {
    this.renders++;
    super.render(dc);
  }
}

class Rewinding extends GridPlayback {
  start = 0;
  override pause(): void {
    super.pause();
    this.time = this.start;
  }
}

class LargeHandles extends editor.ControlPointAttributes {
  theme = 'large';
  override get size(): number {
    return super.size;
  }
  override set size(value: number) {
    super.size = 2 * value;
  }
}

class Journal extends editor.EditHistory {
  readonly labels: string[] = [];
  override add(step: editor.EditStep): void {
    this.labels.push(step.label);
    super.add(step);
  }
}

class CircleEditor extends editor.ShapeEditor<SurfaceCircle> {
  undone = 0;
  override undo(): boolean {
    this.undone++;
    return super.undo();
  }
}

class Pencil extends editor.DrawTool {
  cancelled = 0;
  override cancel(): void {
    this.cancelled++;
    super.cancel();
  }
}

class Ruler extends editor.MeasureTool {
  cleared = 0;
  override clear(): void {
    this.cleared++;
    super.clear();
  }
}

class Tracer extends editor.PolygonShapeEditor {
  turns = 0;
  override nextMode(): void {
    this.turns++;
    super.nextMode();
  }
}

class Fitter extends editor.ImageFitter {
  author = 'own';
  override toOptions(): editor.FitSettings {
    return { ...super.toOptions(), gridSize: 7 };
  }
}

class ShiftedField extends editor.FieldWarp {
  shift = 1;
  override apply(point: editor.PlanePoint): [x: number, y: number] {
    const [x, y] = super.apply(point);
    return [x + this.shift, y];
  }
}

class LiftedWarp extends editor.GlobeWarp {
  altitude = 7;
  override apply(position: core.Position): core.Position {
    const [longitude, latitude] = super.apply(position);
    return [longitude, latitude, this.altitude];
  }
}

class UploadError extends ReadError {
  readonly status = 413;
}

export default (): Promise<void> =>
  inWindow(async (wwd) => {
    const grid = new DoubledGrid({ sector: [0, 0, 1, 1], width: 2, height: 2, values: [3, 3, 3, 3] });
    near('grid', grid.valueAt([0.5, 0.5]), 6, 1e-9);
    same('globe', new RaisedGlobe().getElevation([0, 0]), 5);
    near(
      'length',
      new RoundTrip({
        positions: [
          [0, 0],
          [1, 0],
        ],
      }).getLength(),
      222_638.98,
      0.01,
    );
    near(
      'area',
      new Hectares({
        boundaries: [
          [
            [0, 0],
            [0.01, 0],
            [0.01, 0.01],
            [0, 0.01],
          ],
        ],
      }).getArea(),
      123.09,
      0.01,
    );
    same('units', new Roughly().length(2000), 'about 2 km');
    same('handles', new LargeHandles({ size: 6 }).size, 12);
    near(
      'field',
      new ShiftedField({
        from: [
          [
            [0, 0],
            [1, 0],
          ],
        ],
        to: [
          [
            [0, 0],
            [1, 0],
          ],
        ],
      }).apply([2, 3])[0],
      3,
      1e-9,
    );
    same(
      'warp',
      new LiftedWarp({
        from: [
          [
            [0, 0],
            [1, 0],
          ],
        ],
        to: [
          [
            [0, 0],
            [1, 0],
          ],
        ],
      }).apply([0.5, 0.1])[2],
      7,
    );
    const error = new UploadError('limit', 'Too large');
    same(
      'error',
      [error.code, error.message, error.status, error instanceof Error],
      ['limit', 'Too large', 413, true],
    );

    const layer = wwd.layers.add(new CountingLayer({ name: 'own' }));
    const attributes = new Bold({ outlineWidth: 1, interiorColor: 'red' });
    const circle = layer.add(new SurfaceCircle({ center: [10, 45], radius: 30_000, attributes }));
    const surface = new AnalyticSurface({ sector: [0, 0, 1, 1], width: 2, height: 2, values: [0, 1, 2, 3] });
    const note = layer.add(new Shout({ text: 'Look', screenPoint: { x: 30, y: 20 } }));
    const key = layer.add(new Key({ surface }));
    same(
      'attributes',
      [circle.attributes === attributes, attributes.outlineWidth, await colorAt(wwd, [10, 45])],
      [true, 4, 'r'],
    );
    same(
      'layer',
      [layer.name, layer.added, note.text, note.renders > 0, key.renders > 0],
      ['OWN', 3, 'Look!', true, true],
    );
    const playback = new Rewinding({
      surface,
      frames: [
        [0, 0, 0, 0],
        [4, 4, 4, 4],
      ],
      time: 1,
    });
    playback.pause();
    same('playback', surface.valueAt([0.5, 0.5]), 0);

    const history = new Journal();
    const circleEditor = new CircleEditor(wwd, circle, { history, armed: true });
    circleEditor.edit({ radius: 10_000 });
    same(
      'editor',
      [circleEditor.undo(), circleEditor.undone, history.labels.length, circle.radius],
      [true, 1, 1, 30_000],
    );
    circleEditor.armed = false;

    const pencil = new Pencil(wwd, layer);
    const drawing = pencil.draw(new SurfaceCircle());
    pencil.cancel();
    same('draw tool', [(await drawing) === undefined, pencil.cancelled > 0], [true, true]);
    const ruler = new Ruler(wwd);
    ruler.clear();
    same('measure tool', [ruler.cleared, ruler.result === undefined], [1, true]);
    const tracer = new Tracer(wwd, new editor.PolygonShape(), { mode: 'draw' });
    tracer.nextMode();
    same('contour editor', [tracer.turns, tracer.mode === 'draw'], [1, false]);
    const fitter = new Fitter(wwd, new SurfaceImage({ sector: [9, 44, 10, 45] }), { layer });
    same('fitter', [fitter.toOptions().gridSize, fitter.phase, fitter.author], [7, 'trace', 'own']);

    const element = document.body.appendChild(document.createElement('div'));
    element.style.cssText = 'width:64px;height:64px';
    const other = new HomeWindow(element, { imagery: false });
    try {
      await other.goTo();
      near('window', other.viewpoint.center[0], 20, 1e-6);
    } finally {
      other.destroy();
      element.remove();
    }
  });
