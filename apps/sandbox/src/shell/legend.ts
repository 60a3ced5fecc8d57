import type { FeatureLegend } from '@westerly/shapes';
import { element } from './dom.ts';

/** A colour bar. `colorAt` takes 0 to 1, and the ticks are spread evenly under it. */
export function legend(
  title: string,
  colorAt: (fraction: number) => string,
  ticks: readonly string[],
): HTMLElement {
  const bar = element('div', { className: 'legend-bar' });
  bar.style.background = `linear-gradient(to right, ${Array.from({ length: 13 }, (_, i) => colorAt(i / 12)).join()})`;
  return element(
    'div',
    {},
    title,
    bar,
    element('div', { className: 'legend-ticks' }, ...ticks.map((tick) => element('span', {}, tick))),
  );
}

/** For a ramp of colours whose ticks reach from end to end. */
export function rampLegend(title: string, { gradient = [], items }: FeatureLegend): HTMLElement {
  const colorAt = (fraction: number): string =>
    String(gradient[Math.round(fraction * (gradient.length - 1))]);
  return legend(
    title,
    colorAt,
    items.map(({ label }) => label),
  );
}
