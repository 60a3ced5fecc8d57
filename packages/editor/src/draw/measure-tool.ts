import { type DrawContext, type PathType, UnitsFormat, type WorldWindow } from '@westerly/core';
import {
  applyOptions,
  checkBoolean,
  checkChoice,
  checkObject,
  checkPathType,
  Emitter,
  modelOf,
  type FrameContext,
} from '@westerly/core/internal';
import { ShapeAttributes, SurfacePolygon, SurfacePolyline } from '@westerly/shapes';
import { centerOf } from '@westerly/shapes/internal';
import { Drawing, toolLayer } from '../drawing.js';
import type { EditHistory } from '../history.js';
import { ShapeEditor } from '../shape-editor.js';
import type { ToolOptions } from '../tool-settings.js';
import { DrawTool } from './draw-tool.js';
import {
  describeMeasurement,
  measureFully,
  measureQuickly,
  type Measurement,
  type MeasurementKind,
  type Subject,
} from './measurement.js';

export interface MeasureToolOptions extends ToolOptions {
  /** How the points are joined. Default `greatCircle`. */
  readonly pathType?: PathType;
  /** Measures the ground with its slopes. Default false. */
  readonly followTerrain?: boolean;
}

export interface MeasureToolEvents {
  /** The new result: undefined while there is nothing to measure. */
  change: Measurement | undefined;
  /** Better heights could not be fetched. The result from those already loaded stands. */
  error: { readonly error: Error };
}

const READABLE_UNITS = { altitudeUnit: 'm', adaptive: true, decimals: 2 } as const;

interface Session {
  readonly kind: MeasurementKind;
  readonly shape: SurfacePolygon | SurfacePolyline;
  readonly editor: ShapeEditor;
  readonly subscriptions: readonly (() => void)[];
  /** What the result was worked out from. */
  basis?: readonly unknown[];
  tilesDetail?: number;
}

/**
 * Has the user draw a line or an area, labels it with its measure, and keeps it editable.
 *
 * @example
 * const ruler = new MeasureTool(wwd, { followTerrain: true });
 * ruler.on('change', (result) => console.log(result?.length));
 * await ruler.measure('length');
 */
export class MeasureTool {
  readonly wwd: WorldWindow;
  /** In the window from `measure` until `clear`. */
  readonly layer = toolLayer({});
  readonly attributes = new ShapeAttributes({
    interiorColor: '#ffe14d40',
    outlineColor: '#ffe14d',
    outlineWidth: 3,
  });
  /** For finishing or shortening the drawing from a button. */
  readonly drawTool: DrawTool;
  readonly #label = new Drawing((dc) => this.#drawLabel(dc));
  readonly #events = new Emitter<MeasureToolEvents>(['change', 'error']);
  #session: Session | undefined;
  #result: Measurement | undefined;
  #pathType: PathType = 'greatCircle';
  #followTerrain = false;

  constructor(wwd: WorldWindow, options: MeasureToolOptions = {}) {
    const {
      pathType,
      followTerrain,
      unitsFormat = new UnitsFormat(READABLE_UNITS),
      ...shared
    } = checkObject('options', options);
    this.drawTool = new DrawTool(wwd, this.layer, { ...shared, unitsFormat, showDistance: false });
    this.wwd = wwd;
    this.layer.add(this.#label);
    this.drawTool.on('change', () => this.#update());
    this.drawTool.on('cancel', () => this.clear());
    this.drawTool.on('commit', () => this.#startEditing());
    applyOptions(this, { pathType, followTerrain });
  }

  get history(): EditHistory {
    return this.drawTool.history;
  }

  get unitsFormat(): UnitsFormat {
    return this.drawTool.unitsFormat;
  }
  set unitsFormat(value: UnitsFormat) {
    this.drawTool.unitsFormat = value;
    if (this.#session) this.#session.editor.unitsFormat = value;
    this.#label.refresh();
  }

  /** Default `greatCircle`. */
  get pathType(): PathType {
    return this.#pathType;
  }
  set pathType(value: PathType) {
    this.#pathType = checkPathType('pathType', value);
    if (this.#session) this.#session.shape.pathType = value;
    this.#update();
  }

  /** Measures over the slopes of the ground, rather than on the ellipsoid. Default false. */
  get followTerrain(): boolean {
    return this.#followTerrain;
  }
  set followTerrain(value: boolean) {
    this.#followTerrain = checkBoolean('followTerrain', value);
    this.#update();
  }

  /** The editor of the line or area. It is armed once that has been drawn. */
  get editor(): ShapeEditor | undefined {
    return this.#session?.editor;
  }

  get result(): Measurement | undefined {
    return this.#result;
  }

  /** Replaces any earlier measurement. Resolves when the drawing is finished, or to undefined if it is cancelled. */
  measure(kind: MeasurementKind): Promise<Measurement | undefined> {
    checkChoice('kind', kind, ['length', 'area', 'profile']);
    this.clear();
    const { wwd, history, unitsFormat, snapping, snapDistance } = this.drawTool;
    const options = { attributes: this.attributes, pathType: this.#pathType };
    const shape = kind === 'area' ? new SurfacePolygon(options) : new SurfacePolyline(options);
    const editor = new ShapeEditor(wwd, shape, { history, unitsFormat, snapping, snapDistance });
    wwd.layers.add(this.layer);
    const update = (): void => void this.#update();
    const subscriptions = [
      editor.on('change', update),
      history.on('change', update),
      wwd.on('frame', update),
      wwd.on('destroy', () => this.clear()),
    ];
    this.#session = { kind, shape, editor, subscriptions };
    return this.drawTool.draw(shape).then(async (drawn) => {
      const subject = drawn && this.#session?.shape === shape ? this.#subject : undefined;
      return subject && measureFully(subject, wwd.globe).catch(() => measureQuickly(subject, wwd.globe));
    });
  }

  /** Removes the measurement, and leaves nothing of the tool in the window. */
  clear(): void {
    const session = this.#session;
    if (!session) return;
    this.#session = undefined;
    for (const off of session.subscriptions) off();
    this.drawTool.cancel();
    session.editor.armed = false;
    // Hidden as well, because the history may yet redo its drawing.
    session.shape.visible = false;
    this.layer.remove(session.shape);
    this.wwd.layers.remove(this.layer);
    this.#publish(undefined);
  }

  /** Returns the function that removes the listener. */
  on<Type extends keyof MeasureToolEvents>(
    type: Type,
    listener: (event: MeasureToolEvents[Type]) => void,
  ): () => void {
    return this.#events.on(type, listener);
  }

  #startEditing(): void {
    if (this.#session) this.#session.editor.armed = true;
    this.#update();
  }

  get #isShown(): boolean {
    return this.drawTool.previewing || (this.#session !== undefined && this.layer.has(this.#session.shape));
  }

  get #subject(): Subject | undefined {
    if (!this.#session || !this.#isShown) return undefined;
    const { kind, shape } = this.#session;
    const positions = 'positions' in shape ? shape.positions : (shape.boundaries[0] ?? []);
    if (positions.length < (kind === 'area' ? 3 : 2)) return undefined;
    return { kind, positions, pathType: shape.pathType, followTerrain: this.#followTerrain };
  }

  #update(): void {
    const [session, subject, { globe, terrain }] = [this.#session, this.#subject, this.wwd];
    if (!session) return;
    const resting = !session.editor.active && !this.drawTool.shape;
    const basis = [subject?.positions, subject?.pathType, subject?.followTerrain, terrain, resting];
    const isSame = basis.every((item, i) => item === session.basis?.[i]);
    const { drapesTiles, tiles } = modelOf(this.wwd).view.scenery;
    const tilesDetail = drapesTiles ? tiles?.detail : undefined;
    if (isSame && tilesDetail === session.tilesDetail) return;
    session.basis = basis;
    session.tilesDetail = tilesDetail;
    // When only finer tiles have come, the last figure is better than a quick one.
    if (!isSame) this.#publish(subject && measureQuickly(subject, globe));
    if (!subject || !resting || !(subject.followTerrain || subject.kind === 'profile')) return;
    measureFully(subject, globe).then(
      (result) => this.#session?.basis === basis && this.#publish(result),
      (cause: unknown) =>
        this.#events.emit('error', {
          error: cause instanceof Error ? cause : new Error(String(cause), { cause }),
        }),
    );
  }

  #publish(result: Measurement | undefined): void {
    if (result === this.#result) return;
    this.#result = result;
    this.#label.refresh();
    this.#events.emit('change', result);
  }

  #drawLabel(dc: DrawContext): void {
    const result = this.#result;
    if (!result) return;
    const isArea = result.kind === 'area';
    (dc as FrameContext).drawLabel({
      text: describeMeasurement(result, this.unitsFormat),
      position: isArea ? centerOf(result.positions) : result.positions.at(-1),
      altitudeMode: 'clampToGround',
      color: '#10151c',
      backgroundColor: '#ffe14d',
      // Below its point, because the editor's annotation goes above.
      anchor: { x: 0.5, y: 0 },
      offset: { x: 0, y: isArea ? 4 : 16 },
      declutter: false,
      overShapes: true,
      pickable: false,
    });
  }
}
