import {
  clamp,
  cornersPresent,
  dataCover,
  LEAF_SHIFT,
  lookUpColor,
  UNASSIGNED_COLOR,
  type GridColoring,
  type GridLattice,
} from '@westerly/core/internal';
import type { TilePainter } from '@westerly/shapes/internal';

/** A peak is painted by itself if it stands this share of the grid's range above the ground round it. */
const LEAST_PROMINENCE = 0.05;

/** Where a run of texels falls along one axis of a grid. */
interface Axis {
  /** The first texel. */
  readonly start: number;
  /** Cells across a texel. */
  readonly size: number;
  /** For each texel: the samples on either side of it, -1 off the grid, and how far it is towards the second. */
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly share: Float64Array;
}

function traceAxis(
  count: number,
  size: number,
  placeOf: (texel: number) => number,
  cells: number,
  sampleOf: (place: number) => number,
): Axis {
  const places = new Float64Array(Math.max(count, 0));
  for (let texel = 0; texel < count; texel++) places[texel] = placeOf(texel + 0.5);
  const inside = (place: number): boolean => place >= 0 && place <= cells;
  const start = places.findIndex(inside);
  const share = places.subarray(Math.max(start, 0), places.findLastIndex(inside) + 1);
  const before = new Int32Array(share.length).fill(-1);
  const after = before.slice();
  for (let texel = 0; texel < share.length; texel++) {
    const place = share[texel];
    if (!inside(place)) continue;
    const cell = Math.floor(place);
    before[texel] = sampleOf(cell);
    after[texel] = sampleOf(cell + 1);
    share[texel] = place - cell;
  }
  return { start, size, before, after, share };
}

/** The colour of any texel: beside missing data, with the points' own colours, or among those never given a value. */
function blendTexel(
  { field }: GridLattice,
  { table, pointColors, assigned, categorical }: GridColoring,
  across: Axis,
  down: Axis,
  x: number,
  y: number,
): number {
  const { width, values } = field;
  const left = across.before[x];
  const right = across.after[x];
  const east = across.share[x];
  const upper = down.before[y] * width;
  const lower = down.after[y] * width;
  const south = down.share[y];
  const corners = cornersPresent(
    values[upper + left],
    values[upper + right],
    values[lower + left],
    values[lower + right],
  );
  const cover = dataCover(corners, east, south, across.size, down.size);
  if (cover === 0) return 0;
  let nearest = 0;
  let heaviest = 0;
  let sum = 0;
  let total = 0;
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  for (let corner = 0; corner < 4; corner++) {
    if (!(corners & (1 << corner))) continue;
    const index = (corner & 2 ? lower : upper) + (corner & 1 ? right : left);
    const weight = (corner & 1 ? east : 1 - east) * (corner & 2 ? south : 1 - south);
    if (weight >= heaviest) {
      heaviest = weight;
      nearest = index;
    }
    sum += weight * values[index];
    total += weight;
    if (!pointColors) continue;
    const color = pointColors[index];
    red += weight * (color & 255);
    green += weight * ((color >> 8) & 255);
    blue += weight * ((color >> 16) & 255);
    alpha += weight * (color >>> 24);
  }
  if (pointColors && !categorical) {
    const rgb = (red / total + 0.5) | ((green / total + 0.5) << 8) | ((blue / total + 0.5) << 16);
    return rgb | (((cover * alpha) / total + 0.5) << 24);
  }
  // Rounded as the samples are, so that level ground gives its own value exactly and stays in its class.
  const value = categorical ? values[nearest] : Math.fround(sum / total);
  const color = pointColors?.[nearest] ?? (nearest < assigned ? lookUpColor(table, value) : UNASSIGNED_COLOR);
  return (color & 0xffffff) | ((cover * (color >>> 24) + 0.5) << 24);
}

/**
 * The usual row, in a loop of its own since it runs for every texel: one even ramp over samples that are all
 * there. Returns the first texel that is not so.
 */
function paintEvenly(
  texels: Uint32Array,
  { field: { width, values } }: GridLattice,
  { knots, colors }: GridColoring['table'],
  { before, after, share }: Axis,
  down: Axis,
  y: number,
): number {
  const upper = down.before[y] * width;
  const lower = down.after[y] * width;
  const south = down.share[y];
  const least = knots[0];
  const last = colors.length - 1;
  const entriesPerUnit = last / (knots[1] - least);
  const start = y * before.length;
  for (let x = 0; x < before.length; x++) {
    const left = before[x];
    if (left < 0) return x;
    const right = after[x];
    const east = share[x];
    const a = values[upper + left];
    const c = values[lower + left];
    const top = a + (values[upper + right] - a) * east;
    const value = top + (c + (values[lower + right] - c) * east - top) * south;
    const entry = (value - least) * entriesPerUnit + 0.5;
    if (entry >= 0 && entry <= last) texels[start + x] = colors[entry | 0];
    else if (Number.isFinite(entry)) texels[start + x] = colors[entry < 0 ? 0 : last];
    else return x;
  }
  return before.length;
}

function paintRow(
  texels: Uint32Array,
  lattice: GridLattice,
  coloring: GridColoring,
  across: Axis,
  down: Axis,
  y: number,
): void {
  const { width, values } = lattice.field;
  const { table, pointColors, assigned, categorical } = coloring;
  const { before, after, share } = across;
  const upper = down.before[y] * width;
  const lower = down.after[y] * width;
  const south = categorical ? Math.round(down.share[y]) : down.share[y];
  const isRamped = !pointColors && lower + width <= assigned;
  // The usual ramp is looked up in line, as this runs for every texel.
  const { knots, colors } = table;
  const even = knots.length === 2 && !table.stepped && knots[1] > knots[0];
  const logarithmic = table.logarithmic && knots[0] > 0;
  const [least, greatest] = logarithmic ? [Math.log(knots[0]), Math.log(knots[1])] : knots;
  const last = colors.length - 1;
  const entriesPerUnit = last / (greatest - least);
  const isUsual = isRamped && even && !logarithmic && !categorical;
  const first = isUsual ? paintEvenly(texels, lattice, table, across, down, y) : 0;
  for (let x = first, at = y * before.length + x; x < before.length; x++, at++) {
    const left = before[x];
    if (left < 0) continue;
    const right = after[x];
    const east = categorical ? Math.round(share[x]) : share[x];
    const a = values[upper + left];
    const b = values[upper + right];
    const c = values[lower + left];
    const d = values[lower + right];
    const top = a + (b - a) * east;
    const value = top + (c + (d - c) * east - top) * south;
    if (!isRamped || value - value !== 0) {
      if (cornersPresent(a, b, c, d) !== 0) texels[at] = blendTexel(lattice, coloring, across, down, x, y);
    } else if (even) {
      const along = logarithmic ? Math.log(value > 0 ? value : 0) : value;
      texels[at] = colors[clamp((along - least) * entriesPerUnit + 0.5, 0, last) | 0];
    } else texels[at] = lookUpColor(table, value);
  }
}

/** Black wherever there is data. */
function coverRow(texels: Uint32Array, { field }: GridLattice, across: Axis, down: Axis, y: number): void {
  const { before, after, share } = across;
  const { width, values } = field;
  const upper = down.before[y] * width;
  const lower = down.after[y] * width;
  for (let x = 0, at = y * before.length; x < before.length; x++, at++) {
    const left = before[x];
    if (left < 0) continue;
    const right = after[x];
    const corners = cornersPresent(
      values[upper + left],
      values[upper + right],
      values[lower + left],
      values[lower + right],
    );
    texels[at] = (255 * dataCover(corners, share[x], down.share[y], across.size, down.size) + 0.5) << 24;
  }
}

/** The texels whose nearest samples lie in each block of `2 ** shift`, as the first texel of each run. */
function blockRuns({ before }: Axis, shift: number): number[] {
  const starts: number[] = [];
  for (let texel = 0; texel < before.length; texel++)
    if (texel === 0 || before[texel] >> shift !== before[texel - 1] >> shift) starts.push(texel);
  return [...starts, before.length];
}

/** The texels on either side of a sample, looking on from one of them. One alone would fade when filtered. */
function texelsBeside({ before }: Axis, from: number, sample: number, skip: number): number[] {
  let texel = from;
  while (before[texel] < sample && before[texel] >= before[from]) texel++;
  return [texel - 1, texel].filter((each) => Math.abs(before[each] - sample) <= skip + 1);
}

/** Where texels skip samples, paints each lone peak and pit all the same. */
function paintPeaks(
  texels: Uint32Array,
  lattice: GridLattice,
  coloring: GridColoring,
  across: Axis,
  down: Axis,
  skip: number,
): void {
  const { extremes, values, width, height } = lattice.field;
  const [min, max] = extremes.range ?? [0, 0];
  const shift = Math.max(Math.ceil(Math.log2(skip)), LEAF_SHIFT);
  const [columns, rows] = [blockRuns(across, shift), blockRuns(down, shift)];
  for (let j = 0; j < rows.length - 1; j++) {
    const top = (down.before[rows[j]] >> shift) << shift;
    const bottom = Math.min(top + (1 << shift), height) - 1;
    for (let i = 0; i < columns.length - 1; i++) {
      const left = (across.before[columns[i]] >> shift) << shift;
      const right = Math.min(left + (1 << shift), width) - 1;
      if (left < 0 || extremes.spreadAt(left, top, shift) <= LEAST_PROMINENCE * (max - min)) continue;
      if (!extremes.search(left, top, right, bottom, shift)) continue;
      const { least, greatest } = extremes;
      const a = values[top * width + left];
      const b = values[top * width + right];
      const c = values[bottom * width + left];
      const d = values[bottom * width + right];
      const median = (a + b + c + d - Math.min(a, b, c, d) - Math.max(a, b, c, d)) / 2;
      const standing = (median - least) / (greatest - least);
      if (!(standing < 0.1 || standing > 0.9)) continue;
      const peak = standing < 0.5 ? greatest : least;
      let [column, row] = [left, top];
      while (values[row * width + column] !== peak && row <= bottom)
        [column, row] = column < right ? [column + 1, row] : [left, row + 1];
      for (const y of texelsBeside(down, rows[j], row, skip)) {
        for (const x of texelsBeside(across, columns[i], column, skip)) {
          const at = y * across.before.length + x;
          if (texels[at] !== 0) texels[at] = lookUpColor(coloring.table, peak);
        }
      }
    }
  }
}

/** Paints a grid on part of a tile, texel by texel. A shadow is black, with the grid's own alpha. */
export function paintGrid(
  painter: TilePainter,
  lattice: GridLattice,
  coloring: GridColoring,
  opacity: number,
  shadow: boolean,
): void {
  const { span, layout, size } = painter;
  const origin = painter.toTexel(span.west, span.north);
  const end = painter.toTexel(span.east, span.south);
  const across = traceAxis(
    Math.min(Math.round(end.x), size.width),
    1 / (layout.scaleX * lattice.stepEast),
    (x) => lattice.columnOf(span.west + (x - origin.x) / layout.scaleX),
    lattice.columns,
    (column) => lattice.fieldColumn(column),
  );
  const down = traceAxis(
    Math.min(Math.round(end.y), size.height),
    1 / (layout.scaleY * lattice.stepSouth),
    (y) => lattice.rowOf(clamp(span.north - (y - origin.y) / layout.scaleY, -90, 90)),
    lattice.rows,
    (row) => lattice.fieldRow(row),
  );
  const [width, height] = [across.before.length, down.before.length];
  if (width === 0 || height === 0) return;

  const texels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    if (shadow && coloring.opaque) coverRow(texels, lattice, across, down, y);
    else paintRow(texels, lattice, coloring, across, down, y);
  }
  const skip = Math.max(across.size, down.size);
  const ramped = !coloring.pointColors && coloring.assigned === lattice.field.values.length;
  if (shadow) for (let at = 0; at < texels.length; at++) texels[at] &= 0xff000000;
  else if (skip > 1 && ramped && !coloring.categorical)
    paintPeaks(texels, lattice, coloring, across, down, skip);

  const part = {
    left: across.start,
    top: down.start,
    right: across.start + width,
    bottom: down.start + height,
  };
  painter.drawPicture(new Int32Array(texels.buffer), part, opacity);
}
