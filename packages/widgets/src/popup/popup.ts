import type { PickedObject, SelectEvent, WorldWindow } from '@westerly/core';
import {
  checkOptions,
  checkString,
  Emitter,
  toolLayers,
  wrongType,
  type SceneView,
} from '@westerly/core/internal';
import { Control, type ControlOptions } from '../base/control.js';
import { element, hasFocus, iconButton } from '../base/dom.js';
import { followView } from '../base/follow.js';
import { listenToGlobeKeys } from '../base/globe-keys.js';
import { CLOSE_ICON } from '../base/icons.js';
import { Anchor, checkAnchor, type PopupAnchor } from './anchor.js';
import { checkContent, factsOf, nameOf, nodeFor, type PopupContent } from './content.js';
import { placeBox, pointInSight } from './placement.js';
import { POPUP_STYLES } from './styles.js';
import { watchChanges } from './watch-changes.js';

const STRINGS = { label: 'Details', close: 'Close', value: 'value' };

/** CSS pixels, as in the styles. */
const TALLEST = 320;
const BORDERS = 2;

type Describer = (picked: PickedObject) => PopupContent | undefined;

/** What a popup shows, and where. */
export interface PopupOpening {
  /** What it points at, and follows. Without it, a new popup starts closed. */
  readonly anchor: PopupAnchor;
  /** Default: the properties of the shape or the picked object, kept up to date. */
  readonly content?: PopupContent;
  /** Plain text. Default: none with `content`; otherwise the `name` or `title` property, or the layer's name. */
  readonly title?: string;
}

export interface PopupOptions extends ControlOptions<typeof STRINGS>, Partial<PopupOpening> {
  /**
   * Opens it on whatever is clicked, tapped, or under the cross when Enter is pressed. `true` lists the properties.
   * A function gives the content, or undefined to pass over that object. Default false.
   */
  readonly showPicked?: boolean | ((picked: PickedObject) => PopupContent | undefined);
}

const OPENING_CHECKS = { anchor: checkAnchor, content: checkContent, title: checkString };

function checkShowPicked(name: string, value: unknown): void {
  if (typeof value !== 'boolean' && typeof value !== 'function')
    throw wrongType(name, 'true, false or a function', value);
}

/**
 * A box that points at a position or a shape, and follows it. It hides while that is out of sight, as behind the
 * horizon, and closes when the shape is removed. With `dock` or `container`, it stays in that place instead.
 *
 * @example
 * new Popup(wwd, { showPicked: true });
 * new Popup(wwd, { anchor: [7.6586, 45.9764], title: 'Matterhorn', content: '4,478 m' });
 */
export class Popup extends Control<typeof STRINGS> {
  readonly #title = element('p', { className: 'westerly-popup-title', dir: 'auto' });
  readonly #content = element('div', { className: 'westerly-popup-content' });
  readonly #page = element('div', {}, this.#title, this.#content);
  /** It takes the focus, so that keys can scroll it. */
  readonly #body = element('div', { className: 'westerly-popup-body', tabIndex: 0 }, this.#page);
  readonly #events = new Emitter<{ open: undefined; close: undefined }>(['open', 'close']);
  readonly #floats: boolean;
  readonly #describe: Describer;
  /** CSS pixels that it takes when there is room. Measuring lays the page out, so it is not done in each frame. */
  #size: { readonly width: number; readonly height: number } | undefined;
  #open: { readonly given: PopupAnchor; readonly anchor: Anchor; stopWatching?: () => void } | undefined;

  constructor(wwd: WorldWindow, options: PopupOptions = {}) {
    if (options?.content !== undefined || options?.title !== undefined) checkAnchor('anchor', options.anchor);
    super(wwd, options, {
      name: 'Popup',
      className: 'westerly-popup',
      dock: 'over',
      strings: STRINGS,
      styles: POPUP_STYLES,
      checks: { ...OPENING_CHECKS, showPicked: checkShowPicked },
    });
    const { anchor, content, title, showPicked = false } = options;
    this.#floats = !options.dock && !options.container;
    this.#describe =
      typeof showPicked === 'function' ? showPicked : (picked) => factsOf(picked, this.strings.value);
    this.element.role = 'dialog';
    this.element.hidden = true;
    this.element.append(
      this.#body,
      iconButton(this.strings.close, CLOSE_ICON, () => this.close()),
    );
    this.element.addEventListener('keydown', (event) => this.#closeOnEscape(event) && event.preventDefault());
    const resizes = new ResizeObserver(() => requestAnimationFrame(() => this.#measureAgain()));
    resizes.observe(this.#page);
    this.onDestroy(() => resizes.disconnect());
    this.onDestroy(() => this.close());
    followView(wwd, (view) => this.#follow(view), this.signal);
    if (showPicked) this.#listenForPicks();
    if (anchor) this.open({ anchor, content, title });
  }

  /** What it is tied to. Undefined while it is closed. */
  get anchor(): PopupAnchor | undefined {
    return this.#open?.given;
  }

  /** Shows it, in place of whatever it showed before. */
  open(opening: PopupOpening): void {
    if (this.destroyed) throw new Error('This Popup has been destroyed');
    const { anchor: given, content, title } = checkOptions('open', opening, OPENING_CHECKS);
    checkAnchor('anchor', given);
    const anchor = new Anchor(this.wwd, given);
    if (content !== undefined || Array.isArray(given)) {
      this.#begin(given, anchor, title ?? '', content ?? '');
      return;
    }
    const shapeAsPick = { object: given, layer: anchor.layer, position: anchor.position } as PickedObject;
    const picked = 'object' in given ? given : shapeAsPick;
    this.#openOn(picked, this.#describe(picked) ?? '', { given, anchor, title });
  }

  close(): void {
    if (!this.#open) return;
    this.#open.stopWatching?.();
    this.#open = undefined;
    if (hasFocus(this.element)) this.wwd.canvas.focus({ preventScroll: true });
    this.element.hidden = true;
    this.#title.replaceChildren();
    this.#content.replaceChildren();
    this.#events.emit('close', undefined);
  }

  /** `open` comes each time that it is given an anchor. Returns the function that removes the listener. */
  on(type: 'open' | 'close', listener: () => void): () => void {
    return this.#events.on(type, listener);
  }

  #listenForPicks(): void {
    // It would cover what a tool is drawing or dragging.
    const makeWay = (): unknown => this.#floats && this.close();
    // A tool that was made after the popup has not yet had its chance to take the event.
    const onClick = (event: SelectEvent): void =>
      queueMicrotask(() => this.destroyed || (event.consumed ? makeWay() : this.#showFirst(event.objects)));
    const onDrag = (event: SelectEvent): void => queueMicrotask(() => event.consumed && makeWay());
    this.onDestroy(this.wwd.on('click', onClick));
    // Only while it is open, since a window that has drag listeners picks at every press.
    let stopListening: (() => void) | undefined;
    this.on('open', () => (stopListening ??= this.wwd.on('drag', onDrag)));
    this.on('close', () => {
      stopListening?.();
      stopListening = undefined;
    });
    listenToGlobeKeys(
      this.wwd,
      (event) => this.#closeOnEscape(event) || this.#pickOnEnter(event),
      this.signal,
    );
  }

  #closeOnEscape({ key }: KeyboardEvent): boolean {
    if (key !== 'Escape' || !this.#open) return false;
    this.close();
    return true;
  }

  #pickOnEnter({ key }: KeyboardEvent): boolean {
    if (key !== 'Enter') return false;
    const { width, height } = this.wwd.view;
    this.#showFirst(this.wwd.pick({ x: width / 2, y: height / 2 }));
    if (this.#open) this.#body.focus({ preventScroll: this.#floats });
    return true;
  }

  /** Opens on the topmost object that has something to tell, or closes. */
  #showFirst(objects: readonly PickedObject[]): void {
    for (const picked of objects) {
      const content = toolLayers.has(picked.layer) ? undefined : this.#describe(picked);
      if (content === undefined || content === null) continue;
      return this.#openOn(picked, content, { given: picked, anchor: new Anchor(this.wwd, picked) });
    }
    this.close();
  }

  /** Shows what an object has to tell, and again whenever it changes. */
  #openOn(
    picked: PickedObject,
    content: PopupContent,
    { given, anchor, title }: { given: PopupAnchor; anchor: Anchor; title?: string },
  ): void {
    const titleNow = (): string => title ?? nameOf(picked) ?? anchor.layer?.name ?? '';
    const refill = (): void => {
      // Replacing the content would take the focus from a field or a button in it.
      if (!hasFocus(this.#content)) this.#fill(titleNow(), this.#describe(picked) ?? '');
    };
    const stopWatching = watchChanges(picked.object, refill);
    this.#begin(given, anchor, titleNow(), content, stopWatching);
  }

  #begin(
    given: PopupAnchor,
    anchor: Anchor,
    title: string,
    content: PopupContent,
    stopWatching?: () => void,
  ): void {
    this.#open?.stopWatching?.();
    this.#open = { given, anchor, stopWatching };
    this.#fill(title, content);
    this.#body.scrollTop = 0;
    if (this.#open) this.#events.emit('open', undefined);
  }

  #fill(title: string, content: PopupContent): void {
    this.#title.textContent = title;
    this.element.ariaLabel = title || this.strings.label;
    const node = nodeFor(content);
    // The user may have selected some of the text. An app's own node may have listeners that the last lacks.
    const isSame = node !== content && node.isEqualNode(this.#content.firstChild);
    if (!isSame) this.#content.replaceChildren(node);
    this.#measureAgain();
  }

  #measureAgain(): void {
    this.#size = undefined;
    if (this.#open) this.#follow(this.wwd.view as SceneView);
  }

  #follow(view: SceneView): void {
    const anchor = this.#open?.anchor;
    if (!anchor) return;
    if (anchor.isGone) return this.close();
    if (this.#floats) this.#pointAt(anchor, view);
    else this.element.hidden = anchor.isHidden;
  }

  #pointAt(anchor: Anchor, view: SceneView): void {
    const position = anchor.isHidden ? undefined : anchor.position;
    const point = position && pointInSight(view, position);
    this.element.hidden = !point;
    if (!point) return;
    this.#size ??= {
      width: this.element.offsetWidth,
      height: Math.min(this.#page.offsetHeight, TALLEST) + BORDERS,
    };
    const { x, y, side, tip, room } = placeBox(point, this.#size, view);
    const { style, dataset } = this.element;
    // Text is blurred between the screen's own pixels.
    const snap = (pixels: number): number => Math.round(pixels * devicePixelRatio) / devicePixelRatio;
    style.translate = `${snap(x)}px ${snap(y)}px`;
    style.setProperty('--w-tip', `${tip - BORDERS / 2}px`);
    style.setProperty('--w-room', `${room - BORDERS}px`);
    dataset.side = side;
  }
}
