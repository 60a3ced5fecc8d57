import { quote } from '@westerly/core/internal';
import type { AirspaceLimit } from '../feature.js';
import { Unusable } from '../read/problems.js';
import { METRES_PER_FOOT } from '../text/numbers.js';

/** Metres: FL660, the top of classified airspace, stands for "unlimited". */
export const UNLIMITED = 66_000 * METRES_PER_FOOT;

const GROUND = 'AGL|AGND|ASFC|AAL|GND|SFC|GROUND|SURFACE';
const SEA = 'AMSL|MSL|ASL|MSL ALT|ALT|QNH|STD';
const HEIGHT = new RegExp(
  String.raw`^(?:(?:${GROUND}) ?\+ ?)?(-?\d[\d.,' ]*?) ?(FT|F|FEET|'|M|MTRS?|MET(?:ER|RE)S?)?\.? ?(?:${GROUND}|${SEA})?$`,
);

/** Above sea level where absolute. A flight level is taken in the standard atmosphere. */
function parseSimple(text: string): AirspaceLimit | undefined {
  if (/^(0 ?)?(GND|SFC|GROUND|SURFACE|AGL|ASFC)$/.test(text))
    return { altitude: 0, altitudeMode: 'relativeToGround' };
  if (/^A?MSL$/.test(text)) return { altitude: 0, altitudeMode: 'absolute' };
  if (/^UNL(IM|IMITED|TD)?$/.test(text)) return { altitude: UNLIMITED, altitudeMode: 'absolute' };
  const level = /^FL ?(\d{1,3})(?: ?STD)?$|^(\d{1,3}) ?FL$/.exec(text);
  if (level)
    return { altitude: Number(level[1] ?? level[2]) * 100 * METRES_PER_FOOT, altitudeMode: 'absolute' };
  const [, digits, unit = 'FT'] = HEIGHT.exec(text) ?? [];
  if (digits === undefined) return undefined;
  // No limit is given to a thousandth, so three digits after a mark are a group.
  const grouped = /^[1-9]\d?[.,' ]\d{3}$/.test(digits);
  const amount = Number(grouped ? digits.replace(/\D/, '') : digits.replace(',', '.'));
  if (!(Math.abs(amount) < 1e6)) return undefined;
  return {
    altitude: amount * (unit.startsWith('M') ? 1 : METRES_PER_FOOT),
    altitudeMode: new RegExp(GROUND).test(text) ? 'relativeToGround' : 'absolute',
  };
}

/** `what` is "floor" or "ceiling". Of alternatives, such as FL115/3000ft AGL, the first is taken and reported. */
export function parseLimit(
  what: string,
  given: string | undefined,
  report: (problem: string) => void,
): AirspaceLimit {
  if (!given) throw new Unusable(`it has no ${what}`);
  const text = given.slice(0, 100).toUpperCase().replace(/\s+/g, ' ');
  const whole = parseSimple(
    text.replace(/ ?\((AGL|A?MSL|GND|SFC)\)/, ' $1').replace(/ ?\((EXCL|INCL)\w*\.?\)/, ''),
  );
  if (whole) return whole;
  const first = text.split(/[(/;]| OR /)[0].trim();
  const limit = parseSimple(first);
  if (!limit) throw new Unusable(`its ${what}, ${quote(given)}, is not an altitude`);
  report(`its ${what}, ${quote(given)}, was taken as ${quote(first)}`);
  return limit;
}
