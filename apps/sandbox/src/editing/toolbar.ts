import type { MeasurementKind } from '@westerly/editor';
import { element } from '../shell/dom.ts';
import { COMMON, IN_THE_AIR, ON_THE_GROUND, type Drawable } from './catalog.ts';
import { inWords } from './fields.ts';

export interface Commands {
  draw(drawable: Drawable): void;
  measure(kind: MeasurementKind): void;
  undo(): void;
  redo(): void;
  finish(): void;
  cancel(): void;
}

export interface ToolbarState {
  /** The name on the button of the tool that is drawing. */
  readonly drawing: string | undefined;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

/** Returns the toolbar, and the function that brings it up to date. */
export function createToolbar(commands: Commands): [HTMLElement, (state: ToolbarState) => void] {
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
  const [undo, redo] = [button('Undo', commands.undo), button('Redo', commands.redo)];
  const whileDrawing = [button('Finish', commands.finish), button('Cancel', commands.cancel)];

  const bar: HTMLElement = element(
    'div',
    { className: 'edit-toolbar', role: 'group', ariaLabel: 'Drawing tools' },
    ...COMMON.map(drawTool),
    menu('Ground', ON_THE_GROUND.map(drawTool)),
    menu('Air', IN_THE_AIR.map(drawTool)),
    menu('Measure', measures),
    undo,
    redo,
    ...whileDrawing,
  );
  const update = ({ drawing, canUndo, canRedo }: ToolbarState): void => {
    for (const each of tools) each.ariaPressed = `${each.textContent === drawing}`;
    for (const each of whileDrawing) each.hidden = drawing === undefined;
    redo.hidden = drawing !== undefined;
    [undo.disabled, redo.disabled] = [!canUndo, !canRedo];
  };
  return [bar, update];
}
