import type { WorldWindow } from '@westerly/core';
import { checkKeys, checkOptions, checkString, oneOf, wrongType } from '@westerly/core/internal';
import { DOCK_STYLES, dockControl, DOCKS, type Dock, type Place } from './dock.js';
import { element } from './dom.js';
import { keepStyled } from './sheets.js';
import { THEME_STYLES } from './theme.js';

/** What every control takes. */
export interface ControlOptions<Strings = Record<string, string>> {
  /** Where on the map it goes. Controls in one place stack from the edge inwards. Each has its own default. */
  readonly dock?: Dock;
  /** An element of your own, or its id, to hold the control in place of the map. Default: none. */
  readonly container?: Element | string;
  /** Default `auto`: as the CSS variable `--westerly-color-scheme` says, or else the user's system. */
  readonly theme?: 'auto' | 'light' | 'dark';
  /** Replaces any of the control's words. A name in braces, such as `{count}`, stands for a value. Default: English. */
  readonly strings?: Partial<Strings>;
}

export type Check = (name: string, value: unknown) => unknown;

/** What a kind of control says of itself. */
export interface ControlDefinition<Strings> {
  /** The class's name, for errors: a minifier changes its own. */
  readonly name: string;
  readonly className: string;
  /** Its place, unless the options give another. */
  readonly dock: Place;
  readonly strings: Strings;
  readonly styles: string | readonly string[];
  /** A check for each option of its own. */
  readonly checks?: Readonly<Record<string, Check>>;
}

function findContainer(name: string, value: unknown): Element {
  const found = typeof value === 'string' ? document.getElementById(value) : (value as Element | null);
  if (found?.nodeType !== 1) throw wrongType(name, 'an element, or the id of one', value);
  return found;
}

function checkStrings(name: string, value: unknown, defaults: object): void {
  checkKeys(name, value, Object.keys(defaults));
  for (const [key, text] of Object.entries(value as object)) checkString(`${name}.${key}`, text);
}

/** What all controls have: an element, which stays on the page until the control or its window is destroyed. */
export abstract class Control<Strings extends { label: string } = { label: string }> {
  /** The control's outermost element. Set its `hidden` to put it away for a while. */
  readonly element: HTMLElement;
  protected readonly wwd: WorldWindow;
  protected readonly strings: Readonly<Strings>;
  readonly #life = new AbortController();

  protected constructor(
    wwd: WorldWindow,
    options: ControlOptions<Strings>,
    definition: ControlDefinition<Strings>,
  ) {
    if (typeof wwd?.toScreen !== 'function') throw wrongType('wwd', 'a WorldWindow', wwd);
    if (wwd.destroyed) throw new Error('This WorldWindow has been destroyed');
    checkOptions(definition.name, options, {
      dock: oneOf(...DOCKS),
      container: findContainer,
      theme: oneOf('auto', 'light', 'dark'),
      strings: (name, value) => checkStrings(name, value, definition.strings),
      ...definition.checks,
    });
    const { dock, container, theme = 'auto' } = options;
    if (dock && container) throw new TypeError(`${definition.name} takes dock or container, not both`);

    this.wwd = wwd;
    this.strings = { ...definition.strings, ...options.strings };
    this.element = element('div', { className: `westerly ${definition.className}`, role: 'group' });
    this.element.ariaLabel = this.strings.label;
    if (theme !== 'auto') this.element.style.colorScheme = theme;

    if (container) findContainer('container', container).append(this.element);
    else this.onDestroy(dockControl(wwd, this.element, dock ?? definition.dock));
    keepStyled(this.element, [THEME_STYLES, DOCK_STYLES, definition.styles].flat(), this.signal);
    this.onDestroy(wwd.on('destroy', () => this.destroy()));
  }

  /** Whether `destroy` has been called, on the control or on its window. */
  get destroyed(): boolean {
    return this.#life.signal.aborted;
  }

  /** Takes the control off the page for good. */
  destroy(): void {
    this.#life.abort();
    this.element.remove();
  }

  /** Aborted when the control is destroyed. */
  protected get signal(): AbortSignal {
    return this.#life.signal;
  }

  protected onDestroy(cleanUp: () => void): void {
    this.signal.addEventListener('abort', () => cleanUp(), { once: true });
  }
}
