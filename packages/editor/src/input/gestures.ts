import type { DragSelectEvent, SelectEvent, WorldWindow } from '@westerly/core';
import { CanvasLoan } from './canvas-loan.js';

/** One drag. It gets any number of moves, and then exactly one `end` or `cancel`. */
export interface Drag {
  move(event: DragSelectEvent): void;
  end(): void;
  /** Escape, a `pointercancel`, a lost context, or its owner letting go of the window. */
  cancel(): void;
}

/** Each returns true to keep the event from the other tools on the window. */
export interface GestureHandlers {
  /** It is asked only after the tools that do not say this. */
  readonly askedLast?: boolean;
  /** A pointer has begun to drag from `event.startPoint`. Returning a `Drag` keeps it from the camera. */
  dragStart?(event: DragSelectEvent): Drag | undefined;
  click?(event: SelectEvent): boolean;
  /** Follows the second `click`, for a tool that was there for the first. */
  doubleClick?(event: SelectEvent): boolean;
  /** Also a long press with a finger or a pen. */
  rightClick?(event: SelectEvent): boolean;
  /** The pointer moved with no button down, or left. Every tool hears of it. */
  rollover?(event: SelectEvent): void;
  /** Only while the globe has the focus, and never during a drag. */
  keyDown?(event: KeyboardEvent): boolean;
  keyUp?(event: KeyboardEvent): void;
  /** The globe lost the focus. */
  blur?(): void;
}

/** A tool's share of a window's input. */
export interface Gestures {
  /** A CSS cursor, or undefined to leave it to others. */
  setCursor(cursor: string | undefined): void;
  /** Tells a screen reader. */
  announce(text: string): void;
  focus(): void;
  /** Cancels this tool's drag, if it has one. */
  cancelDrag(): void;
  /** Cancels its drag and stops listening. The last tool to go leaves the canvas as it was found. */
  release(): void;
}

interface Tool {
  readonly handlers: GestureHandlers;
  cursor?: string;
  /** Clicks since it began to listen. */
  clicks: number;
}

const dispatchers = new WeakMap<WorldWindow, Dispatcher>();

/** Hands a window's input to the tools on it. The one that joined, or was used, last is asked first. */
class Dispatcher {
  readonly #wwd: WorldWindow;
  readonly #loan: CanvasLoan;
  readonly #listening = new AbortController();
  #tools: readonly Tool[] = [];
  /** A pointer is down, and no tool has yet been offered its drag. */
  #pressed = false;
  #dragging: { tool: Tool; drag: Drag } | undefined;

  constructor(wwd: WorldWindow) {
    const { canvas } = (this.#wwd = wwd);
    const { signal } = this.#listening;
    this.#loan = new CanvasLoan(canvas);
    const subscriptions = [
      wwd.on('press', (event) => {
        this.#pressed = !event.consumed;
        this.#loan.focus();
      }),
      wwd.on('drag', (event) => this.#drag(event)),
      wwd.on('dragEnd', (event) => this.#endDrag(event.cancelled ? 'cancel' : 'end')),
      wwd.on('click', (event) => {
        for (const tool of this.#tools) tool.clicks++;
        this.#offer(event, ({ handlers }) => handlers.click?.(event));
      }),
      wwd.on('doubleClick', (event) =>
        this.#offer(event, ({ handlers, clicks }) => clicks > 1 && handlers.doubleClick?.(event)),
      ),
      wwd.on('rightClick', (event) => {
        this.#offer(event, ({ handlers }) => handlers.rightClick?.(event));
        // What a long press has acted on may be gone, so the finger cannot go on to drag it.
        if (event.consumed) this.#pressed = false;
      }),
      wwd.on('rollover', (event) => this.#tell((handlers) => handlers.rollover?.(event))),
    ];
    signal.addEventListener('abort', () => subscriptions.forEach((off) => off()));
    canvas.addEventListener('keydown', (event) => this.#keyDown(event), { signal });
    canvas.addEventListener('keyup', (event) => this.#tell((each) => each.keyUp?.(event)), { signal });
    canvas.addEventListener('blur', () => this.#tell((handlers) => handlers.blur?.()), { signal });
  }

  join(handlers: GestureHandlers): Gestures {
    const tool: Tool = { handlers, clicks: 0 };
    this.#tools = [tool, ...this.#tools];
    const cancelDrag = (): void => {
      if (this.#dragging?.tool === tool) this.#endDrag('cancel');
    };
    return {
      setCursor: (cursor) => {
        tool.cursor = cursor;
        this.#showCursor();
      },
      announce: (text) => this.#loan.announce(text),
      focus: () => this.#loan.focus(),
      cancelDrag,
      release: () => {
        cancelDrag();
        if (!this.#tools.includes(tool)) return;
        this.#tools = this.#tools.filter((other) => other !== tool);
        this.#showCursor();
        if (this.#tools.length > 0) return;
        this.#listening.abort();
        this.#loan.giveBack();
        dispatchers.delete(this.#wwd);
      },
    };
  }

  get #inTurn(): Tool[] {
    const rankOf = ({ handlers }: Tool): number => (handlers.askedLast ? 1 : 0);
    return this.#tools.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  #showCursor(): void {
    this.#loan.setCursor(this.#inTurn.find((tool) => tool.cursor)?.cursor);
  }

  #tell(notify: (handlers: GestureHandlers) => void): void {
    for (const tool of this.#tools) if (this.#tools.includes(tool)) notify(tool.handlers);
  }

  #firstToTake(takes: (tool: Tool) => unknown): Tool | undefined {
    const asked = this.#tools;
    const taker = this.#inTurn.find((tool) => this.#tools.includes(tool) && takes(tool));
    if (taker && asked === this.#tools) this.#tools = [taker, ...asked.filter((tool) => tool !== taker)];
    return taker;
  }

  #offer(event: SelectEvent, takes: (tool: Tool) => unknown): void {
    if (!event.consumed && this.#firstToTake(takes)) event.consume();
  }

  #drag(event: DragSelectEvent): void {
    if (this.#pressed) {
      this.#pressed = false;
      this.#offer(event, (tool) => {
        const drag = tool.handlers.dragStart?.(event);
        // A listener may have made the tool let go while its drag began.
        if (drag && this.#tools.includes(tool)) this.#dragging = { tool, drag };
        else drag?.cancel();
        return drag;
      });
    }
    this.#dragging?.drag.move(event);
  }

  #endDrag(how: 'end' | 'cancel'): void {
    const drag = this.#dragging?.drag;
    this.#dragging = undefined;
    drag?.[how]();
  }

  #keyDown(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    if (this.#dragging) {
      if (event.key !== 'Escape') return;
      this.#endDrag('cancel');
    } else if (!this.#firstToTake(({ handlers }) => handlers.keyDown?.(event))) return;
    event.preventDefault();
  }
}

/** Starts giving a tool the mouse, pen, touch and keyboard gestures made over a window. */
export function listenForGestures(wwd: WorldWindow, handlers: GestureHandlers): Gestures {
  const dispatcher = dispatchers.get(wwd) ?? new Dispatcher(wwd);
  dispatchers.set(wwd, dispatcher);
  return dispatcher.join(handlers);
}

/** CSS pixels within which a pointer of this kind touches something of the given radius. */
export function reachOf({ pointerEvent }: SelectEvent, radius: number): number {
  return Math.max(radius + 3, pointerEvent.pointerType === 'touch' ? 22 : 10);
}
