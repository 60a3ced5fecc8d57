/** Seconds that a flight should take: none, for a user who has asked for less motion. */
export function flightTime(seconds: number): number {
  return matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : seconds;
}
