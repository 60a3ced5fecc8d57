import { FieldWarp, GlobeWarp, type PlaneEdge } from '@westerly/editor';
import { median, type Session } from '../harness/session.ts';
import type { Workload } from '../harness/workload.ts';

const SIDE = 128;
const EDGES = 50;
const SAMPLES = 60;
const WARM_UP = 5;

/** Ten units square, which are degrees on the globe. */
const grid = Array.from({ length: SIDE * SIDE }, (_, i): [number, number] => [
  (10 * (i % SIDE)) / (SIDE - 1),
  (10 * Math.floor(i / SIDE)) / (SIDE - 1),
]);

/** A wavy ring. Every node moves with `step`. */
function contour(step: number): PlaneEdge[] {
  const node = (i: number): [number, number] => {
    const angle = (2 * Math.PI * i) / EDGES;
    const radius = 3 + Math.sin(5 * angle) + 0.3 * Math.sin(3 * angle + step);
    return [5 + radius * Math.cos(angle), 5 + radius * Math.sin(angle)];
  };
  return Array.from({ length: EDGES }, (_, i) => [node(i), node(i + 1)]);
}

async function measure(
  session: Session,
  cached: (to: PlaneEdge[]) => void,
  uncached: typeof cached,
): Promise<void> {
  const time = (name: string, update: typeof cached): Promise<number[]> =>
    session.phase(name, () => {
      for (let step = 0; step < WARM_UP; step++) update(contour(step));
      return session.sample(SAMPLES, (step) => {
        const to = contour(step + 1);
        const start = performance.now();
        update(to);
        return performance.now() - start;
      });
    });
  const [fast, slow] = [await time('cached', cached), await time('uncached', uncached)];
  await session.record('cached', fast);
  await session.record('uncached', slow);
  await session.record('share', (100 * median(fast)) / median(slow));
}

const updating = (warp: FieldWarp | GlobeWarp) => (to: PlaneEdge[]) => {
  warp.to = to;
  warp.applyToGrid();
};

export const workload: Workload = {
  title: 'Warping a 128 × 128 grid by 50 edges that all move',
  columns: [
    { key: 'cached', title: 'Cached weights, ms', limit: 8 },
    { key: 'uncached', title: 'Without, ms' },
    { key: 'share', title: 'Cached, % of without' },
  ],
  targets: { 'In a plane': { share: { limit: 33.3 } } },
  entries: [
    {
      contestant: 'westerly',
      label: 'FieldWarp',
      group: 'In a plane',
      run(session) {
        const [cached, uncached] = [true, false].map(
          (caching) => new FieldWarp({ from: contour(0), grid: grid.flat(), caching }),
        );
        return measure(session, updating(cached), updating(uncached));
      },
    },
    {
      contestant: 'westerly',
      label: 'GlobeWarp',
      group: 'On the globe',
      run(session) {
        const warp = new GlobeWarp({ from: contour(0), grid });
        return measure(session, updating(warp), (to) => {
          // Setting a parameter drops the weights.
          warp.b = 2;
          updating(warp)(to);
        });
      },
    },
  ],
};
