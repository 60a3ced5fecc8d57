const MINUTE = 60_000;
const DAY = 86_400_000;
/** Milliseconds since 1970. Smaller times are taken for counts, hours or years; larger ones are no dates at all. */
const EARLIEST_DATE = 1e10;
const LATEST_DATE = 8.64e15;

export function areDates(times: readonly number[]): boolean {
  const largest = Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1]));
  return largest >= EARLIEST_DATE && largest <= LATEST_DATE;
}

/** Writes dates in UTC, as finely as the series needs and all to one length, so that the text does not jump. */
export function dateFormatFor(dates: readonly number[]): (date: number) => string {
  const allAreWhole = (unit: number): boolean => dates.every((date) => date % unit === 0);
  let unwanted = /\.\d+Z$/;
  if (allAreWhole(MINUTE)) unwanted = /:\d\d\.\d+Z$/;
  if (allAreWhole(DAY)) unwanted = /T.*/;
  return (date) => new Date(date).toISOString().replace(unwanted, '').replace('T', ' ');
}

/** The value at a place in a list, which may lie between two of its entries. */
export function valueAtPlace(values: readonly number[], place: number): number {
  const index = Math.floor(place);
  const next = values[index + 1] ?? values[index];
  return values[index] + (place - index) * (next - values[index]);
}

/** The reverse of `valueAtPlace`, for rising values. */
export function placeOfValue(values: readonly number[], value: number): number {
  const index = values.findLastIndex((each) => each <= value);
  if (index === values.length - 1) return index;
  return index + (value - values[index]) / (values[index + 1] - values[index]);
}
