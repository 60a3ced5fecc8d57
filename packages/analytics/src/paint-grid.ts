import {
  clamp,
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
  /** For each texel: the samples on either side of it, -1 off the grid, and how far it is towards the second. */
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly share: Float64Array;
}

function traceAxis(
  count: number,
  placeOf: (texel: number) => number,
  cells: number,
  sampleOf: (place: number) => number,
): Axis {
  const places = Array.from({ length: Math.max(count, 0) }, (_, texel) => placeOf(texel + 0.5));
  const inside = (place: number): boolean => place >= 0 && place <= cells;
  const start = places.findIndex(inside);
  const run = places.slice(Math.max(start, 0), places.findLastIndex(inside) + 1);
  return {
    start,
    before: Int32Array.from(run, (place) => (inside(place) ? sampleOf(Math.floor(place)) : -1)),
    after: Int32Array.from(run, (place) => (inside(place) ? sampleOf(Math.floor(place) + 1) : -1)),
    share: Float64Array.from(run, (place) => place % 1),
  };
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
  const { table, pointColors, assigned } = coloring;
  const { before, after, share } = across;
  const [upper, lower, south] = [down.before[y] * width, down.after[y] * width, down.share[y]];
  const nearestRow = south < 0.5 ? upper : lower;
  // The usual ramp is looked up in line, as this runs for every texel.
  const { knots, colors } = table;
  const even = knots.length === 2 && !table.stepped && knots[1] > knots[0];
  const logarithmic = table.logarithmic && knots[0] > 0;
  const [least, greatest] = logarithmic ? [Math.log(knots[0]), Math.log(knots[1])] : knots;
  const last = colors.length - 1;
  const entriesPerUnit = last / (greatest - least);
  for (let x = 0, at = y * before.length; x < before.length; x++, at++) {
    const left = before[x];
    const right = after[x];
    const east = share[x];
    const nearest = nearestRow + (east < 0.5 ? left : right);
    const base = left < 0 ? NaN : values[nearest];
    if (base - base !== 0) continue;
    const top = values[upper + left] + (values[upper + right] - values[upper + left]) * east;
    const bottom = values[lower + left] + (values[lower + right] - values[lower + left]) * east;
    let value = top + (bottom - top) * south;
    if (pointColors || value - value !== 0) {
      let sum = 0;
      let total = 0;
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let corner = 0; corner < 4; corner++) {
        const index = (corner & 2 ? lower : upper) + (corner & 1 ? right : left);
        if (values[index] - values[index] !== 0) continue;
        const weight = (corner & 1 ? east : 1 - east) * (corner & 2 ? south : 1 - south);
        const color = pointColors ? pointColors[index] : 0;
        sum += weight * (values[index] - base);
        total += weight;
        red += weight * (color & 255);
        green += weight * ((color >> 8) & 255);
        blue += weight * ((color >> 16) & 255);
        alpha += weight * (color >>> 24);
      }
      value = base + sum / total;
      texels[at] =
        (red / total + 0.5) |
        ((green / total + 0.5) << 8) |
        ((blue / total + 0.5) << 16) |
        ((alpha / total + 0.5) << 24);
    }
    if (pointColors) continue;
    if (nearest >= assigned) texels[at] = UNASSIGNED_COLOR;
    else if (even) {
      const along = logarithmic ? Math.log(value > 0 ? value : 0) : value;
      texels[at] = colors[clamp((along - least) * entriesPerUnit + 0.5, 0, last) | 0];
    } else texels[at] = lookUpColor(table, value);
  }
}

/** Black wherever there is data. */
function coverRow(texels: Uint32Array, { field }: GridLattice, across: Axis, down: Axis, y: number): void {
  const { before, after, share } = across;
  const { width, values } = field;
  const start = width * (down.share[y] < 0.5 ? down.before[y] : down.after[y]);
  for (let x = 0, at = y * before.length; x < before.length; x++, at++) {
    const column = share[x] < 0.5 ? before[x] : after[x];
    if (column >= 0 && Number.isFinite(values[start + column])) texels[at] = 0xff000000;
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
      if (left < 0 || !extremes.search(left, top, right, bottom, shift)) continue;
      const { least, greatest } = extremes;
      if (greatest - least <= LEAST_PROMINENCE * (max - min)) continue;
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
  const { span, layout, canvas } = painter;
  const origin = painter.toTexel(span.west, span.north);
  const end = painter.toTexel(span.east, span.south);
  const across = traceAxis(
    Math.min(Math.round(end.x), canvas.canvas.width),
    (x) => lattice.columnOf(span.west + (x - origin.x) / layout.scaleX),
    lattice.columns,
    (column) => lattice.fieldColumn(column),
  );
  const down = traceAxis(
    Math.min(Math.round(end.y), canvas.canvas.height),
    (y) => lattice.rowOf(clamp(span.north - (y - origin.y) / layout.scaleY, -90, 90)),
    lattice.rows,
    (row) => lattice.fieldRow(row),
  );
  if (coloring.categorical) for (const { share } of [across, down]) share.set(share.map(Math.round));
  const [width, height] = [across.before.length, down.before.length];
  if (width === 0 || height === 0) return;

  const image = new ImageData(width, height);
  const texels = new Uint32Array(image.data.buffer);
  for (let y = 0; y < height; y++) {
    if (shadow && coloring.opaque) coverRow(texels, lattice, across, down, y);
    else paintRow(texels, lattice, coloring, across, down, y);
  }
  const skip = 1 / Math.min(layout.scaleX * lattice.stepEast, layout.scaleY * lattice.stepSouth);
  const ramped = !coloring.pointColors && coloring.assigned === lattice.field.values.length;
  if (shadow) for (let at = 0; at < texels.length; at++) texels[at] &= 0xff000000;
  else if (skip > 1 && ramped && !coloring.categorical)
    paintPeaks(texels, lattice, coloring, across, down, skip);

  canvas.globalAlpha *= opacity;
  painter.drawTexels(image, across.start, down.start);
}
