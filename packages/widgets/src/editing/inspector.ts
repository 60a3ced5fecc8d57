import { checkArray, checkBoolean, checkChoice, checkInstance } from '@westerly/core/internal';
import { LayerEditor, type ShapeEditor } from '@westerly/editor';
import type { Shape } from '@westerly/shapes';
import { collapsible, retitle } from '../base/collapsible.js';
import { Control, type ControlOptions } from '../base/control.js';
import { isSmall } from '../base/dock.js';
import { element, fill, hasFocus } from '../base/dom.js';
import { COMMAND_STRINGS, segmentCommands, selectionCommands } from './commands.js';
import { FIELD_STRINGS, inWords } from './fields.js';
import { undoByKeysIn } from './keys.js';
import { FORM_STRINGS, ShapeForm, type Section } from './shape-form.js';
import { NAMES_OF_KINDS, SHAPE_NAMES } from './shape-names.js';

const OWN_STRINGS = {
  label: 'Inspector',
  selected: '{count} selected',
  nextPoint: 'Next point',
  image: 'Image',
};

const ALL_STRINGS = { ...OWN_STRINGS, ...SHAPE_NAMES, ...COMMAND_STRINGS, ...FORM_STRINGS, ...FIELD_STRINGS };
type Strings = typeof ALL_STRINGS;

const STYLES = `
.westerly-inspector { display: flex; flex-direction: column; overflow: hidden; }
.westerly-stack > .westerly-inspector:not(.westerly-folded) { width: 272px; }
.westerly-inspector-body { overflow: auto; overscroll-behavior: contain; }
.westerly-inspector-body > * { padding: 0 8px; }
.westerly-inspector-body > details { border-top: 1px solid var(--w-line); }
.westerly-inspector-body > details[open] { padding-bottom: 6px; }
.westerly-inspector summary { padding: calc(var(--w-size) / 2 - 10px) 0; font-weight: 600; cursor: pointer; }
.westerly-inspector summary::marker { color: var(--w-quiet); font-size: 10px; }
.westerly-inspector > [role=alert] { color: var(--w-danger); overflow-wrap: anywhere; }
.westerly-inspector > [role=alert]:not(:empty) { padding: 0 8px 6px; }
.westerly-inspector :is(button:not(.westerly-heading), input, select) { min-height: calc(var(--w-size) - 6px); }
.westerly .westerly-field { display: flex; align-items: center; gap: 6px; margin: 2px 0; }
.westerly-field > span { flex: 1; overflow: hidden; color: var(--w-quiet); text-overflow: ellipsis; white-space: nowrap; }
.westerly-field > :is(select, [type=number], [type=text]) { flex: none; width: 50%; }
.westerly-field > :first-child:is([type=text]) { flex: 1; }
.westerly-field > [readonly] { border-color: transparent; }
.westerly-field > [type=checkbox] { margin: 0 calc(50% - 13px) 0 0; }
.westerly-field > [type=color] { width: 34px; height: calc(var(--w-size) - 6px); padding: 0 2px; cursor: pointer; }
.westerly-field > [type=range] { width: calc(50% - 40px); margin: 0; }
.westerly-commands { display: flex; flex-wrap: wrap; gap: 4px; margin-bottom: 4px; }
.westerly-commands > button { flex: auto; }
.westerly-commands > .westerly-danger { color: var(--w-danger); }
.westerly-numbers { display: flex; align-items: flex-end; gap: 6px; margin-bottom: 6px; }
.westerly-numbers > div { display: grid; flex: 1; grid-template-columns: minmax(0, 1fr); }
.westerly-numbers > button { margin-bottom: 2px; }
`;

const ICON = 'M2 4.5h6M11 4.5h3M2 11.5h3M8 11.5h6M9.5 2.5v4M6.5 9.5v4';
const SECTIONS = ['commands', 'properties', 'geometry', 'look'] as const;

export interface InspectorOptions extends ControlOptions<Strings> {
  /** What it shows, from the top. Default: `commands`, `properties`, `geometry` and `look`. */
  readonly sections?: readonly (typeof SECTIONS)[number][];
  /** Whether it starts folded to one button. Default: only when it is docked on a small map. */
  readonly collapsed?: boolean;
}

/**
 * A form for what a `LayerEditor` has selected: its commands, properties, geometry and look. Each value that is
 * entered is one step of the history. It docks at the top left, and hides while nothing is selected.
 *
 * @example
 * const editor = new LayerEditor(wwd, layer);
 * new Inspector(editor, { sections: ['properties', 'commands'] });
 */
export class Inspector extends Control<Strings> {
  readonly editor: LayerEditor;
  readonly #sections: readonly (typeof SECTIONS)[number][];
  readonly #body = element('div', { className: 'westerly-inspector-body' });
  readonly #problem = element('p', { role: 'alert' });
  /** Kept from one shape to the next, so that each stays open or shut. */
  readonly #folds = new Map<Section, HTMLDetailsElement>();
  readonly #report = (problem: string): void => void (this.#problem.textContent = problem);
  #stopFollowing: (() => void) | undefined;

  constructor(editor: LayerEditor, options: InspectorOptions = {}) {
    checkInstance('editor', editor, LayerEditor, 'a LayerEditor');
    super(editor.wwd, options, {
      name: 'Inspector',
      className: 'westerly-inspector westerly-panel',
      dock: 'top-left',
      strings: ALL_STRINGS,
      styles: STYLES,
      checks: {
        sections: (name, value) =>
          checkArray(name, value as Section[]).map((each, i) => checkChoice(`${name}[${i}]`, each, SECTIONS)),
        collapsed: checkBoolean,
      },
    });
    const { sections = SECTIONS, collapsed = !options.container && isSmall(this.wwd) } = options;
    this.editor = editor;
    this.#sections = [...new Set(sections)];
    collapsible(this.element, { title: this.strings.label, icon: ICON, collapsed }, this.#body);
    this.#body.before(this.#problem);
    undoByKeysIn(this.element, editor.history);

    this.onDestroy(editor.on('select', () => this.#show()));
    this.onDestroy(editor.on('tool', () => this.#show()));
    // A command or its undoing can change which others apply.
    this.onDestroy(
      editor.on('change', ({ action }) => /Hole|Part|undo|redo/.test(action) && this.#showCommands()),
    );
    this.onDestroy(
      editor.on(
        'refuse',
        ({ action, reason }) => (action === 'set' || hasFocus(this.element)) && this.#report(reason),
      ),
    );
    this.onDestroy(() => this.#stopFollowing?.());
    this.#show();
  }

  #show(): void {
    const { editor, strings } = this;
    const { selection, shapeEditor, tool, drawTool } = editor;
    const hadFocus = hasFocus(this.#body);
    this.#stopFollowing?.();
    this.#stopFollowing = undefined;
    this.#report('');

    let content: HTMLElement[] = [];
    if (drawTool.shape && this.#sections.includes('commands')) {
      this.#setTitle(strings.nextPoint);
      content = [segmentCommands(editor, strings, this.#report)];
    } else if (!tool && selection.length > 0) {
      this.#setTitle(this.#titleOf(selection));
      content = this.#contentFor(shapeEditor);
    }
    this.#body.replaceChildren(...content);
    this.element.hidden = content.length === 0;
    // What had the focus is gone, and the globe is where the keys now have work to do.
    if (hadFocus) this.wwd.canvas.focus({ preventScroll: true });
  }

  #showCommands(): void {
    const holder = this.#body.querySelector('.westerly-commands')?.parentElement;
    if (!holder) return;
    const hadFocus = hasFocus(holder);
    holder.replaceChildren(...selectionCommands(this.editor, this.strings, this.#report));
    if (hadFocus) this.wwd.canvas.focus({ preventScroll: true });
  }

  #contentFor(shapeEditor: ShapeEditor | undefined): HTMLElement[] {
    const form = shapeEditor && this.#formFor(shapeEditor);
    return this.#sections.flatMap((section) => {
      if (section === 'commands')
        return element('div', {}, ...selectionCommands(this.editor, this.strings, this.#report));
      if (!form?.bodies[section].some((body) => body.hasChildNodes())) return [];
      const fold = this.#folds.get(section) ?? element('details', { open: true });
      this.#folds.set(section, fold);
      fold.replaceChildren(element('summary', {}, this.strings[section]), ...form.bodies[section]);
      return fold;
    });
  }

  #formFor(shapeEditor: ShapeEditor): ShapeForm {
    const { shape } = shapeEditor;
    const layer =
      [this.editor.layer, ...this.wwd.layers].find((each) => each.has(shape)) ?? this.editor.layer;
    const form = new ShapeForm(shapeEditor, layer, this.strings, this.#report);
    this.#stopFollowing = shape.on('change', () => form.refresh());
    return form;
  }

  #titleOf(selection: readonly Shape[]): string {
    if (selection.length > 1)
      return fill(this.strings.selected, { count: selection.length.toLocaleString() });
    const [{ kind }] = selection;
    const name = NAMES_OF_KINDS[kind];
    return name ? this.strings[name] : inWords(kind);
  }

  #setTitle(title: string): void {
    retitle(this.element, title, `${this.strings.label}: ${title}`);
  }
}
