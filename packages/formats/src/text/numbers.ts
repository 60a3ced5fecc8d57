export type DecimalMark = '.' | ',';

/** Characters. Nothing longer is a number, and the bound keeps every pattern here quick. */
const LONGEST = 80;
const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Three digits after a point could be thousands. */
const UNGROUPED = /^-?\d+(?:\.(?:\d\d?|\d{4,}))?$/;
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};

function tidy(text: string): string {
  // East Asian keyboards type full-width digits.
  return text
    .trim()
    .replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–]/, '-');
}

/** A number with either decimal mark and no grouping. NaN for anything else, the empty string included. */
export function parseDecimal(text: string | undefined): number {
  if (text === undefined) return NaN;
  let plain = text;
  if (!PLAIN.test(plain) && !PLAIN.test((plain = tidy(text).replace(',', '.')))) return NaN;
  const value = Number(plain);
  return Number.isFinite(value) ? value : NaN;
}

/** A number as a spreadsheet with that decimal mark writes it, thousands grouped or not. */
export function parseLocalNumber(text: string, mark: DecimalMark): number {
  if (text.length > LONGEST) return NaN;
  // Most cells of a long table are like this, and need none of the slower patterns.
  if (UNGROUPED.test(text)) return mark === '.' || !text.includes('.') ? Number(text) : NaN;
  const number = tidy(text);
  if (GROUPED[mark].test(number))
    return parseDecimal(number.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, ''));
  return number.includes(mark === '.' ? ',' : '.') ? NaN : parseDecimal(number);
}

const PART = String.raw`(\d+(?:[.,]\d*)?)`;
const SEXAGESIMAL = new RegExp(
  String.raw`^([-+]?)${PART}(?:[\s:°º˚d]+${PART}(?:[\s:'′’]+${PART})?)?[\s°º˚'′’"″”]*$`,
);

/**
 * Degrees from `46.5`, `46:30:00 N`, `N46 30.0`, `46 deg 30' North` or `46°30′00″`. NaN for anything else.
 * `hemispheres` holds the positive letter, then the negative.
 */
export function parseAngle(text: string, hemispheres: 'NS' | 'EW'): number {
  const decimal = parseDecimal(text);
  if (!Number.isNaN(decimal) || text.length > LONGEST) return decimal;
  let body = tidy(text)
    .replace(/deg(rees?)?/i, '°')
    .replace(/(?<=[nsew])(orth|outh|ast|est)\b/i, '');
  let side = hemispheres.indexOf(body.slice(-1).toUpperCase() || '?');
  if (side >= 0) body = body.slice(0, -1);
  else if ((side = hemispheres.indexOf(body.slice(0, 1).toUpperCase() || '?')) >= 0) body = body.slice(1);

  const match = SEXAGESIMAL.exec(body.trim());
  if (!match || (match[1] === '-' && side === 0)) return NaN;
  const [degrees, minutes = 0, seconds = 0] = match.slice(2).filter(Boolean).map(parseDecimal);
  // 60 itself is what careless rounding of 59.9 leaves.
  if (minutes > 60 || seconds > 60) return NaN;
  if ((match[3] && !Number.isInteger(degrees)) || (match[4] && !Number.isInteger(minutes))) return NaN;
  return (match[1] === '-' || side === 1 ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

export const METRES_PER_FOOT = 0.3048;
