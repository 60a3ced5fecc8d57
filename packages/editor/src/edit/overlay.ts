import type { RenderableLayer } from '@westerly/core';
import { interpolate, UnitsFormat, type DrawContext, type WorldWindow } from '@westerly/core';
import type { SceneView } from '@westerly/core/internal';
import { ScreenAnnotation } from '@westerly/shapes';
import { ControlPointAttributes } from '../control-point-attributes.js';
import type { HandleRole } from '../definition.js';
import { Drawing, drawRing, toolLayer } from '../drawing.js';
import { drawSnapCue } from './snap-cue.js';
import { flat } from '../kinds/handles.js';
import type { EditModel } from './edit-model.js';
import {
  drawnPosition,
  sameHandle,
  type AnyHandle,
  type HandleName,
  type ShownHandle,
} from './handle-set.js';
import { pointOf, resolve, sceneViewOf } from '../locate.js';
import type { Snap } from './snapper.js';

/** Pieces in the line from a pivot to its handle. */
const ARM_PIECES = 24;
/** CSS pixels by which the handle in use grows. */
const GROWTH = 4;

/** What the user is attending to. */
export interface Attention {
  /** Under the pointer, or being dragged. */
  readonly subject?: HandleName | 'body';
  /** Chosen with the keyboard. */
  readonly chosen?: HandleName;
  readonly snap?: Snap;
  /** Why the last edit was refused. */
  readonly refusal?: string;
}

/** All that an editor draws, in its four layers. */
export class Overlay {
  readonly shadowLayer = toolLayer({ pickEnabled: false, opacity: 0.45 });
  readonly accessoryLayer = toolLayer();
  readonly controlPointLayer = toolLayer({});
  readonly annotationLayer = toolLayer();
  readonly annotation = new ScreenAnnotation({ visible: false, style: { offset: { x: 0, y: -20 } } });
  readonly looks: Readonly<Record<HandleRole, ControlPointAttributes>> = {
    insert: new ControlPointAttributes({ color: 'white', outlineColor: '#1f6bff', size: 10, opacity: 0.85 }),
    altitude: new ControlPointAttributes({ color: '#b45cff' }),
    angle: new ControlPointAttributes({ color: '#1fc24d' }),
    size: new ControlPointAttributes({ color: '#00d5f0' }),
    location: new ControlPointAttributes({ color: '#1f6bff' }),
  };
  unitsFormat = new UnitsFormat({ altitudeUnit: 'm' });
  attention: Attention = {};
  /** The shape has been taken out of the window, or hidden. */
  dormant = false;
  readonly #wwd: WorldWindow;
  readonly #model: EditModel;
  readonly #drawings: readonly Drawing[];
  #drawnStateKey = 0;

  /** Picks report `owner` for a handle. */
  constructor(wwd: WorldWindow, model: EditModel, owner: object) {
    this.#wwd = wwd;
    this.#model = model;
    this.#drawings = [
      this.accessoryLayer.add(new Drawing((dc) => this.#drawAccessories(dc))),
      this.controlPointLayer.add(new Drawing((dc) => this.#drawHandles(dc, owner))),
    ];
    this.annotationLayer.add(this.annotation);
  }

  /** The shadow goes just under the shape's own layer, and the rest on top. */
  addToWindow(): void {
    const { layers } = this.#wwd;
    const home = [...layers].findIndex((layer) => layer.has(this.#model.shape));
    layers.add(this.shadowLayer, Math.max(home, 0));
    for (const layer of this.#upperLayers) layers.add(layer);
  }

  removeFromWindow(): void {
    for (const layer of [this.shadowLayer, ...this.#upperLayers]) this.#wwd.layers.remove(layer);
    this.attention = {};
    this.annotation.visible = false;
  }

  attend(changes: Attention): void {
    this.attention = { ...this.attention, ...changes };
    this.refresh();
  }

  /** A change to one leg of a track moves the track's key without telling its watchers. */
  get lags(): boolean {
    return this.#drawnStateKey !== this.#model.shape.stateKey;
  }

  refresh(): void {
    this.#drawnStateKey = this.#model.shape.stateKey;
    for (const drawing of this.#drawings) drawing.refresh();
    this.placeAnnotation();
  }

  /** The handles that can be seen and used now. `afresh` allows for ground that has changed under the same view. */
  shown(view: SceneView, afresh = false): readonly ShownHandle[] {
    const { handles, current } = this.#model;
    if (this.dormant || !this.controlPointLayer.enabled) return [];
    const all = current && handles.isLarge ? this.#onlyInUse(view) : handles.layOut(view, afresh);
    return all.filter(({ handle }) => this.looks[handle.role].size > 0);
  }

  /** What the annotation says about a handle. */
  describe(handle: AnyHandle): string {
    return handle.describe?.(this.unitsFormat) ?? this.unitsFormat.position(flat(handle.position));
  }

  placeAnnotation(): void {
    const { annotation } = this;
    const note = this.dormant ? undefined : this.#note();
    if (!note && annotation.visible) annotation.visible = false;
    if (!note) return;
    const { text, screenPoint } = note;
    // Setting what has not changed would ask for another frame.
    if (annotation.text !== text) annotation.text = text;
    if (annotation.screenPoint?.x !== screenPoint.x || annotation.screenPoint.y !== screenPoint.y)
      annotation.screenPoint = screenPoint;
    if (!annotation.visible) annotation.visible = true;
  }

  get #upperLayers(): RenderableLayer[] {
    return [this.accessoryLayer, this.controlPointLayer, this.annotationLayer];
  }

  get #inUse(): AnyHandle | undefined {
    const { subject, chosen } = this.attention;
    const name = subject === 'body' ? undefined : (subject ?? chosen);
    return name && this.#model.handles.find(name);
  }

  #note(): { text: string; screenPoint: ShownHandle['point'] } | undefined {
    const { subject, chosen, refusal } = this.attention;
    if (!subject && !chosen && refusal === undefined) return undefined;
    const [view, handle, { handles, definition }] = [sceneViewOf(this.#wwd.view), this.#inUse, this.#model];
    // Only a shape with a centre of its own has one worth reading.
    const onBody = refusal !== undefined || (subject === 'body' && 'center' in handles.state);
    const center = !handle && onBody ? definition.center(handles.state) : undefined;
    const position = handle ? drawnPosition(view, handle) : center && resolve(view, center);
    const screenPoint = position && pointOf(view, position);
    if (!screenPoint) return undefined;
    return {
      screenPoint,
      text: refusal ?? (handle ? this.describe(handle) : this.unitsFormat.position(flat(position))),
    };
  }

  #onlyInUse(view: SceneView): ShownHandle[] {
    const handle = this.#inUse;
    const position = handle && drawnPosition(view, handle);
    const point = position && pointOf(view, position);
    return point ? [{ handle, position, point }] : [];
  }

  /** Ties a drawing to the shape, its looks, the view and the ground under its handles. */
  #follow(dc: DrawContext, afresh: boolean): readonly ShownHandle[] {
    for (const source of [this.#model.shape, ...Object.values(this.looks)]) dc.watch(source);
    const shown = this.shown(sceneViewOf(dc.view), afresh);
    this.#drawnStateKey = this.#model.shape.stateKey;
    const { globe } = dc;
    for (const { position } of shown) globe.getElevation(position);
    return shown;
  }

  #drawHandles(dc: DrawContext, owner: object): void {
    // The accessories are drawn first, and have just laid the handles out.
    const shown = this.#follow(dc, !this.accessoryLayer.enabled);
    const { chosen, snap } = this.attention;
    const inUse = this.#inUse;
    for (const [role, { color, outlineColor, size, opacity }] of Object.entries(this.looks)) {
      const ofRole = shown.filter(({ handle }) => handle.role === role);
      const look = { color, outlineColor, outlineWidth: size / 7, opacity, owner, onTop: true };
      const draw = (handles: readonly ShownHandle[], grow: number): void =>
        dc.drawPoints({ ...look, positions: handles.map(({ position }) => position), size: size + grow });
      draw(ofRole, 0);
      draw(
        ofRole.filter(({ handle }) => sameHandle(handle, inUse)),
        GROWTH,
      );
    }
    const ringed = shown.find(({ handle }) => sameHandle(handle, chosen));
    if (ringed) drawRing(dc, ringed.position, this.looks[ringed.handle.role].size + 16, '#ffe14d');
    drawSnapCue(dc, snap);
  }

  #drawAccessories(dc: DrawContext): void {
    const view = sceneViewOf(dc.view);
    for (const { handle, position } of this.#follow(dc, true)) {
      const { pivot, lift, role } = handle;
      const look = { color: this.looks[role].color, width: 2 };
      if (lift) dc.drawLine({ ...look, positions: [resolve(view, handle), position] });
      if (!pivot) continue;
      const positions = Array.from({ length: ARM_PIECES + 1 }, (_, piece) =>
        resolve(view, { ...handle, position: interpolate(pivot, handle.position, piece / ARM_PIECES) }),
      );
      // It lies on an airspace's ceiling, and would flicker through it without the ground's bias.
      dc.drawLine({ ...look, positions, onGround: true });
    }
  }
}
