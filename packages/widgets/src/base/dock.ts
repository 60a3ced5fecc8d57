import type { WorldWindow } from '@westerly/core';
import { element } from './dom.js';

export const DOCKS = ['top-left', 'top-right', 'bottom-left', 'bottom-right', 'top', 'bottom'] as const;

/** A corner of the map, or a strip along the whole of its top or bottom. */
export type Dock = (typeof DOCKS)[number];

/** `over` is the whole map, for a control that places itself. */
export type Place = Dock | 'over';

/** CSS pixels. Under either, there is no room for open panels side by side. */
const SMALL_WIDTH = 560;
const SMALL_HEIGHT = 400;

/** What Cesium puts along the edges of the canvas. Its credits must stay in sight. */
const CESIUM_TOP = '.cesium-viewer-toolbar';
const CESIUM_BOTTOM =
  '.cesium-widget-credits, .cesium-viewer-timelineContainer, .cesium-viewer-fullscreenContainer';
const CESIUM_CLOCK = '.cesium-viewer-animationContainer';

/** Grid tracks of `minmax(0, max-content)` share short room fairly: the smaller keeps its size. */
export const DOCK_STYLES = `
.westerly-dock {
  position: absolute;
  inset: 0;
  overflow: clip;
  container-type: size;
  pointer-events: none;
}
.westerly-dock .westerly { pointer-events: auto; }
.westerly-dock > .westerly { position: absolute; }
.westerly-edges {
  position: absolute;
  inset: var(--westerly-inset, 0);
  z-index: 1;
  display: grid;
  grid-template: fit-content(30%) minmax(0, 1fr) fit-content(55%) / minmax(0, 1fr);
  padding: 4px;
  direction: ltr;
}
.westerly-corners, .westerly-half { display: grid; place-content: space-between; min-width: 0; min-height: 0; }
.westerly-corners, .westerly-in-rows > .westerly-half {
  grid-template: minmax(0, 1fr) / minmax(0, max-content) minmax(0, max-content);
}
.westerly-half, .westerly-corners.westerly-in-rows {
  grid-template: minmax(0, max-content) minmax(0, max-content) / minmax(0, 1fr);
}
.westerly-stack {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 8px;
  overflow: hidden auto;
  scrollbar-width: none;
}
.westerly-stack:has(> :not([hidden])) { padding: 4px; }
.westerly-stack[data-dock^=bottom] { flex-direction: column-reverse; }
.westerly-stack[data-dock$=left] { align-items: flex-start; }
.westerly-stack[data-dock$=right] { align-items: flex-end; }
.westerly-stack > :dir(rtl) { direction: rtl; }
:where(.westerly-stack) > * { flex: none; max-width: 100%; }
:where(.westerly-stack) > .westerly-panel { flex: 0 1 auto; min-height: calc(var(--w-size) + 2px); }
`;

/** Whether a map is so small that panels should start folded. */
export function isSmall({ canvas }: WorldWindow): boolean {
  return canvas.clientWidth < SMALL_WIDTH || canvas.clientHeight < SMALL_HEIGHT;
}

/** The places for controls over one canvas. It lets the pointer through, and goes with its last control. */
class DockFrame {
  readonly #canvas: HTMLCanvasElement;
  readonly #root = element('div', { className: 'westerly-dock' });
  readonly #edges = element('div', { className: 'westerly-edges' });
  readonly #corners = element('div', { className: 'westerly-corners' });
  readonly #firstHalf = element('div', { className: 'westerly-half' });
  readonly #secondHalf = element('div', { className: 'westerly-half' });
  readonly #stacks = {} as Record<Dock, HTMLElement>;
  readonly #resizes = new ResizeObserver(() => this.#arrange());
  #inRows: boolean | undefined;
  #count = 0;
  #restoreParent: (() => void) | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    for (const dock of DOCKS) {
      this.#stacks[dock] = element('div', { className: 'westerly-stack' });
      this.#stacks[dock].dataset.dock = dock;
    }
    this.#corners.append(this.#firstHalf, this.#secondHalf);
    this.#edges.append(this.#stacks.top, this.#corners, this.#stacks.bottom);
    this.#root.append(this.#edges);
    canvas.after(this.#root);
    this.#resizes.observe(canvas);
    for (const part of this.#cesiumParts(`${CESIUM_TOP}, ${CESIUM_BOTTOM}, ${CESIUM_CLOCK}`))
      this.#resizes.observe(part);
    this.#arrange();
  }

  add(control: HTMLElement, place: Place): void {
    this.#count++;
    const parent = place === 'over' ? this.#root : this.#stacks[place];
    parent.append(control);
  }

  release(): void {
    if (--this.#count > 0) return;
    this.#resizes.disconnect();
    this.#root.remove();
    this.#restoreParent?.();
    frames.delete(this.#canvas);
  }

  #arrange(): void {
    this.#anchorToParent();
    this.#pairCorners();
    this.#avoidCesium();
  }

  /** Cesium's style sheet does this too, but a host may not have loaded it. */
  #anchorToParent(): void {
    const parent = this.#canvas.parentElement;
    if (!parent || getComputedStyle(parent).position !== 'static') return;
    parent.style.position = 'relative';
    this.#restoreParent = () => parent.style.removeProperty('position');
  }

  /** Two corners share one side of the map: the left or right on a wide one, the top or bottom on a narrow one. */
  #pairCorners(): void {
    const inRows = this.#canvas.clientWidth < SMALL_WIDTH;
    if (inRows === this.#inRows) return;
    this.#inRows = inRows;
    const stacks = this.#stacks;
    this.#corners.classList.toggle('westerly-in-rows', inRows);
    this.#firstHalf.append(stacks['top-left'], stacks[inRows ? 'top-right' : 'bottom-left']);
    this.#secondHalf.append(stacks[inRows ? 'bottom-left' : 'top-right'], stacks['bottom-right']);
  }

  #avoidCesium(): void {
    const map = this.#canvas.getBoundingClientRect();
    const boxesOf = (selector: string): DOMRect[] =>
      this.#cesiumParts(selector)
        .map((part) => part.getBoundingClientRect())
        .filter((box) => box.width > 0 && box.height > 0 && box.top < map.bottom && box.bottom > map.top);
    const roomBelow = (selector: string): number =>
      Math.max(0, ...boxesOf(selector).map((box) => map.bottom - box.top));
    const toolbar = Math.max(0, ...boxesOf(CESIUM_TOP).map((box) => box.bottom - map.top));
    const footer = roomBelow(CESIUM_BOTTOM);
    const clock = roomBelow(CESIUM_CLOCK);
    this.#edges.style.marginTop = `${toolbar}px`;
    const isClockInTheWay = this.#inRows === true;
    this.#edges.style.marginBottom = `${isClockInTheWay ? Math.max(footer, clock) : footer}px`;
    // On a wide map, only what is on the left need avoid the clock.
    const clockHeight = isClockInTheWay ? 0 : Math.max(clock - footer, 0);
    const clockWidth = clockHeight > 0 ? boxesOf(CESIUM_CLOCK)[0].right - map.left : 0;
    this.#stacks['bottom-left'].style.marginBottom = `${clockHeight}px`;
    this.#stacks.bottom.style.marginLeft = `${clockWidth}px`;
  }

  #cesiumParts(selector: string): Element[] {
    const viewer = this.#canvas.closest('.cesium-viewer') ?? this.#canvas.parentElement;
    return [...(viewer?.querySelectorAll(selector) ?? [])];
  }
}

const frames = new WeakMap<HTMLCanvasElement, DockFrame>();

/** Puts a control over a window's canvas. Returns the function that gives its place up. */
export function dockControl({ canvas }: WorldWindow, control: HTMLElement, place: Place): () => void {
  const frame = frames.get(canvas) ?? new DockFrame(canvas);
  frames.set(canvas, frame);
  frame.add(control, place);
  return () => frame.release();
}
