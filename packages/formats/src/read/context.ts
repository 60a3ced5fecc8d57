import type { Grid } from '@westerly/core';
import type { Feature } from '../feature.js';
import { Pacer } from '../pacer.js';
import { namedOnly, withoutExtension, withoutFolders, type OpenFile } from './files.js';
import { DEFAULT_LIMITS, enforce, type Limits } from './limits.js';
import type { ReadOptions } from './options.js';
import {
  ReadError,
  type FeatureReference,
  type FeatureReporter,
  type ReadWarning,
  type WarningCode,
} from './problems.js';
import type { GridSeries } from './series.js';

const PROGRESS_STEP = 0.01;

function notDegrees(position: string): ReadError {
  return new ReadError(
    'crs',
    `${position} is not a longitude and latitude, and the file states no coordinate system. ` +
      "If it is projected, name the system with the crs option, such as 'EPSG:32632'; if not, check the order.",
    { option: 'crs' },
  );
}

/** The place of a file among several. */
interface Share {
  readonly index: number;
  readonly count: number;
}

/** What depends on the file in hand. */
interface Scope {
  readonly file: OpenFile;
  /** Starts each warning. Empty unless there are several files. */
  readonly prefix: string;
  /** Goes before each feature's own folders. */
  readonly folder: readonly string[];
  /** The file's part of the whole read's progress. */
  readonly start: number;
  readonly span: number;
}

/** One read in progress: its results so far, what it has used of its limits, and its pace. */
export class ReadContext {
  readonly options: ReadOptions;
  readonly limits: Limits;
  readonly features: Feature[] = [];
  readonly grids: Grid[] = [];
  readonly series: GridSeries[] = [];
  /** Features met, skipped ones included. */
  met = 0;
  emitted = 0;
  /** The first position that could not be degrees, in a file taken to be in degrees for want of a statement. */
  firstProjected: string | undefined;
  /** The first bytes of a text whose code page had to be guessed. */
  guessedText: Uint8Array | undefined;

  readonly #warnings: ReadWarning[] = [];
  readonly #said = new Set<string>();
  #unlisted = 0;
  readonly #spent = { positions: 0, unzippedBytes: 0, links: 0 };
  #stage: readonly [from: number, to: number] = [0, 0];
  #scope: Scope = { file: namedOnly(), prefix: '', folder: [], start: 0, span: 1 };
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

  /** The file in hand. */
  get file(): OpenFile {
    return this.#scope.file;
  }

  /** Runs a reader on a file. One of several is named in its warnings, and becomes its features' folder. */
  async within<T>(file: OpenFile, read: () => Promise<T>, share?: Share): Promise<T> {
    const outer = this.#scope;
    const emitted = this.emitted;
    const name = share ? withoutFolders(file.name) : '';
    const span = outer.span / (share?.count ?? 1);
    this.#scope = {
      file,
      prefix: name ? `${outer.prefix}${name}: ` : outer.prefix,
      folder: withoutExtension(name) ? [...outer.folder, withoutExtension(name)] : outer.folder,
      start: outer.start + span * (share?.index ?? 0),
      span,
    };
    this.#stage = [0, 0];
    try {
      const result = await read();
      if (this.emitted === emitted && this.firstProjected) throw notDegrees(this.firstProjected);
      return result;
    } finally {
      this.#scope = outer;
      this.firstProjected = undefined;
      this.guessedText = undefined;
    }
  }

  warn(code: WarningCode, problem: string, feature?: FeatureReference): void {
    const message = this.#scope.prefix + problem;
    if (this.#warnings.length >= this.limits.warnings) this.#unlisted++;
    else this.#warnings.push(feature ? { code, message, feature } : { code, message });
  }

  /** For what holds of the whole file, however often it is met. */
  warnOnce(code: WarningCode, message: string): void {
    const key = this.#scope.prefix + message;
    if (this.#said.has(key)) return;
    this.#said.add(key);
    this.warn(code, message);
  }

  emit(found: Feature, reporter: FeatureReporter): void {
    const { folder } = this.#scope;
    const feature = folder.length > 0 ? { ...found, folder: [...folder, ...found.folder] } : found;
    this.emitted++;
    if (this.options.onFeature) this.options.onFeature(feature, reporter);
    else this.features.push(feature);
  }

  spend(limit: 'positions' | 'unzippedBytes' | 'links', amount: number): void {
    enforce(this.limits, limit, (this.#spent[limit] += amount));
  }

  /** Starts a stage, which takes the file's progress on to `until`. */
  stage(until: number): void {
    this.#stage = [this.#stage[1], Math.max(until, this.#stage[1])];
  }

  /** Await this often. `fraction` is how much of the stage is done, where that is known. */
  pause(fraction = 0): Promise<void> | undefined {
    const [from, to] = this.#stage;
    const { start, span } = this.#scope;
    const progress = start + span * (from + (to - from) * Math.min(fraction, 1));
    if (progress >= this.#reported + PROGRESS_STEP && progress < 1) {
      this.#reported = progress;
      this.options.onProgress?.(progress);
    }
    return this.#pacer.pause();
  }
}
