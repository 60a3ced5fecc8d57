import type { Grid, RenderableLayer } from '@westerly/core';
import type { GridSeries, ReadResult } from '@westerly/formats';
import { ask } from './questions.ts';
import type { Workspace } from './workspace.ts';

const TERRAIN = 'Use as terrain';
const SURFACE = 'Show as a surface';
const ALL = 'All of them';

async function choose(title: string, text: string, choices: string[], signal: AbortSignal): Promise<string> {
  const reply = await ask({ title, text, choices }, signal);
  if (!reply) throw new Error('Cancelled.');
  return reply.choice;
}

/** Indexes into `all`. Several grids may be the variables of one file, or the tiles of one ground. */
async function chooseSeries(
  name: string,
  all: readonly GridSeries[],
  signal: AbortSignal,
): Promise<number[]> {
  if (all.length === 1) return [0];
  const labels = all.map((series) => (series.title ? `${series.name}: ${series.title}` : series.name));
  const choice = await choose(
    name,
    `There are ${all.length} grids here. Which should be shown?`,
    [...labels, ALL],
    signal,
  );
  return choice === ALL ? [...all.keys()] : [labels.indexOf(choice)];
}

/** Asks which of a file's grids to show and how, and shows them. */
export async function showSeries(
  workspace: Workspace,
  name: string,
  all: readonly GridSeries[],
  readTerrain: () => Promise<ReadResult>,
  signal: AbortSignal,
): Promise<{ target: RenderableLayer | Grid; outcome: string }> {
  const chosen = await chooseSeries(name, all, signal);
  const { frames } = all[chosen[0]];
  const size = `${frames[0].width} × ${frames[0].height} values`;
  const outcome = frames.length > 1 ? `${size} at ${frames.length} times` : size;
  const text = `This is a grid of ${size}. Are they the heights of the ground, or values to show in colour?`;
  if (frames.length === 1 && (await choose(name, text, [TERRAIN, SURFACE], signal)) === TERRAIN) {
    // Read again, since terrain is in metres above the ellipsoid and not as stored.
    const { series } = await readTerrain();
    const grids = chosen.map((index) => series[index].frames[0]);
    workspace.terrain = [...workspace.terrain, ...grids];
    return { target: grids[0], outcome };
  }
  const layers = chosen.map((index) =>
    workspace.addSurface(all.length > 1 ? `${name}: ${all[index].name}` : name, all[index]),
  );
  return { target: layers[0], outcome };
}
