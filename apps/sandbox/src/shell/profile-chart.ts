import type { Clearance, ClearancePoint } from '@westerly/analytics';
import type { ElevationProfile, Position } from '@westerly/core';
import { element, svg } from './dom.ts';
import { heightText, units } from './units.ts';

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [360, 92, 68, 6, 16];

/** Metres along, and metres up. The second is NaN where it is unknown. */
type Sample = readonly [distance: number, height: number];

/** The runs of samples between unknown ones. */
function knownRuns(samples: readonly Sample[]): Sample[][] {
  const runs: Sample[][] = [[]];
  for (const sample of samples) {
    if (Number.isNaN(sample[1])) runs.push([]);
    else runs[runs.length - 1].push(sample);
  }
  return runs.filter((run) => run.length > 0);
}

/** A path, the highest ground beside it, its low stretches and the airspaces that it crosses. */
function flightMarks(
  { points, belowLimit, crossings }: Clearance,
  plot: (run: readonly Sample[]) => string,
): SVGElement[] {
  const lines = (samples: readonly Sample[], look: Record<string, string | number>): SVGElement[] =>
    knownRuns(samples).map((run) => svg('polyline', { points: plot(run), fill: 'none', ...look }));
  const flown = ({ distance, position }: ClearancePoint): Sample => [distance, position[2] ?? NaN];
  const airspaces = crossings.flatMap(({ levels, airspace }) => {
    const floor = levels.map((level): Sample => [level.distance, level.floor]);
    const ceiling = levels.map((level): Sample => [level.distance, level.ceiling]);
    const outline = [...floor, ...ceiling.reverse()].filter(([, height]) => !Number.isNaN(height));
    const color = airspace.attributes.interiorColor;
    return svg('polygon', {
      class: 'chart-airspace',
      points: plot(outline),
      fill: color,
      'fill-opacity': 0.3,
      stroke: color,
    });
  });
  const low = belowLimit.flatMap(({ startDistance, endDistance, positions }) => {
    const within = points.filter(({ distance }) => distance > startDistance && distance < endDistance);
    const [start, end] = [positions[0][2] ?? NaN, positions[positions.length - 1][2] ?? NaN];
    const samples: Sample[] = [[startDistance, start], ...within.map(flown), [endDistance, end]];
    return lines(samples, { class: 'chart-low', stroke: '#ff3b4e', 'stroke-width': 3 });
  });
  const beside = points.map(({ distance, highest }): Sample => [distance, highest?.[2] ?? NaN]);
  return [
    ...airspaces,
    ...lines(beside, { stroke: '#ffb02e', 'stroke-width': 0.75, 'stroke-dasharray': '2 2' }),
    ...lines(points.map(flown), { stroke: '#7ee0ff', 'stroke-width': 1.5 }),
    ...low,
  ];
}

/** Ground height against distance. `onPoint` gets the place under the pointer, or undefined when it leaves. */
export function profileChart(
  title: string,
  profile: ElevationProfile | Clearance,
  onPoint: (position?: Position) => void,
): HTMLElement {
  const { points, climb, descent } = profile;
  const flight = 'crossings' in profile ? profile : undefined;
  const length = points[points.length - 1].distance;
  const heights = [
    ...points.map(({ height }) => height),
    ...(flight?.points.flatMap(({ position, highest }) => [position[2], highest?.[2]]) ?? []),
  ].filter((height): height is number => Number.isFinite(height));
  const least = heights.reduce((a, b) => Math.min(a, b), heights[0] ?? 0);
  const most = heights.reduce((a, b) => Math.max(a, b), least + 1);
  // Mountains are not shown from sea level, and there is room over a path for the airspaces that it is in.
  const lowest = least > most - least ? least : Math.min(least, 0);
  const highest = flight ? most + (most - lowest) / 5 : most;
  const x = (distance: number): number => LEFT + (distance / length || 0) * (WIDTH - LEFT);
  const y = (height: number): number =>
    TOP + Math.min(Math.max((highest - height) / (highest - lowest), 0), 1) * (HEIGHT - BOTTOM - TOP);
  const plot = (run: readonly Sample[]): string =>
    run.map(([distance, height]) => `${x(distance).toFixed(1)},${y(height).toFixed(1)}`).join(' ');

  const cursor = svg('circle', { r: 4, fill: 'white', visibility: 'hidden' });
  const chart = svg('svg', {
    class: 'chart',
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    fill: '#9aabc2',
    role: 'img',
    'aria-label': title,
  });
  for (const run of knownRuns(points.map(({ distance, height }) => [distance, height]))) {
    const solid = plot([[run[0][0], lowest], ...run, [run[run.length - 1][0], lowest]]);
    chart.append(
      svg('polygon', { points: solid, fill: '#ffb02e33' }),
      svg('polyline', { points: plot(run), fill: 'none', stroke: '#ffb02e', 'stroke-width': 1.5 }),
    );
  }
  chart.append(
    ...(flight ? flightMarks(flight, plot) : []),
    svg('text', { x: LEFT - 4, y: 12, 'text-anchor': 'end' }, heightText(highest)),
    svg('text', { x: LEFT - 4, y: y(lowest), 'text-anchor': 'end' }, lowest === 0 ? '0' : heightText(lowest)),
    svg('text', { x: WIDTH, y: HEIGHT - 3, 'text-anchor': 'end' }, `${units.length(length, 1)} on the level`),
    cursor,
  );
  chart.addEventListener('pointermove', ({ offsetX }) => {
    const along = (offsetX / chart.clientWidth) * WIDTH;
    const point = points.find(({ distance }) => x(distance) >= along) ?? points[points.length - 1];
    const height = (flight && point.position[2]) ?? point.height;
    for (const [name, value] of Object.entries({
      cx: x(point.distance),
      cy: y(Number.isNaN(height) ? lowest : height),
      visibility: 'visible',
    }))
      cursor.setAttribute(name, `${value}`);
    onPoint(point.position);
  });
  chart.addEventListener('pointerleave', () => {
    cursor.setAttribute('visibility', 'hidden');
    onPoint();
  });
  return element('div', {}, `${title}: ${heightText(climb)} up, ${heightText(descent)} down`, chart);
}
