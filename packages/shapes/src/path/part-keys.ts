import type { PathBlock } from './path-block.js';

/** Keys under which the blocks of a path are kept by a window. They outlive appending, and no other change. */
export class PartKeys {
  #stateKey = -1;
  #keys: ({ block: PathBlock; pair: readonly [object, object] } | undefined)[] = [];

  /** Says that going from one state to another changed no block that is still there. */
  carryOver(from: number, to: number): void {
    if (this.#stateKey === from) this.#stateKey = to;
  }

  /** One key for the line, and one for whatever a kind of path adds. */
  keysFor(block: PathBlock, index: number, stateKey: number): readonly [line: object, more: object] {
    if (stateKey !== this.#stateKey) this.#keys = [];
    this.#stateKey = stateKey;
    const known = this.#keys[index];
    return known?.block === block ? known.pair : (this.#keys[index] = { block, pair: [{}, {}] }).pair;
  }
}
