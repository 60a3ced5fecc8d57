import type { UnitsFormat } from '@westerly/core';
import type { Shape } from '@westerly/shapes';
import { editModelOf, ShapeEditor } from '../shape-editor.js';
import type { LayerModel } from './layer-model.js';
import { SelectionControls, type Commands } from './selection-controls.js';
import { SelectionOverlay } from './selection-overlay.js';
import { borderFollowers } from './shared-borders.js';

export interface PresenceSettings extends Commands {
  readonly showHandles: boolean;
  readonly sharedBorders: boolean;
  readonly snapping: boolean;
  readonly snapDistance: number;
  readonly unitsFormat: UnitsFormat;
}

/** All that an armed layer editor has in its window: its controls, its overlay, and the handles of one shape. */
export class Presence {
  readonly #editor: PresenceSettings;
  readonly #model: LayerModel;
  readonly #overlay: SelectionOverlay;
  readonly #controls: SelectionControls;
  readonly #subscriptions: (() => void)[];
  #shapeEditor: ShapeEditor | undefined;
  /** The shape's editor shows its own refusals. */
  #relaying = false;

  constructor(editor: PresenceSettings, model: LayerModel) {
    const overlay = new SelectionOverlay(editor.wwd, model);
    this.#editor = editor;
    this.#model = model;
    this.#overlay = overlay;
    this.#controls = new SelectionControls(editor, model, overlay);
    const catchUp = (): void => {
      // A drag of many shapes has no time to spare, and its end changes the history.
      if (!model.current) model.prune();
      if (overlay.visited && !model.mayEdit(overlay.visited)) overlay.visited = undefined;
      if (!this.#shapeEditor?.active) overlay.update();
    };
    this.#subscriptions = [
      editor.wwd.on('frame', catchUp),
      model.history.on('change', catchUp),
      model.events.on('refuse', ({ reason }) => {
        if (this.#relaying || editor.tool) return;
        overlay.say(reason);
        this.#controls.announce(reason);
      }),
    ];
  }

  get shapeEditor(): ShapeEditor | undefined {
    return this.#shapeEditor;
  }

  /** Catches up with the selection, the tool and the editor's settings. */
  update(): void {
    const { showHandles, tool, snapping, snapDistance, unitsFormat } = this.#editor;
    const { selection } = this.#model;
    const shape = showHandles && selection.length === 1 ? selection[0] : undefined;
    const last = this.#shapeEditor;
    if (shape !== last?.shape) this.#shapeEditor = shape && this.#editorFor(shape);
    // Disarming cancels its edit, and a listener that hears of that may change the selection again.
    if (last && last !== this.#shapeEditor) last.armed = false;
    const current = this.#shapeEditor;
    if (current) Object.assign(current, { snapping, snapDistance, unitsFormat, armed: !tool });
    this.#frame();
  }

  release(): void {
    for (const off of this.#subscriptions) off();
    if (this.#shapeEditor) this.#shapeEditor.armed = false;
    this.#shapeEditor = undefined;
    this.#controls.release();
    this.#overlay.removeFromWindow();
  }

  #frame(): void {
    const { showHandles, tool } = this.#editor;
    this.#overlay.lentHandles = this.#shapeEditor?.armed ?? false;
    this.#overlay.framed = showHandles && !tool && !this.#shapeEditor?.active;
    this.#overlay.refresh();
  }

  /** Its events are passed on for good, because its steps stay in the history. */
  #editorFor(shape: Shape): ShapeEditor {
    const model = this.#model;
    const editor = new ShapeEditor(this.#editor.wwd, shape, {
      history: model.history,
      validate: (edit) => model.validator?.(edit),
    });
    const editModel = editModelOf(editor);
    editModel.owner = {
      keeps: (event) => this.#controls.keeps(event),
      followersOf: (event, before) =>
        this.#editor.sharedBorders ? borderFollowers(model, event, before) : undefined,
      makeWay: () => this.#controls.endNudge(),
    };
    for (const type of ['start', 'change', 'commit', 'cancel'] as const) {
      editor.on(type, ({ action }) => {
        if (type !== 'change' && editor === this.#shapeEditor) this.#frame();
        model.events.emit(type, { action, shapes: [shape, ...editModel.followers] });
      });
    }
    editor.on('refuse', ({ action, reason }) => {
      this.#relaying = true;
      model.refuse(action, reason, [shape]);
      this.#relaying = false;
    });
    return editor;
  }
}
