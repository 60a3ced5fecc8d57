import type { Grid, Position } from '@westerly/core';
import { clamp, modulo, wrapLongitude } from '@westerly/core/internal';
import type { Ground } from '../ground/ground.js';
import { spacingOf, type Spacing } from '../ground/lattice.js';
import type { LocalFrame } from '../ground/local-frame.js';

/** Finds the highest ground within a corridor, one cross-section at a time. */
export class Corridor {
  /** The highest known ground since `start`, and its height. Undefined if none is known. */
  highest: readonly [number, number, number] | undefined;
  /** Whether any ground since `start` was unknown. */
  hasGaps = false;
  readonly #ground: Ground;
  readonly #spacing: Spacing | undefined;
  /** Metres: from the middle to either side, and between samples. */
  readonly #half: number;
  readonly #step: number;

  /** The grid's own samples are read too, since every summit is one of them. */
  constructor(ground: Ground, grid: Grid | undefined, width: number, step: number) {
    this.#ground = ground;
    this.#spacing = grid && spacingOf(grid);
    this.#half = width / 2;
    this.#step = step;
  }

  start(): void {
    this.highest = undefined;
    this.hasGaps = false;
  }

  /** Reads the line across a heading, in radians. It stands for the ground from `behind` to `ahead` metres along. */
  cross(frame: LocalFrame, heading: number, behind: number, ahead: number): void {
    const [sine, cosine] = [Math.sin(heading), Math.cos(heading)];
    const count = Math.ceil(this.#half / this.#step);
    for (let i = -count; i <= count; i++) {
      const right = i === 0 ? 0 : (this.#half * i) / count;
      frame.locate(right * cosine, -right * sine);
      const height = this.#ground.heightAt(frame.longitude, frame.latitude);
      this.hasGaps ||= Number.isNaN(height);
      this.#note(frame.longitude, frame.latitude, height);
      if (!this.#spacing || count === 0) continue;
      const [longitude, latitude] = nearestSample(this.#spacing, frame.longitude, frame.latitude);
      frame.project(longitude, latitude, 0);
      const along = frame.east * sine + frame.north * cosine;
      if (along >= -behind && along <= ahead && frame.east ** 2 + frame.north ** 2 <= this.#half ** 2)
        this.#note(longitude, latitude, this.#ground.heightAt(longitude, latitude));
    }
  }

  /** Reads the wedges that open where the heading turns, by so many radians clockwise. */
  fan(frame: LocalFrame, heading: number, turn: number): void {
    const count = Math.ceil((Math.abs(turn) * this.#half) / this.#step);
    for (let i = 1; i <= count; i++)
      this.cross(frame, heading + (turn * i) / count, this.#step / 2, this.#step / 2);
  }

  #note(longitude: number, latitude: number, height: number): void {
    if (height > (this.highest?.[2] ?? -Infinity))
      this.highest = [wrapLongitude(longitude), latitude, height];
  }
}

function nearestSample(
  { origin, stepEast, stepSouth }: Spacing,
  longitude: number,
  latitude: number,
): Position {
  const east = modulo(longitude - origin[0] + stepEast, 360) - stepEast;
  return [
    origin[0] + Math.round(east / stepEast) * stepEast,
    clamp(origin[1] - Math.round((origin[1] - latitude) / stepSouth) * stepSouth, -90, 90),
  ];
}
