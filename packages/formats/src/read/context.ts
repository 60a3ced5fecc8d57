import type { Grid } from '@westerly/core';
import type { Feature } from '../feature.js';
import { Pacer } from '../pacer.js';
import { DEFAULT_LIMITS, enforce, type Limits } from './limits.js';
import type { ReadOptions } from './options.js';
import type { FeatureReference, FeatureReporter, ReadWarning, WarningCode } from './problems.js';

const PROGRESS_STEP = 0.01;

/** One read in progress: its results so far, what it has used of its limits, and its pace. */
export class ReadContext {
  readonly options: ReadOptions;
  readonly limits: Limits;
  readonly features: Feature[] = [];
  readonly grids: Grid[] = [];
  /** Features met, skipped ones included. */
  met = 0;
  emitted = 0;
  /** The first position that could not be degrees, in a file taken to be in degrees for want of a statement. */
  firstProjected: string | undefined;

  readonly #warnings: ReadWarning[] = [];
  readonly #said = new Set<string>();
  #unlisted = 0;
  readonly #spent = { positions: 0, unzippedBytes: 0, links: 0 };
  #stage: readonly [from: number, to: number] = [0, 0];
  #reported = 0;
  readonly #pacer: Pacer;

  constructor(options: ReadOptions) {
    this.options = options;
    this.#pacer = new Pacer(options.signal);
    const given = Object.entries(options.limits ?? {}).filter(([, limit]) => limit !== undefined);
    this.limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
  }

  get warnings(): ReadWarning[] {
    if (this.#unlisted === 0) return this.#warnings;
    const message = `${this.#unlisted} more warnings are not listed; raise limits.warnings to see them.`;
    return [...this.#warnings, { code: 'skipped', message }];
  }

  warn(code: WarningCode, message: string, feature?: FeatureReference): void {
    if (this.#warnings.length >= this.limits.warnings) this.#unlisted++;
    else this.#warnings.push(feature ? { code, message, feature } : { code, message });
  }

  /** For what holds of the whole file, however often it is met. */
  warnOnce(code: WarningCode, message: string): void {
    if (this.#said.has(message)) return;
    this.#said.add(message);
    this.warn(code, message);
  }

  emit(feature: Feature, reporter: FeatureReporter): void {
    this.emitted++;
    if (this.options.onFeature) this.options.onFeature(feature, reporter);
    else this.features.push(feature);
  }

  spend(limit: 'positions' | 'unzippedBytes' | 'links', amount: number): void {
    enforce(this.limits, limit, (this.#spent[limit] += amount));
  }

  /** Starts a stage, which takes the whole read's progress on to `until`. */
  stage(until: number): void {
    this.#stage = [this.#stage[1], Math.max(until, this.#stage[1])];
  }

  /** Await this often. `fraction` is how much of the stage is done, where that is known. */
  pause(fraction = 0): Promise<void> | undefined {
    const [from, to] = this.#stage;
    const progress = from + (to - from) * Math.min(fraction, 1);
    if (progress >= this.#reported + PROGRESS_STEP && progress < 1) {
      this.#reported = progress;
      this.options.onProgress?.(progress);
    }
    return this.#pacer.pause();
  }
}
