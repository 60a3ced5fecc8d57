/** Lower-case words without accents: `Längengrad (°)` is `langengrad`, and `startLat` is `start lat`. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, 100)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .replace(/(\p{Ll})(?=\p{Lu})|(\p{L})(?=\d)|(\d)(?=\p{L})/gu, '$& ')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

const IDENTIFIER =
  /(^| )(id|[fgou]id|geoid|objectid|identifier|key|code|codigo|\w+ no|nr|number|nummer|numero|ref|reference|serial|version|parcel|parcelle|parcela|flurstuck|plot|lot|block|tract|section|sheet|apn|fips|zip|zipcode|postcode|plz|phone|tel)$|(^| )(id|geoid|code) \d+$/;

/** Whether a field's name says that it holds labels, such as parcel 12.10, rather than amounts. */
export function namesIdentifier(name: string): boolean {
  return IDENTIFIER.test(wordsOf(name));
}

/** Whether a number would drop a leading zero or plus, or the last digits of a long integer. */
export function losesDigits(text: string): boolean {
  return /^(-?0\d|\+\d+$|-?\d{16})/.test(text);
}

/** The number, if a field's text is one and loses nothing by it. Postcodes and identifiers stay text. */
export function numberOrText(text: string, field: string): number | string {
  if (!/^-?\d+(\.\d+)?$/.test(text) || losesDigits(text)) return text;
  const number = Number(text);
  return String(number) === text || !namesIdentifier(field) ? number : text;
}

/** A 64-bit integer as a number where that is exact, and otherwise as its digits. */
export function exactInteger(value: bigint): number | string {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : String(value);
}
