const ISO =
  /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:Z|UTC|GMT|([-+])(\d\d):?(\d\d)?)?|Z)?)?)?$/i;

/**
 * Milliseconds since 1970 from a year-first date or time. Without a zone it is UTC, so that a file reads
 * the same everywhere. Undefined for anything else, such as 01/02/2024, which has two meanings.
 */
export function parseTime(text: string): number | undefined {
  const match = ISO.exec(text.trim());
  if (!match) return undefined;
  const part = (index: number, absent = 0): number => Number(match[index]?.replace(',', '.') ?? absent);
  const date = new Date(0);
  date.setUTCFullYear(part(1), part(2, 1) - 1, part(3, 1));
  if (date.getUTCMonth() !== part(2, 1) - 1 || part(4) > 24 || part(5) > 59 || part(6) >= 61)
    return undefined;
  const zoneMinutes = (match[7] === '-' ? -1 : 1) * (part(8) * 60 + part(9));
  return date.getTime() + Math.round(((part(4) * 60 + part(5) - zoneMinutes) * 60 + part(6)) * 1000);
}
