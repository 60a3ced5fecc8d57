import type { UnitsFormat, UnitSystem } from '@westerly/core';
import { checkArray, checkBoolean, checkChoice, checkInstance } from '@westerly/core/internal';
import { LayerEditor, MeasureTool, type Measurement, type MeasurementKind } from '@westerly/editor';
import { Control, type ControlOptions } from '../base/control.js';
import { element, hasFocus, iconButton } from '../base/dom.js';
import { icon } from '../base/icons.js';
import { ProfileChart } from '../charts/profile-chart.js';
import { measuringUnits, readUnits } from '../view/units.js';
import { AID_STRINGS, aidBoxes } from './aids.js';
import { DRAWABLES, type Drawable } from './drawables.js';
import { gestureList, HINT_STRINGS, hintFor, type Step } from './hints.js';
import { moveFocus, undoByKeysIn } from './keys.js';
import { Menu } from './menu.js';
import { SHAPE_NAMES, type ShapeName } from './shape-names.js';
import { TOOL_ICONS } from './tool-icons.js';
import { TOOLBAR_STYLES } from './toolbar-styles.js';

const OWN_STRINGS = {
  label: 'Drawing tools',
  moreShapes: 'More shapes',
  ground: 'On the ground',
  air: 'In the air',
  measure: 'Measure',
  length: 'Length',
  area: 'Area',
  profile: 'Profile',
  select: 'Select',
  selectByBox: 'By box',
  selectByLasso: 'By lasso',
  selectAll: 'All',
  aids: 'Aids',
  undo: 'Undo',
  redo: 'Redo',
  finish: 'Finish',
  cancel: 'Cancel',
  clear: 'Clear',
};

const ALL_STRINGS = { ...OWN_STRINGS, ...SHAPE_NAMES, ...AID_STRINGS, ...HINT_STRINGS };
type Strings = typeof ALL_STRINGS;
type IconName = keyof typeof TOOL_ICONS;

/** A kind of shape, a measurement, or one of the toolbar's other groups. `history` is undo and redo. */
export type EditToolName = ShapeName | MeasurementKind | 'select' | 'aids' | 'history';

const MEASUREMENTS = ['length', 'area', 'profile'] as const;
/** New airspaces are about this share of the camera's range high. */
const HEIGHT_PER_RANGE = 0.06;

const allTools = (): EditToolName[] => [
  ...(Object.keys(DRAWABLES) as ShapeName[]),
  ...MEASUREMENTS,
  'select',
  'aids',
  'history',
];

export interface EditToolbarOptions extends ControlOptions<Strings> {
  /** What it offers. Default: all. */
  readonly tools?: readonly EditToolName[];
  /** Whether it says what to do next. Finish and Cancel show either way. Default true. */
  readonly hints?: boolean;
  /** For measurements. Default `metric`. */
  readonly units?: UnitSystem | UnitsFormat;
  /** Shows a measured profile. Default: a chart of its own, at the bottom of the map. */
  readonly profileChart?: ProfileChart;
}

/**
 * Buttons that draw, measure, select, undo and redo with a `LayerEditor`, and a hint of what to do next.
 * It docks at the top left.
 *
 * @example
 * const editor = new LayerEditor(wwd, layer);
 * new EditToolbar(editor, { tools: ['point', 'polygon', 'length', 'history'] });
 */
export class EditToolbar extends Control<Strings> {
  readonly editor: LayerEditor;
  /** It shares the editor's history, and follows the terrain. */
  readonly measureTool: MeasureTool;
  readonly #options: EditToolbarOptions;
  readonly #bar = element('div', { className: 'westerly-tools westerly-panel', role: 'toolbar' });
  readonly #buttons = new Map<IconName, HTMLButtonElement>();
  readonly #menus: Menu[] = [];
  readonly #hints = element('div', { className: 'westerly-hints westerly-panel' });
  readonly #sentence = element('p', { role: 'status' });
  readonly #gestures = element('p', { className: 'westerly-gestures westerly-quiet' });
  readonly #finish = element('button', { type: 'button', className: 'westerly-main-button' });
  readonly #cancel = element('button', { type: 'button' });
  #chart: ProfileChart | undefined;
  /** The drawing or measuring that a button began, for as long as it lasts. */
  #running: { readonly name: IconName; readonly step: Step } | undefined;
  #byTouch = matchMedia('(pointer: coarse)').matches;

  constructor(editor: LayerEditor, options: EditToolbarOptions = {}) {
    checkInstance('editor', editor, LayerEditor, 'a LayerEditor');
    super(editor.wwd, options, {
      name: 'EditToolbar',
      className: 'westerly-edit-toolbar',
      dock: 'top-left',
      strings: ALL_STRINGS,
      styles: TOOLBAR_STYLES,
      checks: {
        tools: (name, value) =>
          checkArray(name, value as EditToolName[]).map((tool, i) =>
            checkChoice(`${name}[${i}]`, tool, allTools()),
          ),
        hints: checkBoolean,
        units: readUnits,
        profileChart: (name, value) => checkInstance(name, value, ProfileChart, 'a ProfileChart'),
      },
    });
    const { units, tools = allTools() } = options;
    this.editor = editor;
    this.measureTool = new MeasureTool(editor.wwd, {
      history: editor.history,
      followTerrain: true,
      unitsFormat: measuringUnits(units),
    });
    this.#options = { ...options };
    this.#chart = options.profileChart;
    this.#fillBar(new Set(tools));
    this.#finish.textContent = this.strings.finish;
    this.#hints.append(this.#sentence, this.#finish, this.#cancel, this.#gestures);
    this.element.append(this.#bar, this.#hints, ...this.#menus.map(({ panel }) => panel));
    this.#listenToUser();
    this.#followTools();
    this.#refresh();
  }

  #fillBar(tools: ReadonlySet<EditToolName>): void {
    const { editor, strings } = this;
    const shapesIn = (group: Drawable['group']): ShapeName[] =>
      (Object.keys(DRAWABLES) as ShapeName[]).filter(
        (name) => tools.has(name) && DRAWABLES[name].group === group,
      );
    const moreShapes = (['ground', 'air'] as const).flatMap((group) => {
      const items = shapesIn(group).map((name) => this.#item(name, () => this.#draw(name)));
      return items.length > 0
        ? [element('p', { className: 'westerly-quiet' }, strings[group]), ...items]
        : [];
    });
    const drawing: HTMLElement[] = shapesIn('bar').map((name) => this.#button(name, () => this.#draw(name)));
    drawing.push(...this.#menu('moreShapes', moreShapes));

    const measurements = MEASUREMENTS.filter((kind) => tools.has(kind));
    const rulers = measurements.map((kind) => this.#item(kind, () => this.#measure(kind)));
    const helping = this.#menu('measure', rulers);
    if (tools.has('select')) helping.push(...this.#menu('select', this.#selectors()));
    if (tools.has('aids')) helping.push(...this.#aidsMenu());

    const history = tools.has('history')
      ? [this.#button('undo', () => editor.undo()), this.#button('redo', () => editor.redo())]
      : [];
    const groups = [drawing, helping, history].filter((group) => group.length > 0);
    groups.forEach((group, i) => this.#bar.append(...(i > 0 ? [element('hr')] : []), ...group));
    this.#bar.ariaLabel = strings.label;
    this.#bar.hidden = groups.length === 0;
  }

  #selectors(): HTMLElement[] {
    const select = (start: () => unknown) => (): void => {
      this.measureTool.clear();
      start();
    };
    return [
      this.#item(
        'selectByBox',
        select(() => this.editor.selectWith('box')),
      ),
      this.#item(
        'selectByLasso',
        select(() => this.editor.selectWith('lasso')),
      ),
      this.#item(
        'selectAll',
        select(() => this.editor.selectAll()),
      ),
    ];
  }

  #aidsMenu(): HTMLElement[] {
    const { labels, refresh } = aidBoxes(this.editor, this.strings);
    const buttons = this.#menu('aids', labels);
    buttons[0].addEventListener('click', refresh);
    for (const label of labels) label.addEventListener('change', () => this.#refresh());
    return buttons;
  }

  #button(name: IconName, action: () => unknown): HTMLButtonElement {
    const button = iconButton(this.strings[name], TOOL_ICONS[name], action);
    this.#buttons.set(name, button);
    return button;
  }

  #item(name: IconName, action: () => unknown): HTMLButtonElement {
    const button = element('button', { type: 'button' }, icon(TOOL_ICONS[name]), this.strings[name]);
    button.addEventListener('click', () => action());
    this.#buttons.set(name, button);
    return button;
  }

  /** Its button, or nothing for a menu that would be empty. */
  #menu(name: IconName, content: readonly HTMLElement[]): HTMLElement[] {
    if (content.length === 0) return [];
    const menu = new Menu(this.strings[name], TOOL_ICONS[name], content);
    this.#menus.push(menu);
    return [menu.button];
  }

  #listenToUser(): void {
    const { editor, measureTool, signal } = this;
    this.#finish.addEventListener('click', () => editor.finish() || measureTool.drawTool.finish());
    this.#cancel.addEventListener('click', () => this.#stop());
    undoByKeysIn(this.element, editor.history);

    // The bar is one stop for Tab, and the arrow keys move within it.
    const buttons = [...this.#bar.querySelectorAll('button')];
    const keepInTabOrder = (kept: unknown): void =>
      buttons.forEach((button) => (button.tabIndex = button === kept ? 0 : -1));
    keepInTabOrder(buttons[0]);
    this.#bar.addEventListener('focusin', ({ target }) => keepInTabOrder(target));
    this.#bar.addEventListener('keydown', (event) => {
      moveFocus(event, buttons, { ArrowLeft: -1, ArrowRight: 1 });
      if (event.key === 'Escape') this.#stop();
    });

    // A laptop has both a mouse and a touch screen, so the hints speak of the one last used.
    const notePointer = ({ pointerType }: PointerEvent): void => {
      const byTouch = pointerType === 'touch';
      if (byTouch === this.#byTouch) return;
      this.#byTouch = byTouch;
      // Not under the pointer's feet, where other words could move the button that it is pressing.
      requestAnimationFrame(() => this.#refresh());
    };
    for (const target of [this.element, this.wwd.canvas])
      target.addEventListener('pointerup', notePointer, { signal, capture: true });
  }

  #followTools(): void {
    const { editor, measureTool } = this;
    const refresh = (): void => this.#refresh();
    for (const type of ['start', 'commit', 'cancel'] as const) measureTool.drawTool.on(type, refresh);
    measureTool.on('change', (result) => this.#showMeasurement(result));
    this.onDestroy(editor.history.on('change', refresh));
    this.onDestroy(editor.on('select', refresh));
    this.onDestroy(editor.on('tool', refresh));
    this.onDestroy(() => {
      this.#stop();
      if (!this.#options.profileChart) this.#chart?.destroy();
    });
  }

  #stop(): void {
    this.editor.cancel();
    this.measureTool.clear();
    this.#refresh();
  }

  #draw(name: ShapeName): void {
    const drawable = DRAWABLES[name];
    const height = Number((HEIGHT_PER_RANGE * this.wwd.viewpoint.range).toPrecision(1));
    this.#start(name, drawable.step, () => this.editor.draw(drawable.make(height, this.strings.text)));
  }

  #measure(kind: MeasurementKind): void {
    this.#start(kind, 'Points', () => this.measureTool.measure(kind));
  }

  /** A second press of a tool's button puts the tool away. */
  #start(name: IconName, step: Step, begin: () => Promise<unknown>): void {
    const wasRunning = this.#running?.name === name;
    this.#stop();
    if (wasRunning) return;
    this.editor.selection = [];
    void begin();
    this.#running = { name, step };
    this.#refresh();
  }

  #showMeasurement(result: Measurement | undefined): void {
    const { theme, units } = this.#options;
    const profile = result?.length ? result.profile : undefined;
    if (profile) this.#chart ??= new ProfileChart(this.wwd, { theme, units });
    if (this.#chart) this.#chart.profile = profile;
    this.#refresh();
  }

  #refresh(): void {
    if (this.destroyed) return;
    const { tool, history } = this.editor;
    const isMeasuring = this.measureTool.drawTool.shape !== undefined;
    if (tool !== 'draw' && !isMeasuring) this.#running = undefined;
    const selecting: Record<string, IconName | undefined> = { box: 'selectByBox', lasso: 'selectByLasso' };
    const pressed = this.#running?.name ?? (tool && selecting[tool]);

    for (const [name, button] of this.#buttons) {
      // Not `disabled`, which would drop the focus after the last undo.
      if (name === 'undo') button.ariaDisabled = `${!history.canUndo}`;
      else if (name === 'redo') button.ariaDisabled = `${!history.canRedo}`;
      else if (name !== 'selectAll') button.ariaPressed = `${name === pressed}`;
    }
    for (const { button, panel } of this.#menus)
      button.classList.toggle('westerly-in-use', panel.querySelector('[aria-pressed=true]') !== null);
    this.#showHint(isMeasuring);
  }

  #showHint(isMeasuring: boolean): void {
    const { editor, measureTool, strings } = this;
    const { tool, selection, drawTool } = editor;
    const isBusy = isMeasuring || tool !== undefined;
    const measured = !isBusy && measureTool.result ? measureTool.editor?.shape : undefined;
    const { sentence, gestures } = hintFor(
      {
        byTouch: this.#byTouch,
        tool,
        step: this.#running?.step ?? (isMeasuring ? 'Points' : undefined),
        freehand: drawTool.freehand && !isMeasuring,
        selection: measured && selection.length === 0 ? [measured] : selection,
      },
      strings,
    );
    const { hints = true } = this.#options;
    const hadFocus = hasFocus(this.#hints);
    if (this.#sentence.textContent !== sentence) this.#sentence.textContent = sentence;
    this.#gestures.replaceChildren(...gestureList(gestures));
    this.#sentence.hidden = !hints;
    this.#gestures.hidden = !hints || !gestures;
    this.#finish.hidden = !isBusy;
    this.#cancel.hidden = !isBusy && !measured;
    this.#cancel.textContent = isBusy ? strings.cancel : strings.clear;
    this.#hints.hidden = !hints && this.#cancel.hidden;
    this.#hints.classList.toggle('westerly-idle', !isBusy && !measured && selection.length === 0);
    if (hadFocus && !isBusy) this.wwd.canvas.focus({ preventScroll: true });
  }
}
