import type { DrapeFrame, TileTexture } from '@westerly/core/internal';
import { Sheet } from '../paint/sheet.js';
import { forgetCoverage } from './outline-painter.js';
import type { PaintJob } from './paint-job.js';
import type { TileLayout } from './tile-layout.js';

export interface TileSettings {
  tileSize: number;
  detail: number;
  useLinearFilter: boolean;
  useMipmaps: boolean;
  forceTileUpdates: boolean;
  cacheBudget: number;
  paintBudget: number;
}

/** How the camera and the shapes are behaving. */
export interface Pace {
  /** The camera's last move was one of a series. */
  readonly inFlight: boolean;
  readonly settled: boolean;
  /** In flight, and not yet settled. */
  readonly flying: boolean;
  /** No shape has changed for a while. */
  readonly unchanged: boolean;
}

/** Milliseconds without a change of view after which line widths are put right. */
const SETTLE_TIME = 80;
/** Milliseconds without an edit after which what was painted over backdrops is painted properly. */
const EDIT_PAUSE = 250;
/**
 * The objects of crowded layers that a frame paints: for new tiles and sweeping changes, and for edits.
 * They are counted and not timed, so that what shows in the next frame is the same on every machine.
 */
const OBJECTS_IN_A_FRAME = { bulk: 2000, edit: 25_000 };
/** A moving camera meets new ground in every frame, and none of it is looked at for long. */
const OBJECTS_ON_THE_MOVE = { ...OBJECTS_IN_A_FRAME, bulk: 500 };

/** What the strata of a window share: settings, the frame's pace and allowances, and a sheet for urgent work. */
export class Studio {
  readonly settings: TileSettings = {
    tileSize: 1024,
    detail: 1,
    useLinearFilter: true,
    useMipmaps: true,
    forceTileUpdates: false,
    cacheBudget: 128 * 2 ** 20,
    paintBudget: 4,
  };
  sheet = new Sheet();
  pace: Pace = { inFlight: false, settled: false, flying: false, unchanged: false };
  frame: DrapeFrame | undefined;
  tilesPainted = 0;
  texelsPainted = 0;
  #allowance = { ...OBJECTS_IN_A_FRAME };
  #lastMove = { time: -Infinity, frame: -Infinity, inFlight: false };
  #lastChange = -Infinity;

  get frameNumber(): number {
    return this.frame?.number ?? 0;
  }

  beginFrame(frame: DrapeFrame, changed: boolean): void {
    const now = performance.now();
    if (this.frame && frame.view !== this.frame.view)
      this.#lastMove = { time: now, frame: frame.number, inFlight: frame.number - this.#lastMove.frame <= 2 };
    if (changed) this.#lastChange = now;
    const { inFlight, time } = this.#lastMove;
    const settled = now - time > SETTLE_TIME;
    this.pace = {
      inFlight,
      settled,
      flying: inFlight && !settled,
      unchanged: now - this.#lastChange > EDIT_PAUSE,
    };
    this.frame = frame;
    const moving = this.pace.flying || this.#lastMove.frame === frame.number;
    this.#allowance = { ...(moving ? OBJECTS_ON_THE_MOVE : OBJECTS_IN_A_FRAME) };
  }

  /** Frees the memory that painting takes, which is some 25 bytes for each texel of the largest tile. */
  rest(): void {
    this.sheet = new Sheet();
    forgetCoverage();
  }

  /** Whether the frame has room for a job. Either way, finding out is charged to it. */
  affords(job: PaintJob, kind: keyof typeof OBJECTS_IN_A_FRAME): boolean {
    if (this.settings.forceTileUpdates) return true;
    const fits = job.fits(this.#allowance[kind]);
    this.#allowance[kind] = Math.max(this.#allowance[kind] - job.cost, 0);
    return fits;
  }

  createTexture({ width, height }: TileLayout): TileTexture {
    const { useLinearFilter: linear, useMipmaps: mipmaps } = this.settings;
    return (this.frame as DrapeFrame).createTexture(width, height, { linear, mipmaps });
  }
}
