import { Session, type RunSettings } from './harness/session.ts';
import type { Workload } from './harness/workload.ts';

const modules = import.meta.glob<Workload>('./workloads/*.ts', { import: 'workload' });
const load = (name: string): Promise<Workload> => modules[`./workloads/${name}.ts`]();

/** What the runner calls. */
const bench = {
  /** The workload without its functions. */
  describe: async (name: string): Promise<unknown> => JSON.parse(JSON.stringify(await load(name))),

  async run(name: string, entry: number, settings: RunSettings): Promise<void> {
    if (!crossOriginIsolated) throw new Error('The page is not isolated, so its timers are coarse');
    await (await load(name)).entries[entry].run(new Session(settings));
  },
};

Object.assign(window, { bench });
