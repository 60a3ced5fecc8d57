import type { WorldWindow } from '@westerly/core';

/** The page around the globe, as a scene may use it. All of it is cleared when the scene is left. */
export interface Page {
  /** In the side bar, for the scene's own controls. */
  readonly controls: HTMLElement;
  /** For a report: over the globe's corner or, on a phone, under the globe. It does not exist yet in `open`. */
  readonly overlay: HTMLElement;
  /** Options to spread into those of a legend or a chart. On a phone they put it under the globe. */
  readonly panel: { readonly container?: HTMLElement };
  /** Aborted when the scene is left. */
  readonly signal: AbortSignal;
  /** Shows a line of progress, which ends in "…", or an error. An empty text hides it. */
  say(text: string): void;
}

/**
 * Each module in `scenes/` exports one of these as `scene`. Its file name is its link.
 * The gallery reads `title`, `group`, `order` and the hints from the source without running it, so they are plain literals.
 */
export interface Scene {
  readonly title: string;
  /** What people come to it for, which is its heading in the gallery. Default `show`. */
  readonly group?: 'show' | 'draw' | 'analyse' | 'bring' | 'extend';
  /** Its place in its group. */
  readonly order: number;
  /** What to try. */
  readonly hint: string;
  /** What to try on a touch screen, if that differs. */
  readonly touchHint?: string;
  readonly credits: readonly string[];
  /** The scene saves its window's view and terrain as the user's work, so the page leaves both alone. */
  readonly savesWindow?: boolean;
  /** False where the scene covers the map, whose names would show through. Default true. */
  readonly mapNames?: boolean;
  /** Makes the window, for a scene that wants other than a plain one. */
  open?(container: HTMLElement, page: Page): WorldWindow;
  /** Fills a new, empty window. */
  show(wwd: WorldWindow, page: Page): Promise<void> | void;
}
