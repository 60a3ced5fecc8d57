import type { ElevationProfile, Position } from '@westerly/core';
import { element, svg } from './dom.ts';
import { chosenHeight, heightText, units } from './units.ts';

const [WIDTH, HEIGHT, LEFT, BOTTOM] = [360, 92, 56, 16];

/** Ground height against distance. `onPoint` gets the place under the pointer, or undefined when it leaves. */
export function profileChart(
  title: string,
  profile: ElevationProfile,
  onPoint: (position?: Position) => void,
): HTMLElement {
  const { climb, descent } = profile;
  const points = profile.points.map((point) => ({
    ...point,
    height: chosenHeight(point.position, point.height),
  }));
  const length = points[points.length - 1].distance;
  const highest = points.reduce((most, { height }) => Math.max(most, height), 1);
  const lowest = points.reduce((least, { height }) => Math.min(least, height), 0);
  const x = (distance: number): number => LEFT + (distance / length) * (WIDTH - LEFT);
  const y = (height: number): number => 6 + ((highest - height) / (highest - lowest)) * (HEIGHT - BOTTOM - 6);
  const line = points
    .map(({ distance, height }) => `${x(distance).toFixed(1)},${y(height).toFixed(1)}`)
    .join(' ');

  const cursor = svg('circle', { r: 4, fill: 'white', visibility: 'hidden' });
  const chart = svg('svg', {
    class: 'chart',
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    fill: '#9aabc2',
    role: 'img',
    'aria-label': title,
  });
  chart.append(
    svg('polygon', { points: `${LEFT},${y(lowest)} ${line} ${WIDTH},${y(lowest)}`, fill: '#ffb02e33' }),
    svg('polyline', { points: line, fill: 'none', stroke: '#ffb02e', 'stroke-width': 1.5 }),
    svg('text', { x: LEFT - 4, y: 12, 'text-anchor': 'end' }, heightText(highest)),
    svg('text', { x: LEFT - 4, y: y(lowest), 'text-anchor': 'end' }, lowest < 0 ? heightText(lowest) : '0'),
    svg('text', { x: WIDTH, y: HEIGHT - 3, 'text-anchor': 'end' }, `${units.length(length, 1)} on the level`),
    cursor,
  );
  chart.addEventListener('pointermove', ({ offsetX }) => {
    const along = (offsetX / chart.clientWidth) * WIDTH;
    const point = points.find(({ distance }) => x(distance) >= along) ?? points[points.length - 1];
    for (const [name, value] of Object.entries({
      cx: x(point.distance),
      cy: y(point.height),
      visibility: 'visible',
    }))
      cursor.setAttribute(name, `${value}`);
    onPoint(point.position);
  });
  chart.addEventListener('pointerleave', () => {
    cursor.setAttribute('visibility', 'hidden');
    onPoint();
  });
  return element(
    'div',
    {},
    `${title}: ${heightText(climb)} up, ${heightText(descent)} down${units.geoid ? ', above sea level' : ''}`,
    chart,
  );
}
