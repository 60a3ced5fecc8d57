/** Reads the variables of a NetCDF file that vary over the ground, by the CF conventions. */
import { quote } from '@westerly/core/internal';
import { metresInUnit } from '../raster/length-units.js';
import type { Cells, Raster } from '../raster/raster.js';
import { addRaster } from '../raster/to-grid.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { ReadError } from '../read/problems.js';
import { findFields, type Field } from './axes.js';
import { openClassic } from './classic.js';
import { evenRow } from './even-steps.js';
import { layoutOf, type FieldLayout } from './layout.js';
import { readCoordinates, unpackerFor } from './packing.js';
import { timeReader } from './time.js';
import { product, textOf, type Dataset, type Variable } from './variable.js';

/** Cells that a frame costs beside its own, so that a file of very many tiny ones meets the limit too. */
const FRAME_OVERHEAD = 256;

/** A field, with the box of it that is read. */
interface Selection extends Field {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

function namesOf(items: readonly Variable[]): string {
  const names = items.slice(0, 20).map(({ name }) => quote(name));
  return names.join(', ') + (items.length > names.length ? ' and more' : '');
}

function chooseFields(dataset: Dataset, context: ReadContext): Field[] {
  const fields = findFields(dataset);
  if (fields.length === 0) {
    const held = dataset.variables.length > 0 ? ` It has ${namesOf(dataset.variables)}.` : '';
    throw new ReadError(
      'unsupported',
      `The NetCDF or HDF5 file has no variable on a grid with coordinates.${held}`,
    );
  }
  const { variable } = context.options;
  const chosen = fields.filter(
    (field) =>
      variable === undefined || `/${field.variable.name}`.endsWith(`/${variable.replace(/^\//, '')}`),
  );
  if (chosen.length > 0) return chosen;
  throw new RangeError(
    `variable must be one of ${namesOf(fields.map((field) => field.variable))}; got ${quote(variable)}`,
  );
}

/** All times or the one asked for, and one level. Several dimensions of levels are counted through as one. */
function select(field: Field, context: ReadContext): Selection {
  const { name, shape, dimensions } = field.variable;
  const { band, level } = context.options;
  const start = shape.map(() => 0);
  const count = [...shape];
  if (band !== undefined && field.time !== undefined) {
    if (band > shape[field.time])
      throw new RangeError(`band must be from 1 to ${shape[field.time]}; got ${band}`);
    start[field.time] = band - 1;
    count[field.time] = 1;
  }
  const others = [...shape.keys()].filter(
    (i) => ![field.across, field.down, field.time].includes(i) && shape[i] > 1,
  );
  const levels = product(others.map((i) => shape[i]));
  if (levels > 1 && level === undefined) {
    const along = others.map((i) => quote(dimensions[i])).join(' and ');
    context.warnOnce(
      'assumed',
      `There are ${levels} levels along ${along}, and the first was read. Choose with the level option.`,
    );
  }
  let rest = (level ?? 1) - 1;
  if (levels > 1 && rest >= levels)
    throw new RangeError(`level must be from 1 to ${levels} for ${quote(name)}; got ${level}`);
  for (const i of others.toReversed()) {
    start[i] = rest % shape[i];
    count[i] = 1;
    rest = Math.floor(rest / shape[i]);
  }
  return { ...field, start, count };
}

function frameCount({ count, time }: Selection): number {
  return time === undefined ? 1 : count[time];
}

function enforceCells(selections: readonly Selection[], context: ReadContext): void {
  const cells = selections.reduce(
    (sum, each) => sum + product(each.count) + (frameCount(each) - 1) * FRAME_OVERHEAD,
    0,
  );
  try {
    enforce(context.limits, 'cells', cells);
  } catch (cause) {
    const several = selections.length > 1;
    const advice = several
      ? `Choose among ${namesOf(selections.map(({ variable }) => variable))} with the variable option.`
      : 'Choose one time with the band option.';
    if (!several && frameCount(selections[0]) === 1) throw cause;
    throw new ReadError('limit', `${(cause as Error).message} ${advice}`, {
      option: several ? 'variable' : 'band',
    });
  }
}

/** Row by row, whatever the order of the dimensions in the file. */
async function readFrames(selection: Selection, context: ReadContext): Promise<Cells[]> {
  const { variable, start, count, across, down, time } = selection;
  const stored = await variable.read(start, count);
  const { fitsSingle, unpack } = unpackerFor(variable);
  const [perColumn, perRow, perFrame] = [across, down, time].map((axis) =>
    axis === undefined ? 0 : product(count.slice(axis + 1)),
  );
  const width = count[across];
  const height = count[down];
  const total = frameCount(selection);
  const frames: Cells[] = [];
  for (let frame = 0; frame < total; frame++) {
    const values = new (fitsSingle ? Float32Array : Float64Array)(width * height);
    for (let row = 0; row < height; row++) {
      const from = frame * perFrame + row * perRow;
      for (let column = 0; column < width; column++)
        values[row * width + column] = unpack(stored[from + column * perColumn]);
      if (row % 16 === 0) await context.pause((frame + row / height) / total);
    }
    frames.push(values);
  }
  return frames;
}

async function evenOut(
  frames: Cells[],
  storedWidth: number,
  layout: FieldLayout,
  nearest: boolean,
  context: ReadContext,
): Promise<void> {
  const { width, height, uneven } = layout;
  if (!uneven) return;
  enforce(context.limits, 'cells', width * height * frames.length);
  for (const [i, values] of frames.entries()) {
    frames[i] = new (values instanceof Float32Array ? Float32Array : Float64Array)(width * height);
    for (let row = 0; row < height; row++) {
      frames[i].set(evenRow(values, storedWidth, uneven.x, uneven.y, row, nearest), row * width);
      await context.pause();
    }
  }
}

/** In the file's order. Undefined, with a warning if it matters, unless each frame has a date of its own. */
async function readTimes(selection: Selection, context: ReadContext): Promise<number[] | undefined> {
  const { times, time, start } = selection;
  if (!times || time === undefined) return undefined;
  const units = textOf(times.attributes, 'units') ?? '';
  const toDate = timeReader(units, textOf(times.attributes, 'calendar'));
  const stored = (await readCoordinates(times, context)).subarray(
    start[time],
    start[time] + frameCount(selection),
  );
  const dates = toDate ? Array.from(stored, toDate) : [NaN];
  if (dates.every((date) => !Number.isNaN(new Date(date).getTime())) && new Set(dates).size === dates.length)
    return dates;
  if (stored.length > 1)
    context.warnOnce(
      'ignored',
      `The times in ${quote(times.name)}, in ${quote(units)}, are not all different dates, and were left out.`,
    );
  return undefined;
}

/** Flags are classes, and floats and packed numbers are amounts. Plain integers are judged by their look. */
function isCategorical({ attributes, type }: Variable): boolean | undefined {
  if (['flag_values', 'flag_masks', 'flag_meanings'].some((name) => attributes.has(name))) return true;
  return type?.kind === 'float' || attributes.has('scale_factor') ? false : undefined;
}

function heightsOf({ attributes }: Variable): Raster['heights'] {
  const standardName = textOf(attributes, 'standard_name') ?? '';
  const isDepth = textOf(attributes, 'positive')?.toLowerCase() === 'down' || /depth/.test(standardName);
  const metres = metresInUnit(textOf(attributes, 'units')) ?? 1;
  return {
    metresPerUnit: isDepth ? -metres : metres,
    from: /reference_ellipsoid/.test(standardName) ? 'ellipsoid' : 'seaLevel',
  };
}

async function addField(
  selection: Selection,
  layout: FieldLayout,
  until: number,
  context: ReadContext,
): Promise<void> {
  const { variable } = selection;
  const categorical = isCategorical(variable);
  const read = await readFrames(selection, context);
  const { resampling } = context.options;
  const nearest = resampling ? resampling === 'nearest' : categorical !== false;
  await evenOut(read, variable.shape[selection.across], layout, nearest, context);
  const dates = await readTimes(selection, context);
  const order = [...read.keys()].sort((a, b) => (dates ? dates[a] - dates[b] : a - b));
  const frames = order.map((i) => read[i]);
  context.stage(until);
  await addRaster({ ...layout, frames, categorical, heights: heightsOf(variable) }, context, {
    name: variable.name,
    title: textOf(variable.attributes, 'long_name') ?? textOf(variable.attributes, 'standard_name'),
    unit: textOf(variable.attributes, 'units'),
    times: dates && order.map((i) => dates[i]),
  });
}

export async function readNetcdf(bytes: Uint8Array, context: ReadContext): Promise<void> {
  const isClassic = bytes[0] === 'C'.charCodeAt(0);
  const dataset = isClassic
    ? openClassic(bytes, context)
    : await (await import('./hdf5/netcdf4.js')).openNetcdf4(bytes, context);
  const selections = chooseFields(dataset, context).map((field) => select(field, context));
  enforceCells(selections, context);

  const layouts = new Map<string, FieldLayout>();
  const failures: [name: string, ReadError][] = [];
  for (const [i, selection] of selections.entries()) {
    const { variable, x, y, longitudes, mapping } = selection;
    const key = [x, y, longitudes, mapping].map((each) => each?.name).join();
    context.stage((i + 0.5) / selections.length);
    try {
      const layout = layouts.get(key) ?? (await layoutOf(selection, context));
      layouts.set(key, layout);
      await addField(selection, layout, (i + 1) / selections.length, context);
    } catch (error) {
      if (!(error instanceof ReadError) || error.code === 'limit') throw error;
      failures.push([variable.name, error]);
    }
  }
  if (failures.length === selections.length) throw failures[0][1];
  for (const [name, { message }] of failures)
    context.warn('skipped', `The variable ${quote(name)} was skipped. ${message}`);
}
