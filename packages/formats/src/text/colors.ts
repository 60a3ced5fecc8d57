import { clamp, fadeColor, formatColor, parseColor } from '@westerly/core/internal';

/** `#rrggbbaa` from a CSS colour, or from hex digits without their `#`. Undefined for anything else. */
export function readColor(value: unknown, opacity = 1): string | undefined {
  if (typeof value !== 'string' || value.length > 80) return undefined;
  const css = value.trim().replace(/^(?=([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$)/i, '#');
  try {
    return formatColor(fadeColor(parseColor('colour', css), clamp(opacity, 0, 1)));
  } catch {
    return undefined;
  }
}
