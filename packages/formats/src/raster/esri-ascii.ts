import { quote } from '@westerly/core/internal';
import { chooseCrs } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { ReadError } from '../read/problems.js';
import { lineFinder, linesOf } from '../text/lines.js';
import type { Text } from '../text/long-text.js';
import { parseDecimal } from '../text/numbers.js';
import type { Affine, Cells } from './raster.js';
import { sidecarCrs } from './sidecars.js';
import { addRaster } from './to-grid.js';
import { assumeDegrees } from './unstated-crs.js';

const KEY = /^(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_?value)?)[\s=:]+(\S+)$/i;
const MISSING = /^([-+]?(nan|inf(inity)?)|null|na|\*)$/i;
/** Characters between pauses. */
const WINDOW = 1 << 16;

type Header = ReadonlyMap<string, string>;

/** Also returns the index at which the cells start. Lines above the first key are a title. */
function readHeader(text: Text): [Header, number] {
  const header = new Map<string, string>();
  let start = 0;
  for (const line of linesOf(text)) {
    const [, key, value] = KEY.exec(line.text) ?? [];
    if (key)
      header.set(
        key
          .toLowerCase()
          .replace('centre', 'center')
          .replace(/^nodata.*/, 'nodata'),
        value,
      );
    else if (header.size > 0 && line.text !== '' && !line.text.startsWith('#')) break;
    start = line.end;
  }
  return [header, start];
}

function headerNumber(header: Header, key: string, kind: 'count' | 'size' | 'number'): number {
  const value = parseDecimal(header.get(key));
  if (kind === 'number' ? !Number.isNaN(value) : value > 0 && (kind === 'size' || Number.isInteger(value)))
    return value;
  const problem = header.has(key)
    ? `${quote(header.get(key))} for ${key}, which is not a ${kind}`
    : `no ${key}`;
  throw new ReadError('malformed', `The grid's header has ${problem}.`);
}

function transformOf(header: Header, height: number): Affine {
  const [dx, dy] = ['dx', 'dy'].map((key) =>
    headerNumber(header, header.has(key) ? key : 'cellsize', 'size'),
  );
  const firstCenter = (axis: string, step: number): number =>
    header.has(`${axis}llcenter`)
      ? headerNumber(header, `${axis}llcenter`, 'number')
      : headerNumber(header, `${axis}llcorner`, 'number') + step / 2;
  return [dx, 0, firstCenter('x', dx), 0, -dy, firstCenter('y', dy) + dy * (height - 1)];
}

async function readCells(
  text: Text,
  start: number,
  count: number,
  nodata: number,
  context: ReadContext,
): Promise<Cells> {
  const wrongCount = (found: string): ReadError =>
    new ReadError('malformed', `The grid's header promises ${count} cells, but the file has ${found}.`);
  // Checked before any memory is set aside: a cell takes at least two characters.
  if (count * 2 - 1 > text.length - start) throw wrongCount('fewer, so it may be cut short');
  const values = new Float64Array(count);
  const lineAt = lineFinder(text);
  let [filled, fitsSingle] = [0, true];
  for (let from = start; from < text.length;) {
    const window = text.slice(from, from + WINDOW);
    let taken = window.length;
    for (const { 0: word, index } of window.matchAll(/[^\s;]+/g)) {
      // A word at the window's end may go on, so it starts the next.
      if (index > 0 && index + word.length === WINDOW) {
        taken = index;
        break;
      }
      if (filled === count) throw wrongCount(`more, from line ${lineAt(from + index)}`);
      const value = parseDecimal(word);
      if (Number.isNaN(value) && !MISSING.test(word)) {
        const line = lineAt(from + index);
        throw new ReadError('malformed', `${quote(word)} on line ${line} of the grid is not a number.`);
      }
      // GDAL writes a float32's marker in the header as it was typed, and in the cells as it was rounded.
      const isMarker = value === nodata || value === Math.fround(nodata);
      // The lowest float32, a common marker, is written to any number of digits.
      const missing = Number.isNaN(value) || isMarker || (nodata < -3e38 && value < -3e38);
      values[filled++] = missing ? NaN : value;
      fitsSingle &&= missing || Math.fround(value) === value;
    }
    from += taken;
    await context.pause(filled / count);
  }
  if (filled < count) throw wrongCount(`${filled}, so it may be cut short`);
  return fitsSingle ? new Float32Array(values) : values;
}

export async function readEsriAscii(text: Text, context: ReadContext): Promise<void> {
  const [header, start] = readHeader(text);
  const [width, height] = ['ncols', 'nrows'].map((key) => headerNumber(header, key, 'count'));
  enforce(context.limits, 'cells', width * height);
  const transform = transformOf(header, height);
  const stated = await chooseCrs(await sidecarCrs(context), context);
  const crs = stated ?? assumeDegrees({ width, height, transform }, 'grid', context);
  // Esri's default, for a header that names none.
  const nodata = parseDecimal(header.get('nodata') ?? '-9999');
  context.stage(crs.isWgs84 ? 0.85 : 0.6);
  const values = await readCells(text, start, width * height, nodata, context);
  context.stage(0.95);
  await addRaster({ width, height, frames: [values], transform, crs }, context);
}
