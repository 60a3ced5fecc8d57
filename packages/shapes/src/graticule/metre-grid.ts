/** The grids of UTM and MGRS, which differ only in their labels. */
import type { Position } from '@westerly/core';
import { fromGrid, lerp, POLAR, squareName, toGrid, type Span } from '@westerly/core/internal';
import { multiplesOf, type Grid, type GridCell, type GridLine, type GridType } from './grid.js';
import type { Region } from './region.js';
import { bordersIn, spanContains, zonesIn, type Zone } from './zones.js';

/** Metres along the side of a lettered square. */
const SQUARE = 100_000;
const STEPS = [1, 10, 100, 1000, 10_000, SQUARE];
/** Metres across a zone in middle latitudes. It stands for the step when only zones are drawn. */
const ZONE = 500_000;
/** The step when zones are too small to hold their names. */
const WORLD = 10_000_000;
/** Shares of a square's side from its middle: where to try its name, if a zone's border cuts the middle off. */
const NAME_PLACES = [0, -0.3, 0.3].flatMap((up) => [0, -0.3, 0.3].map((across) => [across, up]));

/** The least and greatest easting, and northing. */
type Bounds = readonly (readonly [min: number, max: number])[];

/** The extremes lie at the corners, or where an edge meets the central meridian or, at a pole, 90° east or west. */
function boundsOf({ plane }: Zone, { west, south, east, north }: Span): Bounds {
  const turning = plane.zone === POLAR ? [-90, 90] : [6 * plane.zone - 183];
  const longitudes = [west, east, ...turning.filter((longitude) => longitude > west && longitude < east)];
  const points = longitudes.flatMap((longitude) =>
    [south, north].map((latitude) => toGrid(plane, [longitude, latitude])),
  );
  return [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values)];
  });
}

/** Undefined for a line with no label. `axis` is 0 for an easting. */
type Labeller = (metres: number, axis: number, finest: number) => string | undefined;

function linesIn(zone: Zone, part: Span, step: number, finest: number, labelOf: Labeller): GridLine[] {
  const { plane } = zone;
  const bounds = boundsOf(zone, part);
  const isPolar = plane.zone === POLAR;
  // The halves of a polar cap are already parted along a grid line, by their bounds.
  const clip = isPolar ? { ...zone, west: -Infinity, east: Infinity } : zone;
  return [0, 1].flatMap((axis) => {
    const [from, to] = bounds[1 - axis];
    // A line on the edge of the bounds, such as the equator, is the zone's border.
    return multiplesOf(step, bounds[axis][0] + 1e-3, bounds[axis][1] - 1e-3)
      .filter((metres) => step === SQUARE || metres % (10 * step) !== 0)
      .map((metres) => {
        const text = labelOf(metres, axis, finest);
        const key = `${plane.zone} ${axis} ${metres} ${(isPolar || axis === 1) && plane.north}`;
        return {
          at: (share: number): Position =>
            axis === 0
              ? fromGrid(plane, metres, lerp(from, to, share))
              : fromGrid(plane, lerp(from, to, share), metres),
          length: to - from,
          pieces: isPolar ? 16 : 2,
          clip,
          major: step > finest,
          label: text === undefined ? undefined : { key, text },
        };
      });
  });
}

function squaresIn(zone: Zone, part: Span, withZone: boolean): GridCell[] {
  const { plane } = zone;
  const [columns, rows] = boundsOf(zone, part).map(([min, max]) =>
    multiplesOf(1, Math.floor((min + 1e-3) / SQUARE), (max - 1e-3) / SQUARE),
  );
  return columns.flatMap((column) =>
    rows.map((row) => ({
      text: (withZone ? `${zone.name} ` : '') + squareName(plane, column, row),
      // Close up, a name that is off the middle of its square would seem to mark a place.
      middle: NAME_PLACES.slice(0, withZone ? 1 : undefined)
        .map(([across, up]) => fromGrid(plane, (column + 0.5 + across) * SQUARE, (row + 0.5 + up) * SQUARE))
        .find((position) => spanContains(zone, position)),
      contains(position: Position): boolean {
        if (!spanContains(zone, position)) return false;
        const [easting, northing] = toGrid(plane, position);
        return Math.floor(easting / SQUARE) === column && Math.floor(northing / SQUARE) === row;
      },
    })),
  );
}

function cellOf(zone: Zone): GridCell {
  return {
    text: zone.name,
    middle: [(zone.west + zone.east) / 2, (zone.south + zone.north) / 2],
    contains: (position) => spanContains(zone, position),
  };
}

function build(region: Region, finest: number, labelOf: Labeller, lettered: boolean): Grid {
  const zonesFor = (step: number): ReturnType<typeof zonesIn> => {
    const span = region.spanFor(step);
    return span ? zonesIn(span) : [];
  };
  const whole = region.spanFor(Math.max(finest, ZONE));
  const lines = STEPS.filter((step) => step >= finest).flatMap((step) =>
    zonesFor(step).flatMap(({ zone, part }) => linesIn(zone, part, step, finest, labelOf)),
  );
  const near = finest === WORLD ? [] : zonesFor(finest);
  const namesZones = !lettered || finest >= SQUARE;
  const zones = namesZones ? [...new Set(near.map(({ zone }) => zone))].map(cellOf) : [];
  const squares =
    lettered && finest <= SQUARE ? near.flatMap(({ zone, part }) => squaresIn(zone, part, !namesZones)) : [];
  return {
    lines: [...lines, ...(whole ? bordersIn(whole, finest === WORLD) : [])],
    cells: [...zones, ...squares],
  };
}

function stepsFor({ metresPerPixel }: Region, spacing: number): number[] {
  return [[...STEPS, ZONE].find((step) => step >= spacing * metresPerPixel) ?? WORLD];
}

const inMetres: Labeller = (metres, axis) => `${metres} ${'EN'[axis]}`;

/** As many of the five digits as tell the finest lines apart, and at least the two that maps print. */
const inDigits: Labeller = (metres, _axis, finest) =>
  finest === SQUARE
    ? undefined
    : `${metres % SQUARE}`.padStart(5, '0').slice(0, Math.max(6 - `${finest}`.length, 2));

export const utmGrid: GridType = {
  stepsFor,
  build: (region, [finest]) => build(region, finest, inMetres, false),
};
export const mgrsGrid: GridType = {
  stepsFor,
  build: (region, [finest]) => build(region, finest, inDigits, true),
};
