/** Warns of columns that look like part of the position but are read as plain attributes. */
import { quote } from '@westerly/core/internal';
import type { Crs } from '../crs/crs.js';
import type { ReadContext } from '../read/context.js';
import { headingWords, namesAnglePart } from './angle-columns.js';
import { positionColumns, type Layout } from './columns.js';
import { geometryKind } from './geometry-cells.js';

const SYSTEM =
  /^((geodetic|horizontal|map|gps map|coord(inate)?) ?)?(datum|epsg|srid|crs|srs|wkid|projection)( code)?$|^coordinate system$/;
const ZONE = /^(utm |mga |grid )?(zone|huso|fuso)( number)?$|^utmzone$/;
/** `Datum` is also German for date. */
const SYSTEM_NAME = /^(\d{4,6}$|[a-z][^\d]{1,30}\d)/i;
const LIKE_WGS84 = /4326|4979|(wgs|crs|system)\W*(19)?84|nad\W*83|etrs|gda|sirgas/i;

/** Looks at each row, since a second zone or datum may first appear anywhere. */
export function unusedColumnWatcher(
  layout: Layout,
  crs: Crs,
  context: ReadContext,
): (cells: readonly string[]) => void {
  const { headings, roles, angles } = layout;
  const used = positionColumns(layout);
  const words = headings.map(headingWords);
  const watches = new Map<number, (cell: string) => string | false>();
  for (const [index, text] of words.entries()) {
    if (used.has(index)) continue;
    let first: string | undefined;
    const varies = (cell: string): boolean => cell !== (first ??= cell);
    const followsAngle = angles && used.has(index - 1);
    if (roles.wkt === undefined && layout.sample.some(({ cells }) => geometryKind(cells[index]))) {
      watches.set(index, () => 'To read its geometry, name it as wkt in the columns option.');
    } else if (SYSTEM.test(text)) {
      const unheeded = (cell: string): boolean =>
        varies(cell) || (crs.isWgs84 && context.options.crs === undefined);
      watches.set(
        index,
        (cell) =>
          SYSTEM_NAME.test(cell) &&
          unheeded(cell) &&
          !LIKE_WGS84.test(cell) &&
          `It says ${quote(cell)}; one system, the crs option, serves every row.`,
      );
    } else if (ZONE.test(text) && crs.isProjected) {
      watches.set(
        index,
        (cell) => varies(cell) && 'It names several zones; one system, the crs option, serves every row.',
      );
    } else if (
      angles &&
      namesAnglePart(text, words) &&
      (followsAngle || /lat|lon|lng|hem|^(n ?s|e ?w)$/.test(text))
    ) {
      watches.set(index, () => 'Check the positions.');
    } else if (followsAngle && !/wind|aspect|head|bearing|course|expos|orient/.test(text)) {
      watches.set(index, (cell) => /^[SW]$/.test(cell) && 'If it holds hemispheres, name it N/S or E/W.');
    }
  }
  return (cells) => {
    for (const [index, watch] of watches) {
      const advice = cells[index] && watch(cells[index]);
      if (!advice) continue;
      const column = quote(headings[index]);
      context.warn(
        'ignored',
        `The column ${column} looks like part of the position, but was not used. ${advice}`,
      );
      watches.delete(index);
    }
  };
}
