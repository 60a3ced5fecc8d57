import type { RenderableLayer, UnitsFormat, WorldWindow } from '@westerly/core';
import { applyOptions, checkBoolean, checkFunction, checkObject, quote } from '@westerly/core/internal';
import type { ScreenAnnotation, Shape } from '@westerly/shapes';
import type { ControlPointAttributes } from './control-point-attributes.js';
import { Controls } from './edit/controls.js';
import { EditModel } from './edit/edit-model.js';
import type { EditValidator, ShapeEditorEvents } from './edit/events.js';
import { controlPointOf, type ControlPoint } from './edit/handle-set.js';
import { sceneViewOf } from './locate.js';
import { Overlay } from './edit/overlay.js';
import type { EditHistory } from './history.js';
import { stateOf } from './registry.js';
import {
  checkHistory,
  checkSnapDistance,
  checkUnitsFormat,
  checkWindow,
  SNAP_DISTANCE,
  type ToolOptions,
} from './tool-settings.js';

export interface ShapeEditorOptions extends ToolOptions {
  /** Whether it shows its handles and takes input from the start. Default false. */
  readonly armed?: boolean;
  /** Whether vertices can be inserted and removed, and lines extended. Default true. */
  readonly extensionEnabled?: boolean;
  /** Asked before each step of an edit. By default all are allowed. */
  readonly validate?: EditValidator;
}

/** For the editor of a whole layer, which lends a shape its handles. */
export let editModelOf: (editor: ShapeEditor) => EditModel;

/**
 * Lets the user move, resize, turn and reshape one shape, with a mouse, a pen, a finger or the keyboard.
 *
 * @example
 * const circle = layer.add(new SurfaceCircle({ center: [8, 46], radius: 5000 }));
 * const editor = new ShapeEditor(wwd, circle, { armed: true });
 * editor.on('commit', () => console.log(circle.radius));
 */
export class ShapeEditor<S extends Shape = Shape> {
  readonly wwd: WorldWindow;
  readonly shape: S;
  readonly #model: EditModel;
  readonly #overlay: Overlay;
  #disarm: (() => void) | undefined;
  #snapping = true;
  #snapDistance = SNAP_DISTANCE;

  static {
    editModelOf = (editor) => editor.#model;
  }

  /** It does nothing until it is armed. */
  constructor(wwd: WorldWindow, shape: S, options: ShapeEditorOptions = {}) {
    const { history, armed = false, ...settings } = checkObject('options', options);
    this.wwd = checkWindow(wwd);
    this.shape = shape;
    this.#model = new EditModel(shape, wwd.globe, checkHistory(history));
    this.#overlay = new Overlay(wwd, this.#model, this);
    applyOptions(this, settings);
    this.armed = armed;
  }

  /** Arming adds four layers to the window, and listens to it. Disarming cancels any edit, and removes all that. */
  get armed(): boolean {
    return this.#disarm !== undefined;
  }
  set armed(value: boolean) {
    if (checkBoolean('armed', value) === this.armed) return;
    const disarm = this.#disarm;
    this.#disarm = value ? this.#arm() : undefined;
    disarm?.();
  }

  /** Whether an edit is under way. */
  get active(): boolean {
    return this.#model.current !== undefined;
  }

  get activeOperation(): 'moving' | 'sizing' | 'none' {
    const action = this.#model.current?.action;
    return action === undefined ? 'none' : action === 'move' ? 'moving' : 'sizing';
  }

  /** The control point of the edit under way, where it was when that began. */
  get activeControlPoint(): ControlPoint | undefined {
    return this.#model.current?.controlPoint;
  }

  /** Degrees clockwise that this editor has turned the shape by. */
  get currentHeading(): number {
    return this.#model.heading;
  }

  /** All of them, including any that the view hides. None while disarmed. */
  get controlPoints(): ControlPoint[] {
    if (!this.armed) return [];
    const view = sceneViewOf(this.wwd.view);
    return this.#model.handles.all().map((handle) => controlPointOf(view, handle));
  }

  /** Whether vertices and legs may be added and removed. Default true. */
  get extensionEnabled(): boolean {
    return this.#model.extensible;
  }
  set extensionEnabled(value: boolean) {
    this.#model.extensible = checkBoolean('extensionEnabled', value);
    this.#overlay.refresh();
  }

  /** Whether a dragged vertex is drawn to the vertices and edges of other shapes. Default true. */
  get snapping(): boolean {
    return this.#snapping;
  }
  set snapping(value: boolean) {
    this.#snapping = checkBoolean('snapping', value);
  }

  /** CSS pixels. Default 10. */
  get snapDistance(): number {
    return this.#snapDistance;
  }
  set snapDistance(value: number) {
    this.#snapDistance = checkSnapDistance(value);
  }

  /** Asked before every step of every edit. A drag stays at the last step that it allowed. */
  get validate(): EditValidator | undefined {
    return this.#model.validate;
  }
  set validate(value: EditValidator | undefined) {
    this.#model.validate = value === undefined ? value : checkFunction('validate', value);
  }

  /** For the annotation. */
  get unitsFormat(): UnitsFormat {
    return this.#overlay.unitsFormat;
  }
  set unitsFormat(value: UnitsFormat) {
    this.#overlay.unitsFormat = checkUnitsFormat(value);
    this.#overlay.refresh();
  }

  get history(): EditHistory {
    return this.#model.history;
  }

  /** Vertices and other points. Blue. */
  get locationControlPointAttributes(): ControlPointAttributes {
    return this.#overlay.looks.location;
  }

  /** The midpoints of edges. White. */
  get insertControlPointAttributes(): ControlPointAttributes {
    return this.#overlay.looks.insert;
  }

  /** Radii and widths. Cyan. */
  get sizeControlPointAttributes(): ControlPointAttributes {
    return this.#overlay.looks.size;
  }

  /** Rotation and azimuths. Green. */
  get angleControlPointAttributes(): ControlPointAttributes {
    return this.#overlay.looks.angle;
  }

  /** Floors, ceilings and the heights of vertices. Purple. */
  get altitudeControlPointAttributes(): ControlPointAttributes {
    return this.#overlay.looks.altitude;
  }

  /** The editor sets its text and place. Its style is yours. */
  get annotation(): ScreenAnnotation {
    return this.#overlay.annotation;
  }

  /** A pick of a control point reports the editor. */
  get controlPointLayer(): RenderableLayer {
    return this.#overlay.controlPointLayer;
  }

  /** Holds the lines to the rotation and altitude handles. */
  get accessoryLayer(): RenderableLayer {
    return this.#overlay.accessoryLayer;
  }

  get annotationLayer(): RenderableLayer {
    return this.#overlay.annotationLayer;
  }

  /** During a drag, holds a copy of the shape as it was. */
  get shadowLayer(): RenderableLayer {
    return this.#overlay.shadowLayer;
  }

  /**
   * Sets options of the shape as one step that is validated and can be undone, armed or not. Returns
   * whether the shape changed. A value that the shape rejects throws, and changes nothing.
   */
  edit(options: Partial<ReturnType<S['toOptions']>> | Readonly<Record<string, unknown>>): boolean {
    const state = stateOf(this.shape);
    const stray = Object.keys(checkObject('options', options)).find((key) => !(key in state));
    if (stray !== undefined)
      throw new TypeError(`This ${this.shape.kind} has no option ${quote(stray)} to edit`);
    return this.#model.perform('set', { ...options });
  }

  /** Ends the edit under way, and puts the shape back as it was. */
  cancel(): void {
    this.#model.cancel();
  }

  /** Takes back the last step of the history, whoever made it. Returns whether there was one. */
  undo(): boolean {
    return this.history.undo();
  }

  redo(): boolean {
    return this.history.redo();
  }

  /** Returns the function that removes the listener. */
  on<Type extends keyof ShapeEditorEvents>(
    type: Type,
    listener: (event: ShapeEditorEvents[Type]) => void,
  ): () => void {
    return this.#model.events.on(type, listener);
  }

  /** Returns the function that disarms. */
  #arm(): () => void {
    const [{ wwd }, model, overlay] = [this, this.#model, this.#overlay];
    overlay.addToWindow();
    const controls = new Controls({
      wwd,
      model,
      overlay,
      snapReach: () => (this.#snapping ? this.#snapDistance : 0),
      isRival: (object) => object instanceof ShapeEditor && object !== this,
    });
    const follow = this.#follower();
    const subscriptions = [
      wwd.on('frame', follow),
      wwd.on('destroy', () => (this.armed = false)),
      model.events.on('change', () => overlay.refresh()),
    ];
    follow();
    return () => {
      controls.release();
      for (const off of subscriptions) off();
      // A listener that heard of the cancel may have armed the editor again.
      if (!this.armed) overlay.removeFromWindow();
    };
  }

  /** Gives the check, for after each frame, of what the overlay cannot watch. */
  #follower(): () => void {
    const [{ wwd, shape }, overlay] = [this, this.#overlay];
    let wasInLayer = false;
    return () => {
      const homes = [...wwd.layers].filter((layer) => layer.has(shape));
      // A shape that has never been in a layer may be drawn by a renderable that holds it.
      wasInLayer ||= homes.length > 0;
      const dormant = !shape.visible || (wasInLayer && !homes.some((layer) => layer.enabled));
      if (dormant) this.#model.cancel();
      if (dormant === overlay.dormant && !overlay.lags) return overlay.placeAnnotation();
      overlay.dormant = dormant;
      overlay.refresh();
    };
  }
}
