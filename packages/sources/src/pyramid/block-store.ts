import { ByteCache } from '../net/byte-cache.js';
import type { Need } from '../net/scheduler.js';
import { SharedLoads } from '../net/shared-loads.js';
import type { Block, Pyramid } from './pyramid.js';

/** What remembering a block costs, beside its cells. */
const ENTRY_BYTES = 200;
/** Milliseconds for which a block that failed is not asked for again on behalf of the many tiles that share it. */
const REST_AFTER_FAILURE = 30_000;

/** A pyramid's decoded blocks, within a budget of bytes. */
export class BlockStore {
  readonly #pyramid: Pyramid;
  readonly #cache: ByteCache<string, Block | 'missing'>;
  readonly #loads = new SharedLoads<string, Block | undefined>();
  /** Oldest first. */
  readonly #failures = new Map<string, { error: unknown; until: number }>();

  constructor(pyramid: Pyramid, budget: number) {
    this.#pyramid = pyramid;
    this.#cache = new ByteCache(budget);
  }

  known(level: number, column: number, row: number): Block | undefined {
    const block = this.#cache.get(`${level}/${column}/${row}`);
    return block === 'missing' ? undefined : block;
  }

  /** Undefined if it is missing. `insist` asks again for one that has just failed. */
  async load(
    level: number,
    column: number,
    row: number,
    need: Need,
    insist: boolean,
  ): Promise<Block | undefined> {
    const key = `${level}/${column}/${row}`;
    if (this.#cache.has(key)) return this.known(level, column, row);
    for (const [oldest, { until }] of this.#failures) {
      if (until > performance.now()) break;
      this.#failures.delete(oldest);
    }
    const failure = this.#failures.get(key);
    if (failure && !insist) throw failure.error;
    this.#failures.delete(key);

    // Node warns of a leak when more than ten loads listen to one signal.
    const own = { ...need, signal: need.signal && AbortSignal.any([need.signal]) };
    return this.#loads.load(key, own, async (shared) => {
      try {
        const block = await this.#pyramid.loadBlock(level, column, row, shared);
        this.#cache.set(key, block ?? 'missing', ENTRY_BYTES + (block?.cells.byteLength ?? 0));
        return block;
      } catch (error) {
        if (!shared.signal?.aborted)
          this.#failures.set(key, { error, until: performance.now() + REST_AFTER_FAILURE });
        throw error;
      }
    });
  }
}
