import type { WorldWindow } from '@westerly/core';
import { ImagerySwitcher } from '@westerly/widgets';
import { baseMap } from '../base-map/base-map.ts';
import type { Page, Scene } from '../scene.ts';
import { byId } from './dom.ts';
import { onlineImagery } from './online/imagery.ts';
import { isPhone } from './screen.ts';

const MAP = 'Map';
const STREETS = 'Streets (online)';

/** Kept from scene to scene, but never past a reload: a link opens with no outside request. */
let chosen = MAP;

/** Puts the chosen base map under a scene's layers, and lets the user choose another. */
export async function offerBaseMaps(wwd: WorldWindow, page: Page, { mapNames = true }: Scene): Promise<void> {
  const map = await baseMap(wwd, { names: mapNames });
  page.signal.throwIfAborted();
  const failed = (): void => {
    if (switcher.destroyed || switcher.selected !== STREETS) return;
    page.say('The online map could not be reached, so it was switched off. Check the connection.');
    void switcher.select(MAP);
  };
  const switcher = new ImagerySwitcher(wwd, {
    ...(isPhone() && { container: byId('base-maps') }),
    choices: [
      { name: MAP, ...map },
      { name: 'Natural Earth', imagery: true },
      { name: STREETS, imagery: () => onlineImagery(wwd, page.signal, failed) },
    ],
    selected: chosen,
  });
  switcher.on('change', ({ name }) => (chosen = name));
}
