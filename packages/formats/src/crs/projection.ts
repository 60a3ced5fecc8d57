import { quote } from '@westerly/core/internal';
import proj4 from 'proj4';
import type { ReadContext } from '../read/context.js';
import { messageOf } from '../read/problems.js';
import { crsError, WGS84, type Crs, type Pair } from './crs.js';

/** The members of a parsed definition that are read here. */
interface Parsed {
  readonly names?: readonly string[];
  readonly a: number;
  readonly b: number;
  readonly axis?: string;
  readonly from_greenwich?: number;
  readonly datum?: { readonly datum_params?: readonly (number | string)[] };
}

/** NAD27 to WGS84 as a mean over the contiguous United States (EPSG:1173), good to about 10 m. */
const NAD27_SHIFT = '+ellps=clrk66 +towgs84=-8,160,176';
const NOWHERE: Pair = [NaN, NaN];

/** Grid files are not available offline, and without them proj4 converts nothing. */
function withoutGrids(definition: string, label: string, context: ReadContext): string {
  const isWkt = definition.includes('[');
  const nad27 = isWkt ? /North[_ ]American[_ ](Datum[_ ])?1927/i : /\+datum=NAD27/i;
  if (nad27.test(definition) && !/towgs84/i.test(definition)) {
    context.warnOnce(
      'approximated',
      `${quote(label)} is on NAD27. A mean shift was used: good to about 10 m in the contiguous United States, less so elsewhere.`,
    );
    if (!isWkt) return definition.replace(nad27, NAD27_SHIFT);
    return definition
      .replace(/SPHEROID\[[^[\]]*(\[[^\]]*\])?\]/i, '$&,TOWGS84[-8,160,176]')
      .replace(nad27, 'NAD27_mean');
  }
  return definition.replace(/\+nadgrids=(?!@null)\S+/, '');
}

function guarded(
  convert: (point: number[], enforceAxis: boolean) => number[],
  reversed: boolean,
): Crs['toWgs84'] {
  return (x, y) => {
    try {
      const [first, second] = convert([x, y], reversed);
      return Number.isFinite(first + second) && first !== null ? [first, second] : NOWHERE;
    } catch {
      return NOWHERE;
    }
  };
}

/** `definition` is anything that proj4 reads, and `label` names it in messages. */
export function createCrs(definition: string, label: string, context: ReadContext): Crs {
  const unusable = `The coordinate system ${quote(label)} cannot be used`;
  let projection: InstanceType<typeof proj4.Proj>;
  try {
    projection = new proj4.Proj(
      definition.startsWith('{') ? JSON.parse(definition) : withoutGrids(definition, label, context),
    );
  } catch (cause) {
    throw crsError(`${unusable} (${messageOf(cause).slice(0, 100)})`, cause);
  }
  const { names = [], a, b, axis = '', from_greenwich: meridian, datum } = projection as unknown as Parsed;
  if (names.includes('geocent')) throw crsError(`${unusable}: it is geocentric`);
  if (!(Math.abs(a - 6.375e6) < 5e4)) throw crsError(`${unusable}: it is not on the Earth`);

  const shift = datum?.datum_params;
  const modern = Math.abs(a - 6378137) < 1 && Math.abs(b - 6356752.3) < 1;
  if (!shift && !modern && a !== b) {
    context.warnOnce(
      'approximated',
      `No shift to WGS84 is known for the datum of ${quote(label)}, so positions may be a few hundred metres off.`,
    );
  }
  const isProjected = !names.includes('longlat');
  if (!isProjected && definition.includes('+pm=paris')) {
    context.warnOnce(
      'assumed',
      `${quote(label)} is defined in grads; coordinates without a stated unit were taken as degrees.`,
    );
  }
  // proj4 keeps a seven-parameter shift's scale as a factor, so only the first six tell.
  const shifted = shift?.slice(0, 6).some((parameter) => Number(parameter) !== 0);
  if (!isProjected && !shifted && !meridian) return WGS84;

  const converter = proj4(projection, new proj4.Proj('WGS84'));
  // Southern African and Czech grids count westward and southward.
  const reversed = isProjected && /^(ws|sw)/.test(axis);
  return {
    isWgs84: false,
    isProjected,
    pathType: !isProjected ? 'linear' : names.includes('merc') ? 'rhumbLine' : 'greatCircle',
    toWgs84: guarded(converter.forward, reversed),
    fromWgs84: guarded(converter.inverse, reversed),
  };
}
