import {
  destination,
  RenderableLayer,
  type Position,
  type UnitsFormat,
  type WorldWindow,
} from '@westerly/core';
import {
  applyOptions,
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInstance,
  checkNumber,
  checkObject,
  checkPosition,
  checkPositions,
  checkPositive,
  wrongType,
} from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';
import { DrawTool } from '../draw/draw-tool.js';
import type { EditHistory } from '../history.js';
import { isEditable } from '../registry.js';
import type { ShapeEditor } from '../shape-editor.js';
import { checkHistory, checkWindow, type ToolOptions } from '../tool-settings.js';
import { pivotOf } from './bounds.js';
import type { LayerEditorEvents, LayerTool, LayerValidator } from './events.js';
import { LayerModel } from './layer-model.js';
import { LayerTools } from './layer-tools.js';
import { NO_SELECTION, planBuffer, planDelete, planDuplicate, planMerge, planSubtract } from './plans.js';
import { Presence } from './presence.js';
import { Transforming, type Transform } from './transform.js';

/** Each is a property of the editor too. */
export interface LayerEditorOptions extends ToolOptions {
  /** Whether it takes input from the start. Default true. */
  readonly armed?: boolean;
  /** Asked about each shape that a step would change, add or remove. By default all is allowed. */
  readonly validate?: LayerValidator;
  /** Which shapes can be selected and changed. Default all. */
  readonly editable?: (shape: Shape) => boolean;
  /** Which of the window's other layers are edited too. Default none. */
  readonly otherLayers?: (layer: RenderableLayer) => boolean;
  /** Editing a vertex changes the neighbours that share it too. Default false. */
  readonly sharedBorders?: boolean;
  /** Whether an edit may make rings cross. Default true. */
  readonly allowSelfCrossing?: boolean;
  /** Lets a shape be dragged without being selected. Default false. */
  readonly dragEnabled?: boolean;
  /** Whether the selection gets handles. Default true. */
  readonly showHandles?: boolean;
}

/** CSS pixels by which a duplicate lies down and to the right of its original. */
const ASIDE = 20;

const optionalFunction = <F extends (...args: never[]) => unknown>(name: string, value?: F): F | undefined =>
  value === undefined ? value : checkFunction(name, value);

/**
 * Lets the user select the shapes of a layer, and move, reshape, cut and combine them. Each command is one step
 * of the history, and gives whether it was carried out. If it was not, a `refuse` event says why.
 *
 * @example
 * declare const north: SurfacePolygon, south: SurfacePolygon;
 * const editor = new LayerEditor(wwd, layer, { sharedBorders: true });
 * editor.selection = [north, south];
 * editor.merge();
 */
export class LayerEditor {
  readonly wwd: WorldWindow;
  readonly layer: RenderableLayer;
  /** Draws new shapes, holes, parts and cuts. Set `freehand`, `roundAngles` and `tracing` on it. */
  readonly drawTool: DrawTool;
  readonly #model: LayerModel;
  readonly #tools: LayerTools;
  #presence: Presence | undefined;
  #stopWatching: (() => void) | undefined;
  #sharedBorders = false;
  #dragEnabled = false;
  #showHandles = true;

  constructor(wwd: WorldWindow, layer: RenderableLayer, options: LayerEditorOptions = {}) {
    const { history, armed = true, ...settings } = checkObject('options', options);
    this.wwd = checkWindow(wwd);
    this.layer = checkInstance('layer', layer, RenderableLayer, 'a RenderableLayer');
    const model = (this.#model = new LayerModel(layer, wwd.layers, checkHistory(history)));
    this.drawTool = new DrawTool(wwd, layer, {
      history: model.history,
      validate: (edit) => model.validator?.(edit),
    });
    this.#tools = new LayerTools(model, this.drawTool);
    model.interrupt = () => this.cancel();
    for (const type of ['select', 'tool'] as const) model.events.on(type, () => this.#presence?.update());
    applyOptions(this, settings);
    this.armed = armed;
  }

  /** Whether it listens to the user and shows the selection. Disarming cancels any edit. Default true. */
  get armed(): boolean {
    return this.#presence !== undefined;
  }
  set armed(value: boolean) {
    if (checkBoolean('armed', value) === this.armed) return;
    const last = this.#presence;
    if (!value) this.cancel();
    this.#presence = value ? new Presence(this, this.#model) : undefined;
    this.#stopWatching?.();
    this.#stopWatching = value ? this.wwd.on('destroy', () => (this.armed = false)) : undefined;
    last?.release();
    this.#presence?.update();
  }

  /** In the order that they were selected. A shape that is hidden, or leaves its layer, leaves the selection. */
  get selection(): readonly Shape[] {
    this.#model.prune();
    return this.#model.selection;
  }
  set selection(value: Iterable<Shape>) {
    if (typeof value?.[Symbol.iterator] !== 'function')
      throw wrongType('selection', 'a list of shapes', value);
    const shapes = [...value];
    const { layers } = this.#model;
    shapes.forEach((shape, i) => {
      if (!isEditable(shape)) throw wrongType(`selection[${i}]`, 'a shape of an editable kind', shape);
      if (!this.#model.mayEdit(shape, layers))
        throw new RangeError(`selection[${i}] must be in the editor's layer, and allowed by editable`);
    });
    this.#model.select(shapes);
  }

  /** The editor that gives a lone selected shape its handles. */
  get shapeEditor(): ShapeEditor | undefined {
    this.#model.prune();
    return this.#presence?.shapeEditor;
  }

  /** What it is waiting for the user to draw or point at. */
  get tool(): LayerTool | undefined {
    return this.#tools.current;
  }

  get history(): EditHistory {
    return this.#model.history;
  }

  /** Asked about each shape that a step would change, add or remove. A drag stays at the last step allowed. */
  get validate(): LayerValidator | undefined {
    return this.#model.validate;
  }
  set validate(value: LayerValidator | undefined) {
    this.#model.validate = optionalFunction('validate', value);
  }

  /** Which shapes may be selected, dragged, or changed as neighbours. Default: all. */
  get editable(): ((shape: Shape) => boolean) | undefined {
    return this.#model.editable;
  }
  set editable(value: ((shape: Shape) => boolean) | undefined) {
    this.#model.editable = optionalFunction('editable', value);
    this.#model.select(this.#model.editableAmong(this.#model.selection));
  }

  /** Which of the window's other layers are edited too. Pieces and copies stay in their own. Default: none. */
  get otherLayers(): ((layer: RenderableLayer) => boolean) | undefined {
    return this.#model.otherLayers;
  }
  set otherLayers(value: ((layer: RenderableLayer) => boolean) | undefined) {
    this.#model.otherLayers = optionalFunction('otherLayers', value);
    this.#model.prune();
  }

  /** Whether dragging, adding or removing a vertex changes the neighbours that share it too. Default false. */
  get sharedBorders(): boolean {
    return this.#sharedBorders;
  }
  set sharedBorders(value: boolean) {
    this.#sharedBorders = checkBoolean('sharedBorders', value);
  }

  /** False refuses what `refuseSelfCrossing` does. Default true. */
  get allowSelfCrossing(): boolean {
    return this.#model.allowSelfCrossing;
  }
  set allowSelfCrossing(value: boolean) {
    this.#model.allowSelfCrossing = checkBoolean('allowSelfCrossing', value);
  }

  /** Whether a shape can be dragged without being selected first. Default false, which leaves that to the camera. */
  get dragEnabled(): boolean {
    return this.#dragEnabled;
  }
  set dragEnabled(value: boolean) {
    this.#dragEnabled = checkBoolean('dragEnabled', value);
  }

  /** False shows the selection by its outlines alone. Default true. */
  get showHandles(): boolean {
    return this.#showHandles;
  }
  set showHandles(value: boolean) {
    this.#showHandles = checkBoolean('showHandles', value);
    this.#presence?.update();
  }

  /** Whether vertices are drawn to the vertices and edges of other shapes. Default true. */
  get snapping(): boolean {
    return this.drawTool.snapping;
  }
  set snapping(value: boolean) {
    this.drawTool.snapping = value;
    this.#presence?.update();
  }

  /** CSS pixels. Default 10. */
  get snapDistance(): number {
    return this.drawTool.snapDistance;
  }
  set snapDistance(value: number) {
    this.drawTool.snapDistance = value;
    this.#presence?.update();
  }

  get unitsFormat(): UnitsFormat {
    return this.drawTool.unitsFormat;
  }
  set unitsFormat(value: UnitsFormat) {
    this.drawTool.unitsFormat = value;
    this.#presence?.update();
  }

  /** Selects all that is not hidden, in view or not. */
  selectAll(): void {
    this.#model.selectAll();
  }

  /** Has the user drag or click out a box or a lasso, and selects what shows in it. False if they cancel. */
  selectWith(
    tool: 'box' | 'lasso',
    options: {
      /** Adds to the selection, in place of replacing it. Default false. */
      readonly add?: boolean;
    } = {},
  ): Promise<boolean> {
    const { add = false } = checkObject('options', options);
    return this.#tools.select(checkChoice('tool', tool, ['box', 'lasso']), checkBoolean('add', add));
  }

  /** Moves the selection by metres, on a bearing in degrees clockwise from north. */
  move(distance: number, bearing: number): boolean {
    checkNumber('distance', distance);
    checkNumber('bearing', bearing);
    return this.#transform('move', (pivot) =>
      distance ? { to: destination(pivot, bearing, distance) } : {},
    );
  }

  /** Turns the selection clockwise about the mean of its shapes' centres. */
  rotate(degrees: number): boolean {
    const turn = checkNumber('degrees', degrees);
    return this.#transform('rotate', () => ({ turn }));
  }

  /** Multiplies distances from the same point, and radii and widths. Altitudes stay. */
  scale(factor: number): boolean {
    checkPositive('factor', factor);
    return this.#transform('scale', () => ({ factor }));
  }

  /** Puts copies on top of the layer, a little to one side, and selects them. */
  duplicate(): boolean {
    const model = this.#model;
    const { view, viewpoint } = this.wwd;
    return model.perform('duplicate', () => {
      const inOrder = new Set(
        model.layers.flatMap((layer) => [...layer].filter((each) => model.isSelected(each))),
      );
      return planDuplicate([...inOrder] as Shape[], (pivot) =>
        destination(pivot, viewpoint.heading + 135, ASIDE * view.metresPerPixel(pivot)),
      );
    });
  }

  delete(): boolean {
    return this.#model.perform('delete', planDelete);
  }

  /** Unites the selected areas in the first, which keeps its look and properties. */
  merge(): boolean {
    return this.#model.perform('merge', planMerge);
  }

  /** Takes the ground of the other selected shapes from the first. They stay as they are. */
  subtract(): boolean {
    return this.#model.perform('subtract', planSubtract);
  }

  /** Grows each selected area, or with negative metres shrinks it. Any other shape gets a new area under it. */
  buffer(metres: number): boolean {
    checkNumber('metres', metres);
    return this.#model.perform('buffer', (selection) => planBuffer(selection, metres));
  }

  /** Has the user draw a new shape, as `DrawTool.draw` does, and selects it. */
  draw<S extends Shape>(shape: S): Promise<S | undefined> {
    if (this.#model.layers.some((layer) => layer.has(shape)))
      throw new RangeError('shape must be a new one; this one is in a layer that is being edited');
    return this.#tools.draw(shape);
  }

  /** Cuts a ring out of the selected areas. Without one, the user draws it. */
  cutHole(ring?: readonly Position[]): Promise<boolean> {
    return this.#tools.ring('cutHole', ring === undefined ? ring : checkPositions('ring', ring));
  }

  /** Adds the ground in a ring to the one selected area. Without one, the user draws it. */
  addPart(ring?: readonly Position[]): Promise<boolean> {
    return this.#tools.ring('addPart', ring === undefined ? ring : checkPositions('ring', ring));
  }

  /** Replaces the selected areas and lines that a line cuts with their pieces. Without one, the user draws it. */
  split(line?: readonly Position[]): Promise<boolean> {
    return this.#tools.split(line === undefined ? line : checkPositions('line', line));
  }

  /** Fills the selection's hole at a position. Without one, the user points. */
  deleteHole(position?: Position): Promise<boolean> {
    return this.#tools.point(
      'deleteHole',
      position === undefined ? position : checkPosition('position', position),
    );
  }

  /** Removes the selection's part at a position. Without one, the user points. */
  deletePart(position?: Position): Promise<boolean> {
    return this.#tools.point(
      'deletePart',
      position === undefined ? position : checkPosition('position', position),
    );
  }

  /** Finishes what the user is drawing, as Enter does. Returns whether that could be done. */
  finish(): boolean {
    return this.#tools.finish();
  }

  /** Ends the tool or the edit under way, and puts the shapes back as they were. */
  cancel(): void {
    this.#tools.cancel();
    this.#presence?.shapeEditor?.cancel();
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
  on<Type extends keyof LayerEditorEvents>(
    type: Type,
    listener: (event: LayerEditorEvents[Type]) => void,
  ): () => void {
    return this.#model.events.on(type, listener);
  }

  #transform(action: 'move' | 'rotate' | 'scale', about: (pivot: Position) => Transform): boolean {
    const model = this.#model;
    model.makeWay();
    const pivot = pivotOf(model.selection);
    if (!pivot) return model.refuse(action, NO_SELECTION);
    return new Transforming(model, action, model.selection, pivot).endWith(about(pivot));
  }
}
