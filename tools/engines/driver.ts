/** What browser tests ask of a browser from outside it. Points are CSS pixels in the page. */

export type Modifier = 'alt' | 'ctrl' | 'meta' | 'shift';
export type Button = 'none' | 'left' | 'middle' | 'right';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface PointerStep extends Point {
  readonly device: 'mouse' | 'pen';
  readonly type: 'move' | 'down' | 'up';
  /** The button that goes down or up, or that is held during a move. */
  readonly button: Button;
  readonly clickCount: number;
  readonly keys: readonly Modifier[];
}

export interface WheelStep extends Point {
  readonly device: 'wheel';
  readonly deltaY: number;
}

export interface TouchStep {
  readonly device: 'touch';
  readonly type: 'start' | 'move' | 'end' | 'cancel';
  /** Every finger that is down, or that was until this step. */
  readonly points: readonly Point[];
}

export interface KeyStep {
  readonly device: 'key';
  readonly type: 'down' | 'up';
  /** As in `KeyboardEvent.key`. */
  readonly key: string;
  readonly repeat: boolean;
  readonly keys: readonly Modifier[];
}

export type InputStep = PointerStep | WheelStep | TouchStep | KeyStep;

export interface Driver {
  /** Makes trusted events, in quick succession, and resolves once the page has had them. */
  send(steps: readonly InputStep[]): Promise<void>;
  setPixelRatio(ratio: number): Promise<void>;
  collectGarbage(): Promise<void>;
}

/** As in `MouseEvent.buttons`, while or after a step. */
export function heldButtons({ type, button }: PointerStep): number {
  return type === 'up' ? 0 : { none: 0, left: 1, right: 2, middle: 4 }[button];
}

/** As in `MouseEvent.button`. */
export const BUTTON_NUMBERS: Record<Button, number> = { none: 0, left: 0, middle: 1, right: 2 };
