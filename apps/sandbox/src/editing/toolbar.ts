import type { LayerEditor, MeasurementKind } from '@westerly/editor';
import { element } from '../shell/dom.ts';
import { COMMON, IN_THE_AIR, ON_THE_GROUND, type Drawable } from './catalog.ts';
import { inWords } from './fields.ts';

export interface Commands {
  draw(drawable: Drawable): void;
  measure(kind: MeasurementKind): void;
  select(tool: 'box' | 'lasso'): void;
  finish(): void;
  cancel(): void;
}

export interface ToolbarState {
  /** The name on the button of the tool that is drawing. */
  readonly drawing: string | undefined;
  /** Whether any tool is waiting for the user. */
  readonly busy: boolean;
}

/** A tick box for each of the editor's options that helps with drawing. */
function aidsOf(editor: LayerEditor): HTMLElement[] {
  const { drawTool } = editor;
  const aid = (name: string, checked: boolean, set: (on: boolean) => void): HTMLElement => {
    const box = element('input', { type: 'checkbox', checked });
    box.onchange = () => set(box.checked);
    return element('label', {}, box, name);
  };
  return [
    aid('Snap', editor.snapping, (on) => (editor.snapping = on)),
    aid('Freehand', drawTool.freehand, (on) => (drawTool.freehand = on)),
    aid('Round angles', drawTool.roundAngles, (on) => (drawTool.roundAngles = on)),
    aid('Trace borders', drawTool.tracing, (on) => (drawTool.tracing = on)),
    aid('Shared borders', editor.sharedBorders, (on) => (editor.sharedBorders = on)),
    aid('No crossing edges', !editor.allowSelfCrossing, (on) => (editor.allowSelfCrossing = !on)),
    aid('Drag unselected', editor.dragEnabled, (on) => (editor.dragEnabled = on)),
  ];
}

/** Returns the toolbar, and the function that brings it up to date. */
export function createToolbar(
  editor: LayerEditor,
  commands: Commands,
): [HTMLElement, (state: ToolbarState) => void] {
  const tools: HTMLButtonElement[] = [];
  const button = (name: string, onclick: () => void): HTMLButtonElement =>
    element('button', { onclick }, name);
  const tool = (name: string, start: () => void): HTMLButtonElement => {
    const made = button(name, () => {
      for (const menu of bar.querySelectorAll('details')) menu.open = false;
      start();
    });
    tools.push(made);
    return made;
  };
  const drawTool = (drawable: Drawable): HTMLElement => tool(drawable.name, () => commands.draw(drawable));
  const menu = (title: string, items: HTMLElement[]): HTMLElement =>
    element('details', { name: 'edit-tools' }, element('summary', {}, title), element('div', {}, ...items));
  const measures = (['length', 'area', 'profile'] as const).map((kind) =>
    tool(inWords(kind), () => commands.measure(kind)),
  );
  const selectors = [
    tool('By box', () => commands.select('box')),
    tool('By lasso', () => commands.select('lasso')),
    tool('All', () => editor.selectAll()),
  ];
  const selectMenu = menu('Select', selectors);
  const [undo, redo] = [button('Undo', () => editor.undo()), button('Redo', () => editor.redo())];
  const whileDrawing = [button('Finish', commands.finish), button('Cancel', commands.cancel)];

  const bar: HTMLElement = element(
    'div',
    { className: 'edit-toolbar', role: 'group', ariaLabel: 'Drawing tools' },
    ...COMMON.map(drawTool),
    menu('Ground', ON_THE_GROUND.map(drawTool)),
    menu('Air', IN_THE_AIR.map(drawTool)),
    menu('Measure', measures),
    selectMenu,
    menu('Aids', aidsOf(editor)),
    undo,
    redo,
    ...whileDrawing,
  );
  const update = ({ drawing, busy }: ToolbarState): void => {
    const { canUndo, canRedo } = editor.history;
    for (const each of tools) each.ariaPressed = `${each.textContent === drawing}`;
    for (const each of whileDrawing) each.hidden = !busy;
    redo.hidden = selectMenu.hidden = busy;
    [undo.disabled, redo.disabled] = [!canUndo, !canRedo];
  };
  return [bar, update];
}
