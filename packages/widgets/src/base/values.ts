/** Any value of a shape's `properties`, as text. */
export function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date) return value.toJSON() ?? '';
  try {
    return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part)) ?? '';
  } catch {
    // It refers to itself.
    return '…';
  }
}
