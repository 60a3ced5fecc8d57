/** Finds a table's delimiter, its header and what its columns mean. */
import { quote } from '@westerly/core/internal';
import type { ColumnRole, ReadOptions } from '../read/options.js';
import { ReadError } from '../read/problems.js';
import { wordsOf } from '../text/identifiers.js';
import type { Text } from '../text/long-text.js';
import { parseAngle } from '../text/numbers.js';
import {
  findAngleColumns,
  headingWords,
  namesAnglePart,
  type AngleColumns,
  type Sides,
} from './angle-columns.js';
import { geometryKind } from './geometry-cells.js';
import { DELIMITERS, rowsOf, type Delimiter, type Row } from './rows.js';

export type Roles = Partial<Record<ColumnRole, number>>;

export interface Layout {
  readonly delimiter: Delimiter;
  /** Empty for a table without a header. */
  readonly headings: readonly string[];
  /** Rows up to this line are the title and the header. */
  readonly headerLine: number;
  readonly roles: Roles;
  /** What the coordinate columns' names imply. `stated` is for geometry, and for columns that the caller chose. */
  readonly axes: 'degrees' | 'projected' | 'unknown' | 'stated';
  /** The first rows of data. */
  readonly sample: readonly Row[];
  /** For a table with a column for each axis. */
  readonly angles?: Readonly<Record<Sides, AngleColumns>>;
}

/** How far into the file the header may lie, in characters and in rows. */
const [HEAD, HEAD_ROWS] = [1 << 16, 200];

const LONGITUDE =
  'longitude|lon|long|lng|longitud|longitudine|langengrad|laengengrad|geogr? lange|lengtegraad|经度|経度|經度|경도|долгота';
const LATITUDE =
  'latitude|lat|latitud|latitudine|breitengrad|geogr? breite|breedtegraad|纬度|緯度|위도|широта';
const whole = (names: string): RegExp => new RegExp(`^(${names})$`);
const word = (names: string): RegExp => new RegExp(`(^| )(${names})( |$)`);
const withSuffix = (names: string): RegExp =>
  whole(`(decimal ?|gps ?)?(${names})( ?(d|deg|degrees|dd|dec|wgs ?84))?`);

type AxisNames = readonly [x: RegExp, y: RegExp, axes: Layout['axes']];
/** The surest first. */
const DEGREE_NAMES: readonly AxisNames[] = [
  [withSuffix(LONGITUDE), withSuffix(LATITUDE), 'degrees'],
  [word(LONGITUDE), word(LATITUDE), 'degrees'],
  [whole('lange|laenge'), whole('breite'), 'degrees'],
];
const PLANE_NAMES: readonly AxisNames[] = [
  [
    word('eastings?|rechtswert|ostwert|utm ?[ex]'),
    word('northings?|hochwert|nordwert|utm ?[ny]'),
    'projected',
  ],
  [whole('(point |coord )?x( ?coord(inate)?)?'), whole('(point |coord )?y( ?coord(inate)?)?'), 'unknown'],
  [whole('e|east|ost'), whole('n|north|nord'), 'unknown'],
  [word('x'), word('y'), 'unknown'],
];
const OTHER_NAMES = {
  wkt: whole('wkt|(the |wkt )?geom(etry)?( wkt)?|(geo )?shape|geo ?json|wkb( geometry)?'),
  latLon: whole('lat(itude)? ?(lon|long|lng|longitude)|geo point( 2 d)?|gps position'),
  lonLat: whole('(lon|long|lng|longitude) ?lat(itude)?'),
  altitude: whole(
    '(gps |ellipsoid(al)? )?(alt|altitude|altitud|ele|elev|elevation|z|point z|ellipsoid(al)? height)( ?(m|km|met(er|re)s|ft|feet|a?msl|agl))*',
  ),
  name: whole('name|title|label|nom|nombre|nome|naam'),
  time: whole('time|time ?stamp|date ?time|date'),
};

type Match = Pick<Layout, 'roles' | 'axes'> & { readonly rivals?: readonly string[] };

function matchAxes(
  cells: readonly string[],
  words: readonly string[],
  names: readonly AxisNames[],
): Match | undefined {
  for (const [x, y, axes] of names) {
    const only = (wanted: RegExp, other: RegExp): number[] =>
      words.flatMap((text, index) => (wanted.test(text) && !other.test(text) ? [index] : []));
    const [xs, ys] = [only(x, y), only(y, x)];
    if (xs.length === 0 || ys.length === 0) continue;
    const rivals = xs.length + ys.length > 2 ? [...xs, ...ys].map((index) => cells[index]) : undefined;
    return { roles: { longitude: xs[0], latitude: ys[0] }, axes, rivals };
  }
  return undefined;
}

/** What the row means if it is the header. `below` holds the next rows. */
function matchHeader({ cells }: Row, below: readonly Row[], options: ReadOptions): Match | undefined {
  const words = cells.map(headingWords);
  const given: Roles = {};
  for (const [role, column] of Object.entries(options.columns ?? {})) {
    if (column === undefined) continue;
    let index = typeof column === 'number' ? column : cells.indexOf(column);
    if (index < 0) index = cells.map(wordsOf).indexOf(wordsOf(String(column)));
    if (index < 0 || index >= cells.length) return undefined;
    given[role as ColumnRole] = index;
  }
  const named = (role: keyof typeof OTHER_NAMES): Roles => {
    const index = words.findIndex((text) => OTHER_NAMES[role].test(text));
    return index < 0 ? {} : { [role]: index };
  };
  const complete = (match: Match): Match => ({
    ...match,
    roles: { ...named('altitude'), ...named('name'), ...named('time'), ...match.roles, ...given },
  });
  if ((given.wkt ?? given.latLon ?? given.lonLat) !== undefined)
    return complete({ roles: {}, axes: 'stated' });
  if (given.longitude !== undefined && given.latitude !== undefined)
    return complete({ roles: {}, axes: 'stated' });

  // With the wrong delimiter, WKT falls apart at its commas and its brackets do not close.
  const holdsWkt = (row: Row, index: number): boolean =>
    geometryKind(row.cells[index]) === 'wkt' && /(\)|EMPTY)$/i.test(row.cells[index]);
  const wktColumns = cells.flatMap((_, index) => (below.some((row) => holdsWkt(row, index)) ? [index] : []));
  const wkt = wktColumns.find((index) => OTHER_NAMES.wkt.test(words[index]));
  if (wkt !== undefined) return complete({ roles: { wkt }, axes: 'stated' });

  const projected = options.crs !== undefined && !/4326$|84$/.test(String(options.crs));
  const axes = matchAxes(
    cells,
    words.map((text) => (namesAnglePart(text, words) ? '' : text)),
    projected ? [...PLANE_NAMES, ...DEGREE_NAMES] : [...DEGREE_NAMES, ...PLANE_NAMES],
  );
  const unnamed = wktColumns.find((index) => !geometryKind(cells[index]) && holdsWkt(below[0], index));
  const isFullWidth = cells.length >= (below[0]?.cells.length ?? 0);
  if (unnamed !== undefined && isFullWidth) return complete({ roles: { wkt: unnamed }, axes: 'stated' });
  if (axes) return complete(axes);
  // A lone cell such as "lat;lon" is a header under another delimiter.
  if (cells.length === 1 && /[,;\t|]/.test(cells[0])) return undefined;
  const paired = { ...named('latLon'), ...named('lonLat') };
  if (Object.keys(paired).length > 0) return complete({ roles: paired, axes: 'degrees' });
  // The bracket is the one that `findLayout` adds where it cuts the text.
  const isEncoded = (cell = ''): boolean =>
    geometryKind(cell) === 'wkb'
      ? /^[\\\w]+\)?$/.test(cell)
      : geometryKind(cell) === 'geojson' && /[})]$/.test(cell);
  const encoded = cells.flatMap((_, index) =>
    below.some((row) => isEncoded(row.cells[index])) ? [index] : [],
  );
  const chosen = encoded.find((index) => OTHER_NAMES.wkt.test(words[index])) ?? encoded[0];
  return chosen === undefined || !isFullWidth
    ? undefined
    : complete({ roles: { wkt: chosen }, axes: 'stated' });
}

/** Whether the row has coordinates where the roles expect them. */
export function holdsData(
  { cells }: Row,
  { longitude = -1, latitude = -1, wkt, latLon, lonLat }: Roles,
): boolean {
  if (wkt !== undefined) return geometryKind(cells[wkt]) !== undefined;
  const pair = latLon ?? lonLat;
  if (pair !== undefined) return /\d[^\d.]+\d/.test(cells[pair] ?? '');
  const isCoordinate = (cell = '', sides: 'NS' | 'EW'): boolean =>
    !Number.isNaN(parseAngle(cell, sides)) || /^[-\d][\d.,'’ ]*$/.test(cell);
  return isCoordinate(cells[longitude], 'EW') && isCoordinate(cells[latitude], 'NS');
}

function withAngles(layout: Layout): Layout {
  const { headings, sample, roles } = layout;
  const { longitude, latitude } = roles;
  if (
    longitude === undefined ||
    latitude === undefined ||
    (roles.wkt ?? roles.latLon ?? roles.lonLat) !== undefined
  )
    return layout;
  const EW = findAngleColumns(headings, longitude, 'EW', sample);
  return { ...layout, angles: { EW, NS: findAngleColumns(headings, latitude, 'NS', sample) } };
}

/** The columns that make the position, and so are no attributes. */
export function positionColumns({ roles, angles }: Layout): Set<number | undefined> {
  const parts = Object.values(angles ?? {}).flatMap(({ minutes, seconds, hemisphere }) => [
    minutes,
    seconds,
    hemisphere,
  ]);
  return new Set([roles.longitude, roles.latitude, roles.latLon, roles.lonLat, roles.wkt, ...parts]);
}

export function findLayout(text: Text, options: ReadOptions): Layout {
  const head = text.slice(0, HEAD) + (text.length > HEAD ? ')' : '');
  let best: (Layout & Match & { score: number }) | undefined;
  for (const delimiter of DELIMITERS) {
    // Blanks separate words in titles and headings too, so they are the last resort.
    if (delimiter === ' ' && best && best.score > 0) break;
    const rows: Row[] = [];
    for (const row of rowsOf(head, delimiter, true)) if (rows.push(row) === HEAD_ROWS) break;
    for (const [index, row] of rows.entries()) {
      const below = rows.slice(index + 1, index + 21);
      const match = matchHeader(row, below, options);
      if (!match) continue;
      const headless = holdsData(row, match.roles);
      const filled = below.filter((next) => holdsData(next, match.roles));
      // A title may name the columns too, but only the header is as wide as the rows under it.
      const fitting = filled.filter((next) => next.cells.length <= row.width).length;
      const isJustAbove = filled.length > 0 && filled[0] === below[0];
      // Any row above geometry fits, a row of units too, so the one that names it counts for more.
      const namesGeometry =
        filled.length > 0 && OTHER_NAMES.wkt.test(headingWords(row.cells[match.roles.wkt ?? -1] ?? ''));
      const score = filled.length + fitting + Number(headless) + Number(isJustAbove || namesGeometry) * 2;
      if ((!best || score > best.score) && (delimiter !== ' ' || score > 0)) {
        const headings = headless ? [] : Array.from({ length: row.width }, (_, i) => row.cells[i] ?? '');
        const headerLine = headless ? row.line - 1 : row.line;
        best = {
          ...match,
          delimiter,
          headings,
          headerLine,
          sample: headless ? [row, ...filled] : filled,
          score,
        };
      }
      if (isJustAbove && fitting > 0) break;
    }
  }
  if (best?.rivals) {
    throw new ReadError(
      'ambiguous',
      `The table has more than one set of coordinates: ${quote(best.rivals)}. Choose with the columns option.`,
      { option: 'columns' },
    );
  }
  if (best) return withAngles(best);
  const start = quote(head.trimStart().split('\n', 1)[0]);
  if (options.columns) {
    const problem = `The table has no header with the columns ${JSON.stringify(options.columns)} and coordinates`;
    throw new ReadError('ambiguous', `${problem}; it starts with ${start}.`, { option: 'columns' });
  }
  if (/^([-+\d.eE]+[ \t,;]+){2}[-+\d.eE]+\s*\n/.test(head.slice(0, 200)))
    throw new ReadError(
      'unsupported',
      'The file is a table without a header, or an XYZ grid. For points, say which columns hold the coordinates with the ' +
        'columns option. Convert a grid with GDAL: gdal_translate FILE out.tif.',
      { option: 'columns' },
    );
  throw new ReadError(
    'unsupported',
    `The file, which starts with ${start}, is in no known format. If it is a table, it has no columns named ` +
      'longitude and latitude, x and y, or WKT; say which hold the coordinates with the columns option.',
    { option: 'columns' },
  );
}
