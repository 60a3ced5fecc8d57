import { maplibre, westerly } from '../contestants/index.ts';
import type { Contestant } from '../contestants/contestant.ts';
import { hexagons } from '../data/synthetic.ts';
import { OVER_AMERICA } from '../harness/camera.ts';
import { settle } from '../harness/frames.ts';
import { timeBareGlobe } from '../harness/tasks.ts';
import type { Entry, Workload } from '../harness/workload.ts';

function entry({ name, label, open }: Contestant): Entry {
  return {
    contestant: name,
    label,
    async run(session) {
      const player = await open();
      const { fade, show } = player;
      if (!fade || !show) throw new Error('it has no layer to fade');
      const bare = await timeBareGlobe(session, player, OVER_AMERICA);
      let before = await session.phase('first picture', () => settle(player, () => player.load(hexagons())));
      const changes = {
        fade: (step: number): void => fade.call(player, step % 2 ? 1 : 0.4),
        toggle: (step: number): void => show.call(player, step % 2 === 1),
      };
      for (const [key, change] of Object.entries(changes)) {
        const scripts: number[] = [];
        await session.phase(key, async () => {
          for (let step = 0; step < 10; step++) {
            const after = await settle(player, () => change(step));
            if (after.picture.coverage(before.picture) < 0.1)
              throw new Error(`the ${key} is not in the picture`);
            scripts.push(after.script);
            before = after;
          }
        });
        await session.record(key, scripts);
        if (name === 'westerly')
          await session.record(
            `${key}OverBare`,
            scripts.map((script) => script / bare),
          );
      }
    },
  };
}

export const workload: Workload = {
  title: 'Fading and hiding a layer of 100,000 draped hexagons',
  columns: [
    { key: 'fade', title: 'Script for a step of opacity' },
    { key: 'fadeOverBare', title: '÷ bare globe', limit: 2 },
    { key: 'toggle', title: 'Script for off or on' },
    { key: 'toggleOverBare', title: '÷ bare globe', limit: 2 },
  ],
  entries: [westerly, maplibre].map(entry),
};
