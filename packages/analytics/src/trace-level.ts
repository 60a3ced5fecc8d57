import type { GridLattice } from '@westerly/core/internal';

/** A column and a row, either of which may be a fraction. */
export type GridPlace = readonly [column: number, row: number];

/** Cells along the side of a block that is skipped at once if the level does not pass through it. */
const BLOCK_SHIFT = 4;
const BLOCK = 1 << BLOCK_SHIFT;

/**
 * Calls `join` for each line of a level through one cell, with the edge where the values rise through it and
 * the edge where they fall. Corners and edges run clockwise from the north-west corner.
 */
export function joinCrossings(
  corners: readonly number[],
  level: number,
  join: (rising: number, falling: number) => void,
): void {
  const [a, b, c, d] = corners;
  const high = corners.map((value) => value >= level);
  // At a saddle, the bilinear surface says whether the two high corners are joined.
  const turn = (a * c - b * d) / (a + c - b - d) >= level ? 3 : 1;
  for (let from = 0; from < 4; from++) {
    if (high[from] || !high[(from + 1) % 4]) continue;
    let to = (from + turn) % 4;
    while (!high[to] || high[(to + 1) % 4]) to = (to + turn) % 4;
    join(from, to);
  }
}

/**
 * Marching squares: the lines along which a grid has one value. A ring ends where it starts; other lines
 * end at the grid's edge or at a cell with a missing corner.
 */
export function traceLevel(lattice: GridLattice, level: number): GridPlace[][] {
  const { columns, rows, closed, field } = lattice;
  const { extremes, values, width } = field;
  const sample = (column: number, row: number): number =>
    values[lattice.fieldRow(row) * width + lattice.fieldColumn(column)];

  // An edge is known by the point at its north or west end, and by which way it runs.
  const eastEdge = (column: number, row: number): number => 2 * (row * (columns + 1) + column);
  const southEdge = (column: number, row: number): number => {
    const onSeam =
      closed &&
      column === columns &&
      sample(0, row) === sample(column, row) &&
      sample(0, row + 1) === sample(column, row + 1);
    return eastEdge(onSeam ? 0 : column, row) + 1;
  };
  const crossing = (edge: number): GridPlace => {
    const [column, row, south] = [
      (edge >> 1) % (columns + 1),
      Math.floor((edge >> 1) / (columns + 1)),
      edge & 1,
    ];
    const share =
      (level - sample(column, row)) / (sample(column + 1 - south, row + south) - sample(column, row));
    return south ? [column, row + share] : [column + share, row];
  };

  const next = new Map<number, number>();
  const traceCell = (x: number, y: number): void => {
    const [a, b, c, d] = [sample(x, y), sample(x + 1, y), sample(x + 1, y + 1), sample(x, y + 1)];
    if (!Number.isFinite(a + b + c + d) || Math.min(a, b, c, d) >= level || Math.max(a, b, c, d) < level)
      return;
    const edges = [eastEdge(x, y), southEdge(x + 1, y), eastEdge(x, y + 1), southEdge(x, y)];
    joinCrossings([a, b, c, d], level, (rising, falling) => next.set(edges[rising], edges[falling]));
  };
  for (let top = 0; top < rows; top += BLOCK) {
    for (let left = 0; left < columns; left += BLOCK) {
      const [right, bottom] = [Math.min(left + BLOCK, columns), Math.min(top + BLOCK, rows)];
      extremes.search(left, top, Math.min(right, width - 1), lattice.fieldRow(bottom), BLOCK_SHIFT - 2);
      if (right < width && (extremes.least >= level || extremes.greatest < level)) continue;
      for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) traceCell(x, y);
    }
  }

  const entered = new Set(next.values());
  const starts = [...next.keys()];
  const lines: GridPlace[][] = [];
  for (const start of [...starts.filter((edge) => !entered.has(edge)), ...starts]) {
    if (!next.has(start)) continue;
    const line: GridPlace[] = [];
    for (let edge: number | undefined = start; edge !== undefined;) {
      const [place, last] = [crossing(edge), line.at(-1)];
      // A level that passes through a point meets several edges there.
      if (place[0] !== last?.[0] || place[1] !== last[1]) line.push(place);
      const from: number = edge;
      edge = next.get(from);
      next.delete(from);
    }
    if (line.length > 1) lines.push(line);
  }
  return lines;
}
