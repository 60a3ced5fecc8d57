/** Grid lines as the positions to draw. */
import type { Position, View } from '@westerly/core';
import { lerp, longitudeNear, type Span } from '@westerly/core/internal';
import type { GridLine } from './grid.js';

/** CSS pixels in the longest straight piece. A line follows hills no more closely than this. */
const LONGEST_PIECE = 24;
const MOST_HALVINGS = 14;

interface Sample {
  readonly share: number;
  readonly position: Position;
}

function samplesOf(line: GridLine, view: View): Sample[] {
  const sampleAt = (share: number): Sample => ({ share, position: line.at(share) });
  const samples = [sampleAt(0)];
  const extendTo = (end: Sample, halvings: number): void => {
    const start = samples.at(-1) as Sample;
    const middle = sampleAt((start.share + end.share) / 2);
    const half = ((end.share - start.share) * line.length) / 2;
    if (halvings < MOST_HALVINGS && half > LONGEST_PIECE * view.metresPerPixel(middle.position, half)) {
      extendTo(middle, halvings + 1);
      extendTo(end, halvings + 1);
    } else samples.push(middle, end);
  };
  for (let piece = 1; piece <= line.pieces; piece++) extendTo(sampleAt(piece / line.pieces), 0);
  return samples;
}

/** Degrees inside each edge; negative outside it. */
function marginsOf({ west, south, east, north }: Span, [given, latitude]: Position): number[] {
  const longitude = Number.isFinite(west) ? longitudeNear(given, (west + east) / 2) : given;
  return [longitude - west, east - longitude, latitude - south, north - latitude];
}

function clipped(line: GridLine, samples: readonly Sample[], clip: Span): Position[][] {
  const margins = samples.map(({ position }) => marginsOf(clip, position));
  const runs: Position[][] = [];
  let isOpen = false;
  for (let i = 1; i < samples.length; i++) {
    let enter = 0;
    let leave = 1;
    margins[i].forEach((after, edge) => {
      const before = margins[i - 1][edge];
      if (before < 0) enter = Math.max(enter, after < 0 ? 1 : before / (before - after));
      else if (after < 0) leave = Math.min(leave, before / (before - after));
    });
    const at = (share: number): Position =>
      share === 1 ? samples[i].position : line.at(lerp(samples[i - 1].share, samples[i].share, share));
    if (enter < leave && !isOpen) runs.push([at(enter)]);
    if (enter < leave) runs.at(-1)?.push(at(leave));
    isOpen = enter < leave && leave === 1;
  }
  return runs;
}

/** The unbroken stretches of a line, divided as finely as a view needs. */
export function trace(line: GridLine, view: View): Position[][] {
  const samples = samplesOf(line, view);
  return line.clip ? clipped(line, samples, line.clip) : [samples.map(({ position }) => position)];
}
