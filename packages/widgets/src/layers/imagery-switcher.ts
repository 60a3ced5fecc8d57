import type { ImagerySource, WorldWindow } from '@westerly/core';
import { checkBoolean, checkChoice, Emitter } from '@westerly/core/internal';
import { collapsible } from '../base/collapsible.js';
import { Control, type ControlOptions } from '../base/control.js';
import { element, fill, setText, uniqueId } from '../base/dom.js';
import { checkChoices, loadChoice, type BaseMap, type ImageryChoice } from './imagery-choice.js';

const STRINGS = {
  label: 'Base map',
  imagery: 'Imagery',
  plain: 'Plain',
  loading: 'Loading {name}…',
  failed: '{name} could not be shown. {reason}',
};

const STYLES = `
.westerly-dock .westerly-imagery-switcher { width: 200px; }
.westerly-imagery-switcher > div { padding: 0 calc(var(--w-size) / 2 - 8px) 4px; }
.westerly-imagery-switcher label { display: flex; align-items: center; gap: 8px; min-height: var(--w-size); cursor: pointer; }
.westerly-imagery-switcher input { flex: none; width: 15px; height: 15px; margin: 0; }
.westerly-imagery-switcher img { flex: none; width: 48px; height: 32px; margin: 3px 0; border-radius: 4px; object-fit: cover; }
.westerly-imagery-switcher :is(label, p) { overflow-wrap: anywhere; }
.westerly-imagery-switcher [role=alert] { color: var(--w-danger); }
`;

const MAP_ICON = 'M1.5 4l4.3-1.5 4.4 1.5 4.3-1.5V12l-4.3 1.5L5.8 12l-4.3 1.5zM5.8 2.5V12M10.2 4v9.5';

export interface ImagerySwitcherOptions extends ControlOptions<typeof STRINGS> {
  /** What the user chooses from. Default: the window's own imagery, and a plain globe. */
  readonly choices?: readonly ImageryChoice[];
  /** The name of the choice to start with. Default: the first. */
  readonly selected?: string;
  /** Whether it starts folded to an icon. Default: when docked. */
  readonly collapsed?: boolean;
}

/**
 * Lets the user choose one base map of several: imagery, layers of shapes, or both. It docks at the top right.
 *
 * @example
 * new ImagerySwitcher(wwd, {
 *   choices: [
 *     { name: 'Natural Earth', imagery: true },
 *     { name: 'Aerial', imagery: () => openImagery('https://example.com/aerial.tif') },
 *   ],
 * });
 */
export class ImagerySwitcher extends Control<typeof STRINGS> {
  readonly #choices: readonly ImageryChoice[];
  readonly #radios: readonly HTMLInputElement[];
  readonly #status = element('p', { className: 'westerly-quiet', role: 'status' });
  readonly #fault = element('p', { role: 'alert' });
  readonly #loaded = new Map<ImageryChoice, BaseMap | Promise<BaseMap>>();
  readonly #events = new Emitter<{ change: { readonly name: string } }>(['change']);
  /** `imagery` is the window's own copy, by which a change made elsewhere is noticed. */
  #shown: (BaseMap & { readonly choice: ImageryChoice }) | undefined;
  #loading: ImageryChoice | undefined;

  constructor(wwd: WorldWindow, options: ImagerySwitcherOptions = {}) {
    super(wwd, options, {
      name: 'ImagerySwitcher',
      className: 'westerly-imagery-switcher westerly-panel',
      dock: 'top-right',
      strings: STRINGS,
      styles: STYLES,
      checks: {
        choices: checkChoices,
        selected: (name, value) => checkChoice(name, value, namesOffered(options)),
        collapsed: checkBoolean,
      },
    });
    const { imagery, plain } = this.strings;
    const present: ImagerySource = wwd.imagery;
    this.#choices = [...(options.choices ?? [{ name: imagery, imagery: present || true }, { name: plain }])];
    const group = uniqueId();
    this.#radios = this.#choices.map(() => element('input', { type: 'radio', name: group }));
    const list = element('div', { role: 'radiogroup', ariaLabel: this.strings.label });
    list.append(...this.#choices.map((choice, index) => this.#labelFor(choice, this.#radios[index])));
    const heading = {
      title: this.strings.label,
      icon: MAP_ICON,
      collapsed: options.collapsed ?? !options.container,
    };
    collapsible(this.element, heading, element('div', {}, list, this.#status, this.#fault));
    this.onDestroy(wwd.on('frame', () => this.#refresh()));

    const startsPlain = !options.choices && present === false;
    this.#selectForUser(options.selected ?? this.#choices[startsPlain ? 1 : 0].name);
  }

  /** The name of the choice that shows. Undefined until the first has loaded, and after the app sets other imagery. */
  get selected(): string | undefined {
    const shown = this.#shown;
    return shown && shown.imagery === this.wwd.imagery ? shown.choice.name : undefined;
  }

  /**
   * Shows a choice, and resolves once it is loaded or a later one has taken its place.
   * If it cannot be loaded, the map stays as it was, the control says why, and the promise rejects.
   */
  async select(name: string): Promise<void> {
    const names = this.#choices.map((choice) => choice.name);
    const choice = this.#choices[names.indexOf(checkChoice('name', name, names))];
    this.#loading = choice;
    this.#fault.textContent = '';
    try {
      const pending = this.#loaded.get(choice) ?? loadChoice(choice);
      this.#loaded.set(choice, pending);
      this.#refresh();
      const baseMap = 'then' in pending ? await pending : pending;
      if (this.#loading === choice && !this.destroyed) this.#show(choice, baseMap);
    } catch (error) {
      this.#loaded.delete(choice);
      const reason = (error as Error | undefined)?.message ?? '';
      if (this.#loading === choice) this.#fault.textContent = fill(this.strings.failed, { name, reason });
      throw error;
    } finally {
      if (this.#loading === choice) this.#loading = undefined;
      this.#refresh();
    }
  }

  /** `change` comes when a choice is shown. Returns the function that removes the listener. */
  on(type: 'change', listener: (event: { readonly name: string }) => void): () => void {
    return this.#events.on(type, listener);
  }

  #labelFor({ name, thumbnail }: ImageryChoice, radio: HTMLInputElement): HTMLElement {
    radio.addEventListener('change', () => this.#selectForUser(name));
    const picture = thumbnail ? [element('img', { src: thumbnail, alt: '' })] : [];
    return element('label', {}, radio, ...picture, name);
  }

  /** No caller waits for it, so a failure goes to the console as well as the control. */
  #selectForUser(name: string): void {
    this.select(name).catch((error: unknown) => console.warn('ImagerySwitcher:', error));
  }

  #show(choice: ImageryChoice, { imagery, layers }: BaseMap): void {
    const { wwd } = this;
    wwd.imagery = imagery;
    for (const layer of this.#shown?.layers ?? []) if (!layers.includes(layer)) wwd.layers.remove(layer);
    layers.forEach((layer, index) => wwd.layers.add(layer, index));
    this.#shown = { choice, imagery: wwd.imagery, layers };
    this.#events.emit('change', { name: choice.name });
  }

  #refresh(): void {
    const loading = this.#loading?.name;
    const marked = loading ?? this.selected;
    this.#radios.forEach((radio, index) => (radio.checked = this.#choices[index].name === marked));
    setText(this.#status, loading === undefined ? '' : fill(this.strings.loading, { name: loading }));
  }
}

function namesOffered({ choices, strings }: ImagerySwitcherOptions): string[] {
  if (choices === undefined) return [strings?.imagery ?? STRINGS.imagery, strings?.plain ?? STRINGS.plain];
  checkChoices('choices', choices);
  return choices.map(({ name }) => name);
}
