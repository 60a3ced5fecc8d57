import type { WorldWindow } from '@westerly/core';
import type { Page } from '../scene.ts';
import { checkbox, dropDown, element, slider } from './dom.ts';
import { showOnlineTerrain, TERRAIN_CREDIT } from './online/terrain.ts';
import { say } from './notices.ts';
import {
  chooseHeightReference,
  chooseUnits,
  HEIGHT_REFERENCES,
  heightReference,
  unitSystem,
} from './units.ts';

const SYSTEMS = { metric: 'Metric', imperial: 'Imperial', nautical: 'Nautical' };

/** Kept from scene to scene, but never past a reload: a link opens with no outside request. */
let usesOnlineTerrain = false;

function onlineTerrainOption(wwd: WorldWindow, page: Page): HTMLElement {
  const { href, text } = TERRAIN_CREDIT;
  const link = element('a', { className: 'online-credit', href, target: '_blank' }, text);
  let running: AbortController | undefined;
  const turn = (on: boolean): void => {
    running?.abort();
    link.remove();
    usesOnlineTerrain = on;
    if (!on) return;
    running = new AbortController();
    page.overlay.append(link);
    void showOnlineTerrain(wwd, AbortSignal.any([running.signal, page.signal]), () => {
      page.say('Online terrain could not be reached, so it was switched off. Check the connection.');
      (option.firstChild as HTMLInputElement).checked = false;
      turn(false);
    });
  };
  const option = checkbox('Online terrain', usesOnlineTerrain, turn);
  turn(usesOnlineTerrain);
  return option;
}

export function showViewSettings(
  wwd: WorldWindow,
  section: HTMLElement,
  page: Page,
  { onlineTerrain }: { onlineTerrain: boolean },
): void {
  const value = wwd.verticalExaggeration;
  section.replaceChildren(
    element('h2', {}, 'View'),
    slider(
      'Heights ×',
      { min: 1, max: Math.max(10, value), step: 0.5, value },
      (factor) => (wwd.verticalExaggeration = factor),
    ),
    element('label', { className: 'choice' }, 'Units', dropDown(SYSTEMS, unitSystem, chooseUnits)),
    element(
      'label',
      { className: 'choice' },
      'Heights from',
      dropDown(HEIGHT_REFERENCES, heightReference, (reference) =>
        chooseHeightReference(reference).catch(() =>
          say('Sea level could not be loaded. Check the connection, and reload the page.'),
        ),
      ),
    ),
    ...(onlineTerrain ? [onlineTerrainOption(wwd, page)] : []),
  );
}
