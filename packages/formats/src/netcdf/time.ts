/** CF's times, such as "hours since 1900-01-01", in each of its calendars (section 4.4). */

/** Milliseconds. */
const DAY = 86_400_000;
const UNITS: readonly (readonly [name: RegExp, milliseconds: number])[] = [
  [/^(nanoseconds?|ns)$/, 1e-6],
  [/^(microseconds?|us)$/, 1e-3],
  [/^(milliseconds?|msecs?|ms)$/, 1],
  [/^(seconds?|secs?|s)$/, 1000],
  [/^(minutes?|mins?)$/, 60_000],
  [/^(hours?|hrs?|h)$/, 3_600_000],
  [/^(days?|d)$/, DAY],
  [/^weeks?$/, 7 * DAY],
];
const SINCE =
  /^(\w+) +(?:since|after|from) +(-?\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?(?:[ t]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)? *(?:z|utc|gmt)? *(?:([-+]?)(\d\d?):?(\d\d)?)?$/;
const COMMON_MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
/** The calendars of climate models, in which every year is alike. */
const MODEL_MONTHS: ReadonlyMap<string, readonly number[]> = new Map([
  ['noleap', COMMON_MONTHS],
  ['365_day', COMMON_MONTHS],
  ['all_leap', COMMON_MONTHS.with(1, 29)],
  ['366_day', COMMON_MONTHS.with(1, 29)],
  ['360_day', COMMON_MONTHS.map(() => 30)],
]);

/** Milliseconds since 1970 at the start of a month, counted from 0, of the Gregorian calendar. */
function monthStart(year: number, month: number): number {
  return new Date(0).setUTCFullYear(year, month, 1);
}

/** Days by which a date of the Julian calendar falls later than the same date of the Gregorian. */
function julianLag(year: number, month: number): number {
  const marchYear = month < 2 ? year - 1 : year;
  return Math.floor(marchYear / 100) - Math.floor(marchYear / 400) - 2;
}

/** The same date in the real calendar. A month with more days than the real one is squeezed into it. */
function modelTime(months: readonly number[], startYear: number, dayOfYear: number): number {
  const yearLength = months.reduce((sum, days) => sum + days);
  const years = Math.floor(dayOfYear / yearLength);
  let day = dayOfYear - years * yearLength;
  let month = 0;
  while (month < 11 && day >= months[month]) day -= months[month++];
  const start = monthStart(startYear + years, month);
  return start + day * Math.min(DAY, (monthStart(startYear + years, month + 1) - start) / months[month]);
}

/** What turns a stored time into milliseconds since 1970 UTC. Undefined if the units are not understood. */
export function timeReader(
  units: string,
  calendarName = 'standard',
): ((stored: number) => number) | undefined {
  const match = units.length < 100 ? SINCE.exec(units.toLowerCase()) : null;
  if (!match) return undefined;
  const unit = match[1];
  const year = Number(match[2]);
  const month = Number(match[3] ?? 1) - 1;
  const [hours, minutes, seconds, , zoneHours, zoneMinutes] = match.slice(5).map((text) => Number(text ?? 0));
  const zone = (match[8] === '-' ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  const intoMonth = (Number(match[4] ?? 1) - 1) * DAY + ((hours * 60 + minutes - zone) * 60 + seconds) * 1000;

  // Writers mean the calendar's months and years, not a twelfth of a mean year.
  if (/^(month|year|yr)s?$/.test(unit)) {
    return (stored) => {
      const months = month + stored * (unit.startsWith('m') ? 1 : 12);
      const whole = Math.floor(months);
      const start = monthStart(year, whole);
      return Math.round(start + (months - whole) * (monthStart(year, whole + 1) - start) + intoMonth);
    };
  }
  const length = UNITS.find(([name]) => name.test(unit))?.[1];
  if (!length) return undefined;
  const calendar = calendarName.toLowerCase();
  const months = MODEL_MONTHS.get(calendar);
  if (months) {
    const daysBefore = months.slice(0, month).reduce((sum, days) => sum + days, 0);
    return (stored) => Math.round(modelTime(months, year, daysBefore + (intoMonth + stored * length) / DAY));
  }
  if (!/^(standard|gregorian|proleptic_gregorian|julian|utc|tai)$/.test(calendar)) return undefined;
  // The standard calendar is Julian until October 1582, which matters for "hours since 1-1-1".
  const start = monthStart(year, month) + intoMonth;
  const isJulian =
    calendar === 'julian' || (calendar !== 'proleptic_gregorian' && start < Date.UTC(1582, 9, 15));
  const origin = start + (isJulian ? julianLag(year, month) * DAY : 0);
  return (stored) => Math.round(origin + stored * length);
}
