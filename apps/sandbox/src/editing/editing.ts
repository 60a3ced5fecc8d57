import type { RenderableLayer, SelectEvent, WorldWindow } from '@westerly/core';
import {
  DrawTool,
  EditHistory,
  isEditable,
  MeasureTool,
  ShapeEditor,
  type Measurement,
  type MeasurementKind,
} from '@westerly/editor';
import type { Shape } from '@westerly/shapes';
import type { Page } from '../scene.ts';
import { element } from '../shell/dom.ts';
import { profileChart } from '../shell/profile-chart.ts';
import { units } from '../shell/units.ts';
import type { Drawable } from './catalog.ts';
import './editing.css';
import { inWords } from './fields.ts';
import { drawingHints, editingHints, IDLE_HINTS, showHints } from './hints.ts';
import { Inspector } from './inspector.ts';
import { createToolbar, type ToolbarState } from './toolbar.ts';

export interface EditingOptions {
  /** Where new shapes go. */
  readonly layer: RenderableLayer;
  /** Whether a click on a shape in this layer edits it. Default: in any. */
  readonly editable?: (layer: RenderableLayer) => boolean;
}

/** New airspaces are about this share of the camera's range high. */
const HEIGHT_PER_RANGE = 0.06;

/** Drawing, measuring and click-to-edit over one scene's window. */
class Editing {
  readonly history = new EditHistory();
  readonly #wwd: WorldWindow;
  readonly #editable: (layer: RenderableLayer) => boolean;
  readonly #drawTool: DrawTool;
  readonly #measureTool: MeasureTool;
  readonly #panel = element('div');
  readonly #chart = element('div', { className: 'edit-chart', hidden: true });
  readonly #hints = element('div', { className: 'edit-hints' });
  readonly #updateToolbar: (state: ToolbarState) => void;
  #selected: { editor: ShapeEditor; inspector: Inspector; layer: RenderableLayer } | undefined;
  #drawing: Pick<Drawable, 'name' | 'steps'> | undefined;

  constructor(wwd: WorldWindow, page: Page, { layer, editable = () => true }: EditingOptions) {
    const { history } = this;
    this.#wwd = wwd;
    this.#editable = editable;
    this.#drawTool = new DrawTool(wwd, layer, { history, unitsFormat: units });
    this.#measureTool = new MeasureTool(wwd, { history, followTerrain: true, unitsFormat: units });
    const tools = [this.#drawTool, this.#measureTool.drawTool];
    const [toolbar, updateToolbar] = createToolbar({
      draw: (drawable) => this.#draw(drawable),
      measure: (kind) => this.#measure(kind),
      undo: () => history.undo(),
      redo: () => history.redo(),
      finish: () => tools.forEach((tool) => tool.finish()),
      cancel: () => tools.forEach((tool) => tool.cancel()),
    });
    this.#updateToolbar = updateToolbar;
    page.overlay.before(toolbar, this.#hints);
    page.overlay.append(this.#chart);
    page.controls.append(this.#panel);

    this.#drawTool.on('commit', ({ shape }) => this.#reveal(shape));
    for (const tool of tools)
      for (const type of ['commit', 'cancel'] as const) tool.on(type, () => this.#setDrawing());
    this.#measureTool.on('change', (result) => this.#showProfile(result));
    history.on('change', () => this.#historyChanged());
    // The tools listen after this does, so what they leave of a click is known only once it is over.
    wwd.on('click', (event) => queueMicrotask(() => event.consumed || this.#click(event)));
    addEventListener('keydown', (event) => this.#keyDown(event), { signal: page.signal });
    page.signal.addEventListener('abort', () => {
      this.#stopTools();
      toolbar.remove();
      this.#hints.remove();
    });
    this.#refresh();
  }

  get editor(): ShapeEditor | undefined {
    return this.#selected?.editor;
  }

  /** Edits a shape that is in one of the window's layers, or with none stops editing. */
  select(shape?: Shape): void {
    if (shape === this.editor?.shape) return;
    const last = this.editor;
    const layer = shape && [...this.#wwd.layers].find((each) => each.has(shape));
    this.#selected = undefined;
    if (shape && layer) {
      const editor = new ShapeEditor(this.#wwd, shape, {
        history: this.history,
        armed: true,
        unitsFormat: units,
      });
      const inspector = new Inspector(editor, () => this.#deleteSelected());
      editor.on('change', () => inspector.refresh());
      this.#selected = { editor, inspector, layer };
    }
    if (last) last.armed = false;
    this.#panel.replaceChildren(this.#selected?.inspector.node ?? '');
    this.#refresh();
  }

  /** The inspector may be below the side bar's fold. */
  #reveal(shape: Shape | undefined): void {
    this.select(shape);
    if (shape) this.#panel.scrollIntoView({ block: 'nearest' });
  }

  #stopTools(): void {
    this.#drawTool.cancel();
    this.#measureTool.clear();
    this.select();
  }

  #draw(drawable: Drawable): void {
    this.#stopTools();
    const height = Number((HEIGHT_PER_RANGE * this.#wwd.viewpoint.range).toPrecision(1));
    void this.#drawTool.draw(drawable.make(height));
    this.#setDrawing(drawable);
  }

  #measure(kind: MeasurementKind): void {
    this.#stopTools();
    void this.#measureTool.measure(kind);
    this.#setDrawing({ name: inWords(kind), steps: 'Click each point.' });
  }

  #setDrawing(drawing?: Pick<Drawable, 'name' | 'steps'>): void {
    this.#drawing = drawing;
    this.#refresh();
  }

  #click({ objects: [top] }: SelectEvent): void {
    const mayEdit = top && top.layer !== this.#measureTool.layer && this.#editable(top.layer);
    this.#reveal(mayEdit && isEditable(top.object) ? top.object : undefined);
  }

  #deleteSelected(): void {
    if (!this.#selected) return;
    const { layer, editor } = this.#selected;
    layer.remove(editor.shape);
    this.history.add({
      label: 'Delete',
      undo: () => layer.add(editor.shape),
      redo: () => layer.remove(editor.shape),
    });
  }

  /** The keys that the tools leave, and undo for when none is listening. */
  #keyDown(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey, shiftKey } = event;
    if (event.defaultPrevented || (target as Element).closest('input, select, textarea, dialog')) return;
    if ((ctrlKey || metaKey) && /^[zy]$/i.test(key))
      this.history[shiftKey || /y/i.test(key) ? 'redo' : 'undo']();
    else if (key === 'Escape') this.#stopTools();
    else return;
    event.preventDefault();
  }

  #historyChanged(): void {
    const selected = this.#selected;
    if (selected && !selected.layer.has(selected.editor.shape)) this.select();
    // The step may have been made by an earlier editor of the same shape.
    this.#selected?.inspector.refresh();
    const { canUndo, canRedo } = this.history;
    this.#updateToolbar({ drawing: this.#drawing?.name, canUndo, canRedo });
  }

  #refresh(): void {
    const editor = this.editor ?? this.#measureTool.editor;
    const drawing = this.#drawing && drawingHints(this.#drawing.steps);
    showHints(this.#hints, drawing ?? (editor ? editingHints(editor) : IDLE_HINTS));
    this.#historyChanged();
  }

  #showProfile(result: Measurement | undefined): void {
    const profile = result?.length ? result.profile : undefined;
    this.#chart.hidden = !profile;
    this.#chart.replaceChildren(profile ? profileChart('Profile', profile, () => {}) : '');
    if (!result) this.#refresh();
  }
}

/** Gives a scene a drawing toolbar, click-to-edit, an inspector and hints, until it is left. */
export function enableEditing(
  wwd: WorldWindow,
  page: Page,
  options: EditingOptions,
): Pick<Editing, 'history' | 'editor' | 'select'> {
  return new Editing(wwd, page, options);
}
