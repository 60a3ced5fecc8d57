import type { RenderableLayer, WorldWindow } from '@westerly/core';
import { LayerEditor, MeasureTool, type Measurement, type MeasurementKind } from '@westerly/editor';
import type { Page } from '../scene.ts';
import { element } from '../shell/dom.ts';
import { profileChart } from '../shell/profile-chart.ts';
import { units } from '../shell/units.ts';
import type { Drawable } from './catalog.ts';
import { segmentCommands, selectionCommands } from './commands.ts';
import './editing.css';
import { inWords } from './fields.ts';
import {
  drawingHints,
  editingHints,
  idleHints,
  selectionHints,
  showHints,
  toolHints,
  type Hint,
} from './hints.ts';
import { Inspector } from './inspector.ts';
import { createToolbar, type ToolbarState } from './toolbar.ts';

export interface EditingOptions {
  /** Where new shapes go. */
  readonly layer: RenderableLayer;
  /** Which other layers' shapes can be edited. Default: none. */
  readonly otherLayers?: (layer: RenderableLayer) => boolean;
}

/** New airspaces are about this share of the camera's range high. */
const HEIGHT_PER_RANGE = 0.06;

/** The toolbar, panels and hints round a `LayerEditor` and a `MeasureTool`. */
class Editing {
  readonly editor: LayerEditor;
  readonly #ruler: MeasureTool;
  readonly #panel = element('div');
  readonly #chart = element('div', { className: 'edit-chart', hidden: true });
  readonly #hints = element('div', { className: 'edit-hints' });
  readonly #updateToolbar: (state: ToolbarState) => void;
  #inspector: Inspector | undefined;
  /** The toolbar's button that was pressed last. */
  #chosen: Pick<Drawable, 'name' | 'steps'> = { name: '', steps: '' };

  constructor(wwd: WorldWindow, page: Page, { layer, otherLayers }: EditingOptions) {
    const editor = (this.editor = new LayerEditor(wwd, layer, { otherLayers, unitsFormat: units }));
    const { history } = editor;
    const ruler = (this.#ruler = new MeasureTool(wwd, { history, followTerrain: true, unitsFormat: units }));
    const [toolbar, updateToolbar] = createToolbar(editor, {
      draw: (drawable) => this.#draw(drawable),
      measure: (kind) => this.#measure(kind),
      select: (tool) => (ruler.clear(), void editor.selectWith(tool)),
      finish: () => editor.finish() || ruler.drawTool.finish(),
      cancel: () => (editor.cancel(), ruler.drawTool.cancel()),
    });
    this.#updateToolbar = updateToolbar;
    document.getElementById('message')?.before(toolbar, this.#hints);
    page.overlay.append(this.#chart);
    page.controls.append(this.#panel);

    for (const type of ['select', 'tool'] as const) editor.on(type, () => this.#showPanel());
    editor.on('change', () => this.#inspector?.refresh());
    for (const type of ['start', 'commit', 'cancel'] as const) ruler.drawTool.on(type, () => this.#refresh());
    ruler.on('change', (result) => this.#showProfile(result));
    history.on('change', () => this.#refresh());
    addEventListener('keydown', (event) => this.#keyDown(event), { signal: page.signal });
    page.signal.addEventListener('abort', () => {
      this.#stopTools();
      editor.armed = false;
      toolbar.remove();
      this.#hints.remove();
    });
    this.#refresh();
  }

  #stopTools(): void {
    this.editor.cancel();
    this.#ruler.clear();
    this.editor.selection = [];
  }

  #draw(drawable: Drawable): void {
    this.#stopTools();
    this.#chosen = drawable;
    const height = Number((HEIGHT_PER_RANGE * this.editor.wwd.viewpoint.range).toPrecision(1));
    void this.editor.draw(drawable.make(height));
  }

  #measure(kind: MeasurementKind): void {
    this.#stopTools();
    this.#chosen = { name: inWords(kind), steps: 'Click each point.' };
    void this.#ruler.measure(kind);
  }

  /** The editor hears keys only while the globe has the focus. These work from the side bar too. */
  #keyDown(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey, shiftKey } = event;
    if (event.defaultPrevented || (target as Element).closest('input, select, textarea, dialog')) return;
    if ((ctrlKey || metaKey) && /^[zy]$/i.test(key))
      this.editor[shiftKey || /y/i.test(key) ? 'redo' : 'undo']();
    else if (key === 'Escape') this.#stopTools();
    else return;
    event.preventDefault();
  }

  #showPanel(): void {
    const { editor } = this;
    const { shapeEditor, selection, tool } = editor;
    const isIdle = !tool && selection.length > 0;
    this.#inspector = isIdle && shapeEditor ? new Inspector(shapeEditor) : undefined;
    const commands = editor.drawTool.shape
      ? segmentCommands(editor)
      : isIdle
        ? selectionCommands(editor)
        : '';
    this.#panel.replaceChildren(commands, this.#inspector?.node ?? '');
    // The panel may be below the side bar's fold.
    if (isIdle) this.#panel.scrollIntoView({ block: 'nearest' });
    this.#refresh();
  }

  get #isDrawing(): boolean {
    return this.editor.tool === 'draw' || this.#ruler.drawTool.shape !== undefined;
  }

  #hintsNow(): readonly Hint[] {
    const { tool, selection, shapeEditor = this.#ruler.editor } = this.editor;
    if (this.#isDrawing) return drawingHints(this.#chosen.steps);
    if (tool && tool !== 'draw') return toolHints(tool);
    if (selection.length > 1) return selectionHints();
    return shapeEditor ? editingHints(shapeEditor) : idleHints();
  }

  #refresh(): void {
    showHints(this.#hints, this.#hintsNow());
    const drawing = this.#isDrawing ? this.#chosen.name : undefined;
    this.#updateToolbar({ drawing, busy: this.#isDrawing || this.editor.tool !== undefined });
  }

  #showProfile(result: Measurement | undefined): void {
    const profile = result?.length ? result.profile : undefined;
    this.#chart.hidden = !profile;
    this.#chart.replaceChildren(profile ? profileChart('Profile', profile, () => {}) : '');
    if (!result) this.#refresh();
  }
}

/** Gives a scene a layer's editor, with a toolbar, an inspector and hints, until it is left. */
export function enableEditing(wwd: WorldWindow, page: Page, options: EditingOptions): LayerEditor {
  return new Editing(wwd, page, options).editor;
}
