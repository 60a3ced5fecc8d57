/** What the tests share in the browser. */
import { inject } from 'vitest';
import { openGlobe } from '../../support/globe.ts';

export const { postgis, nginx, mapServer } = inject('servers');

/** A small globe. `colorsAt` names the colour at each place, once all has loaded. */
export function openView(viewpoint) {
  const globe = openGlobe({ width: 320, height: 240 });
  const { wwd, errors, look } = globe;
  // Before any source is added, so that no tile is asked for on the way.
  void wwd.goTo(viewpoint);
  return {
    ...globe,
    async colorsAt(places) {
      await wwd.idle();
      const picture = await look();
      return places.map((place) => picture.nameAt(wwd.toScreen(place)));
    },
    /** The codes of the errors so far, which then no longer fail the test. */
    takeErrors: () => errors.splice(0).map(({ error }) => error.code),
    credits: () => globe.element.querySelector('.cesium-widget-credits'),
  };
}

/** Copies one of nginx's files over another. */
export async function copyFile(from, to) {
  const body = await (await fetch(`${nginx}/plain/${from}`)).arrayBuffer();
  const response = await fetch(`${nginx}/writable/${to}`, { method: 'PUT', body });
  if (!response.ok) throw new Error(`nginx did not take ${to}: HTTP ${response.status}`);
}
