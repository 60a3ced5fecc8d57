import { UnitsFormat, type LengthUnit } from '@westerly/core';
import { metresIn } from '@westerly/core/internal';

/** What takes over below one of a large unit. */
const SMALLER: Partial<Record<LengthUnit, LengthUnit>> = { km: 'm', mi: 'ft', nmi: 'm' };
const MOST_DECIMALS = 9;

/** The longest length of 1, 2 or 5 times a power of ten that is no more than `most` metres. */
export function roundLength(most: number, wanted: LengthUnit): { metres: number; text: string } {
  const isUnderOne = most < (metresIn(wanted) as number);
  const unit = isUnderOne ? (SMALLER[wanted] ?? wanted) : wanted;
  const size = metresIn(unit) as number;
  const exponent = Math.floor(Math.log10(most / size));
  const power = 10 ** exponent;
  const digit = [5, 2].find((each) => each * power * size <= most) ?? 1;
  const metres = digit * power * size;
  const decimals = Math.min(Math.max(-exponent, 0), MOST_DECIMALS);
  return { metres, text: new UnitsFormat({ lengthUnit: unit }).length(metres, decimals) };
}
