/** Meridians and parallels. Angles here are whole seconds of arc, so that they divide exactly. */
import { METRES_PER_DEGREE, modulo, RADIANS } from '@westerly/core/internal';
import { meridian, multiplesOf, parallel, type GridLine, type GridType } from './grid.js';
import type { Region } from './region.js';

const MINUTE = 60;
const DEGREE = 3600;
const METRES_PER_SECOND = METRES_PER_DEGREE / DEGREE;
/** From the finest to the coarsest. */
const STEPS = [1, MINUTE, DEGREE].flatMap((unit) => [1, 2, 5, 10, 30].map((count) => count * unit));
const COARSEST = 30 * DEGREE;
/** Lines are bolder if their step is at least this many of the finest. */
const MAJOR = 3;
/** Towards a pole, the finer meridians end where they have closed up to this share of their gap at the focus. */
const CLOSEST = 0.3;

function formatAngle(seconds: number, [below, above]: string): string {
  const size = Math.abs(seconds);
  const part = (count: number, sign: string): string => `${count}`.padStart(2, '0') + sign;
  const minutes = size % DEGREE ? part(Math.floor(size / MINUTE) % 60, '′') : '';
  const rest = size % MINUTE ? part(size % MINUTE, '″') : '';
  const side = size % (180 * DEGREE) === 0 ? '' : seconds < 0 ? below : above;
  return `${Math.floor(size / DEGREE)}°${minutes}${rest}${side}`;
}

/** The finest step, and coarser ones, each a multiple of the one before. */
function levelsFrom(finest: number): number[] {
  const levels = [finest];
  for (const step of STEPS) if (step > finest && step % (levels.at(-1) as number) === 0) levels.push(step);
  return levels;
}

/** The gap between meridians as a share of that on the equator, a little way from the focus so that it is never 0. */
function narrowingIn({ isMap, focus, size, metresPerPixel }: Region): number {
  const leeway = (size * metresPerPixel) / 8 / METRES_PER_DEGREE;
  return isMap ? 1 : Math.cos(Math.max(Math.abs(focus[1]) - leeway, 0) * RADIANS);
}

function meridiansIn(region: Region, finest: number): GridLine[] {
  const narrowing = narrowingIn(region);
  return levelsFrom(finest).flatMap((step, level, levels) => {
    const span = region.spanFor(step * METRES_PER_SECOND * narrowing);
    if (!span) return [];
    const runsToPole = step === COARSEST || region.isMap;
    const limit = runsToPole ? 90 : Math.acos((CLOSEST * narrowing * finest) / step) / RADIANS;
    const south = Math.max(span.south, -limit);
    const north = Math.min(span.north, limit);
    return multiplesOf(step, span.west * DEGREE, south < north ? span.east * DEGREE : -Infinity)
      .filter((seconds) => seconds % levels[level + 1] !== 0)
      .map((seconds) => {
        const wrapped = modulo(seconds + 180 * DEGREE, 360 * DEGREE) - 180 * DEGREE;
        return {
          ...meridian(seconds / DEGREE, south, north),
          major: step >= Math.min(MAJOR * finest, COARSEST),
          label: { key: `meridian ${wrapped}`, text: formatAngle(wrapped, 'WE') },
        };
      });
  });
}

function parallelsIn(region: Region, finest: number): GridLine[] {
  return levelsFrom(finest).flatMap((step, level, levels) => {
    const span = region.spanFor(step * METRES_PER_SECOND);
    if (!span) return [];
    return multiplesOf(step, span.south * DEGREE, span.north * DEGREE)
      .filter((seconds) => seconds % levels[level + 1] !== 0 && seconds > -90 * DEGREE)
      .map((seconds) => ({
        ...parallel(seconds / DEGREE, span.west, span.east),
        major: step >= Math.min(MAJOR * finest, COARSEST),
        label: { key: `parallel ${seconds}`, text: formatAngle(seconds, 'SN') },
      }));
  });
}

export const degreeGrid: GridType = {
  stepsFor(region, spacing) {
    const least = (spacing * region.metresPerPixel) / METRES_PER_SECOND;
    return [narrowingIn(region), 1].map((share) => STEPS.find((step) => step * share >= least) ?? COARSEST);
  },
  build: (region, [across, along]) => ({
    lines: [...meridiansIn(region, across), ...parallelsIn(region, along)],
    cells: [],
  }),
};
