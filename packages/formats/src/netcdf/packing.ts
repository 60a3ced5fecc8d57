/** From stored numbers to values: CF's scale, offset and several ways to mark a gap (sections 2.5.1 and 8.1). */
import type { ReadContext } from '../read/context.js';
import { enforce } from '../read/limits.js';
import { numbersOf, product, textOf, type Variable } from './variable.js';

/** What the library leaves in cells that were never written. Bytes have none, since they need all their values. */
const DEFAULT_FILLS: Readonly<Record<string, number | undefined>> = {
  signed2: -32767,
  unsigned2: 65535,
  signed4: -2147483647,
  unsigned4: 4294967295,
  signed8: -(2 ** 63),
  unsigned8: 2 ** 64,
  float4: 15 * 2 ** 119,
  float8: 15 * 2 ** 119,
};

export interface Unpacker {
  /** Whether 32-bit floats keep all that the file has. */
  readonly fitsSingle: boolean;
  /** NaN for a gap. */
  unpack(stored: number): number;
}

/** A 32-bit 0.01 is meant as 0.01, not as 0.009999999776. */
function decimalOf({ attributes }: Variable, name: string): number | undefined {
  const value = numbersOf(attributes, name).at(0);
  if (value === undefined || !(attributes.get(name) instanceof Float32Array)) return value;
  const short = Number(value.toPrecision(6));
  return Math.fround(short) === value ? short : value;
}

export function unpackerFor(variable: Variable): Unpacker {
  const { attributes } = variable;
  const { kind, size } = variable.type ?? { kind: 'float', size: 8 };
  const scale = decimalOf(variable, 'scale_factor') ?? 1;
  const offset = decimalOf(variable, 'add_offset') ?? 0;
  // NetCDF 3 has no unsigned types, so an attribute says how to take the signed ones.
  const wrap =
    kind === 'signed' && textOf(attributes, '_Unsigned')?.toLowerCase() === 'true' ? 256 ** size : 0;
  const asStored = (value: number): number => {
    if (kind === 'float') return size === 4 ? Math.fround(value) : value;
    return value < 0 ? value + wrap : value;
  };

  const fill = numbersOf(attributes, '_FillValue').at(0) ?? DEFAULT_FILLS[kind + size] ?? NaN;
  const gaps = [fill, ...numbersOf(attributes, 'missing_value').slice(0, 16)].map(asStored);
  const range = numbersOf(attributes, 'valid_range');
  const least = asStored(range.at(0) ?? numbersOf(attributes, 'valid_min').at(0) ?? -Infinity);
  const most = asStored(range.at(1) ?? numbersOf(attributes, 'valid_max').at(0) ?? Infinity);
  // The range should be of stored numbers, but one in floats beside packed integers is of the values.
  const stated = attributes.get('valid_range') ?? attributes.get('valid_min') ?? attributes.get('valid_max');
  const ofValues = kind !== 'float' && (stated instanceof Float32Array || stated instanceof Float64Array);
  const isRange = least < most;

  return {
    fitsSingle: size <= 2 || (kind === 'float' && size === 4),
    unpack: (number) => {
      const stored = number < 0 ? number + wrap : number;
      const value = stored * scale + offset;
      const judged = ofValues ? value : stored;
      const isGap = gaps.includes(stored) || (isRange && (judged < least || judged > most));
      return isGap || !Number.isFinite(value) ? NaN : value;
    },
  };
}

/** A variable of coordinates, whole or its last two dimensions. */
export async function readCoordinates(variable: Variable, context: ReadContext): Promise<Float64Array> {
  const { shape } = variable;
  const count = shape.map((length, i) => (i < shape.length - 2 ? 1 : length));
  enforce(context.limits, 'cells', product(count));
  const stored = await variable.read(
    shape.map(() => 0),
    count,
  );
  // Files often give coordinates a valid range that their own first or last breaks by a rounding.
  const attributes = new Map([...variable.attributes].filter(([name]) => !name.startsWith('valid_')));
  return new Float64Array(stored).map(unpackerFor({ ...variable, attributes }).unpack);
}
