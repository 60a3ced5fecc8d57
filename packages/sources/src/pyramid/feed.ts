import type { StreamOutlet } from '@westerly/core/internal';
import { Connection } from '../net/connection.js';
import type { RequestOptions } from '../net/options.js';
import { hasCode } from '../net/source-error.js';

/** What reading a source may call on. */
export interface Line {
  readonly connection: Connection;
  /** Tells the windows that show the source, once for each cause. `subject` is such as `Tile 3/4/5`. */
  report(error: unknown, subject?: string): void;
  /** Says that the file has been replaced, so that all that was read of it is dropped. */
  replaced(): void;
}

/** Milliseconds between reopenings, since some servers give each answer a version of its own. */
const LEAST_INTERVAL = 10_000;

/** Joins imagery or terrain to its server, and to the windows that show it. */
export class Feed<Content> implements Line {
  readonly connection: Connection;
  readonly #read: (line: Line, signal?: AbortSignal) => Promise<Content>;
  /** Each with the object that its window knows the source as. */
  readonly #outlets = new Map<StreamOutlet, object>();
  #content!: Content;
  #reopening: Promise<void> | undefined;
  #nextReopening = 0;
  #hasReported = false;

  static async open<Content>(
    options: RequestOptions & { readonly signal?: AbortSignal },
    read: (line: Line, signal?: AbortSignal) => Promise<Content>,
  ): Promise<Feed<Content>> {
    options.signal?.throwIfAborted();
    const feed = new Feed(options, read);
    feed.#content = await read(feed, options.signal);
    options.signal?.throwIfAborted();
    return feed;
  }

  private constructor(options: RequestOptions, read: (line: Line, signal?: AbortSignal) => Promise<Content>) {
    this.#read = read;
    this.connection = new Connection(options, (error) => {
      this.#hasReported = true;
      for (const [outlet, source] of [...this.#outlets]) outlet.report(error, source);
    });
  }

  get content(): Content {
    return this.#content;
  }

  /** The content, once a file that was replaced has been opened again. */
  async latest(): Promise<Content> {
    await this.#reopening;
    return this.#content;
  }

  attach(outlet: StreamOutlet, source: object): void {
    // A window that has just been given the source has heard of none of its faults.
    if (this.#hasReported && !this.#reopening) {
      this.#hasReported = false;
      this.connection.refresh();
    }
    this.#outlets.set(outlet, source);
    outlet.signal.addEventListener('abort', () => this.#outlets.delete(outlet));
  }

  report(error: unknown, subject?: string): void {
    this.connection.report(error, subject);
    this.notice(error);
  }

  /** For a fault that the caller passes on by itself. */
  notice(error: unknown): void {
    if (hasCode(error, 'changed')) this.replaced();
  }

  replaced(): void {
    if (this.#reopening || performance.now() < this.#nextReopening) return;
    this.#nextReopening = performance.now() + LEAST_INTERVAL;
    this.#reopening = this.#read(this)
      .then((content) => {
        this.#content = content;
        for (const outlet of [...this.#outlets.keys()]) outlet.reload();
      })
      .catch((error: unknown) => this.connection.report(error))
      .finally(() => (this.#reopening = undefined));
  }
}
