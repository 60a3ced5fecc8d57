import type { LabelStyle } from '@westerly/core';
import { checkColor, checkFont, checkObject, checkScreenPoint, quote } from '@westerly/core/internal';

/** How a label looks, apart from its text. */
export type LabelLook = Omit<LabelStyle, 'text'>;

const CHECKS: Record<keyof LabelLook, (name: string, value: never) => unknown> = {
  font: checkFont,
  color: checkColor,
  outlineColor: checkColor,
  backgroundColor: checkColor,
  anchor: checkScreenPoint,
  offset: checkScreenPoint,
};

/** Returns a frozen copy. */
export function checkLabelLook(name: string, look: LabelLook): LabelLook {
  const given = Object.entries(checkObject(name, look)).filter(([, value]) => value !== undefined);
  const checked = given.map(([key, value]) => {
    if (!Object.hasOwn(CHECKS, key)) throw new TypeError(`${name} has no option ${quote(key)}`);
    return [key, CHECKS[key as keyof LabelLook](`${name}.${key}`, value as never)];
  });
  return Object.freeze(Object.fromEntries(checked) as LabelLook);
}
