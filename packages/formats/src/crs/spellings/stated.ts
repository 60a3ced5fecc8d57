/** What the readers of WKT, PROJJSON, GeoTIFF keys and CF attributes share. */
import { quote } from '@westerly/core/internal';
import { nameKey, NotUnderstood, type Datum, type Ellipsoid, type Shift } from '../definition.js';
import { findDatum, type DatumClues } from '../registry.js';

export interface StatedDatum extends DatumClues {
  readonly ellipsoid: Ellipsoid;
  /** Degrees east of Greenwich. */
  readonly primeMeridian: number;
  readonly shift?: Shift;
}

/** The registry supplies the shifts and the area. Whatever the text states is kept. */
export async function datumOf(stated: StatedDatum): Promise<Datum> {
  const { names, ellipsoid, primeMeridian, shift } = stated;
  const known = await findDatum(stated);
  // Writers put zeros where they know no shift, so the registry's is the better one.
  const useStated = shift && (shift.terms.some((term) => term !== 0) || !known);
  if (known && !useStated && known.primeMeridian === primeMeridian) return known;
  return {
    name: names[0] ?? '',
    ...known,
    ellipsoid,
    primeMeridian,
    shifts: useStated ? [shift] : (known?.shifts ?? []),
  };
}

export function shiftOfTerms(terms: readonly number[]): Shift {
  if (![3, 6, 7].includes(terms.length) || !terms.every(Number.isFinite))
    throw new NotUnderstood(`its datum shift, ${quote(terms)}, is not three or seven numbers`);
  return { terms };
}

const HELMERT_TERMS = [
  /^xaxistr/,
  /^yaxistr/,
  /^zaxistr/,
  /^xaxisrot/,
  /^yaxisrot/,
  /^zaxisrot/,
  /^scalediff/,
];

/** Of a bound system, with values in metres, arc seconds and ppm. Undefined for a grid, which is not at hand. */
export function boundShift(
  method: string,
  parameters: readonly (readonly [name: string, value: number])[],
): Shift | undefined {
  const key = nameKey(method);
  if (!/^(geocentrictranslations|positionvector|coordinateframe)/.test(key)) return undefined;
  const terms = HELMERT_TERMS.map(
    (name) => parameters.find(([other]) => name.test(nameKey(other)))?.[1] ?? 0,
  );
  const turn = key.startsWith('coordinateframe') ? -1 : 1;
  return shiftOfTerms(terms.map((term, i) => (i >= 3 && i < 6 ? turn * term : term)));
}

/** Degrees in a unit of so many radians, which texts give to few digits. */
export function degreesIn(radians: number): number {
  const degrees = (radians * 180) / Math.PI;
  return [1, 0.9, 1 / 3600].find((usual) => Math.abs(degrees / usual - 1) < 1e-5) ?? degrees;
}
