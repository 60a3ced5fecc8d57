/** So many searches are made in every layout, however long they take. Small scenes are always exact. */
const FEWEST_SEARCHES = 64;
/** Milliseconds of searching in one layout, while the picture is changing and once it is still. */
const WHILE_CHANGING = 1;
const WHILE_STILL = 12;

/**
 * Spreads slow searches over frames: looking along the terrain at a label, or seeking a place for one.
 * Each label is dealt with once in a round, and a round takes as many layouts as it needs.
 */
export class SearchBudget {
  round = 0;
  /** Whether this layout has put a search off. */
  #exhausted = false;
  /** Whether the picture has changed since the round began, so that some of its findings may be old. */
  #outdated = false;
  #searches = 0;
  #timeLeft = 0;

  /** Whether a further layout could give another result. */
  get unfinished(): boolean {
    return this.#exhausted || this.#outdated;
  }

  beginLayout(changed: boolean): void {
    if (this.#exhausted) this.#outdated ||= changed;
    else {
      this.round++;
      this.#outdated = false;
    }
    this.#exhausted = false;
    this.#searches = 0;
    this.#timeLeft = changed ? WHILE_CHANGING : WHILE_STILL;
  }

  /** Returns what the search does, or undefined if there is no time for it. */
  spend<T>(search: () => T): T | undefined {
    this.#exhausted ||= ++this.#searches > FEWEST_SEARCHES && this.#timeLeft <= 0;
    if (this.#exhausted) return undefined;
    const start = performance.now();
    const result = search();
    this.#timeLeft -= performance.now() - start;
    return result;
  }
}
