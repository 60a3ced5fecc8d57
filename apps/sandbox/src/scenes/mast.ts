import { SightLine, ViewshedShape } from '@westerly/analytics';
import { RenderableLayer, type Position } from '@westerly/core';
import { EditHistory, ShapeEditor } from '@westerly/editor';
import { write } from '@westerly/formats';
import { Placemark } from '@westerly/shapes';
import { acceptTerrain, siteAround, type Site } from '../analysis/own-terrain.ts';
import { ISLAND_CREDIT, onIsland, showIsland } from '../data/island.ts';
import { download } from '../files/exporter.ts';
import type { Scene } from '../scene.ts';
import { dropDown, element, slider } from '../shell/dom.ts';
import { heightText, units, withUnits } from '../shell/units.ts';

const REFRACTIONS = { 0: 'Straight rays', 0.13: 'Light', 0.25: 'Radio' };

const raised = ([longitude, latitude]: Position, height: number): Position => [longitude, latitude, height];

function coverText({ result, observer }: ViewshedShape): string {
  let [seen, known] = [0, 0];
  for (const value of (result?.values ?? []) as Float32Array) {
    if (value === 1) seen++;
    if (value >= 0) known++;
  }
  if (known === 0) return 'There are no heights here.';
  return `A mast of ${heightText(observer[2] ?? 0)} sees ${Math.round((100 * seen) / known)}% of the known ground in range.`;
}

function linkText({ result }: SightLine): string {
  if (result?.visible === undefined) return 'The ground to the receiver is not all known.';
  return result.visible
    ? `The receiver is in sight, ${units.length(result.distance, 1)} away.`
    : `The receiver is hidden by ground ${units.length(result.obstructionDistance ?? 0, 1)} away.`;
}

export const scene: Scene = {
  title: 'Siting a mast',
  group: 'analyse',
  order: 1,
  hint: 'Drag the blue handles to move the mast and the receiver, the purple ones to raise them, and the others to set the range and the arc. Yellow ground is in sight.',
  credits: [ISLAND_CREDIT],
  async show(wwd, page) {
    const island = await showIsland(wwd);
    const sight = { altitudeMode: 'relativeToGround', refraction: 0.25 } as const;
    const mast = new ViewshedShape({
      ...sight,
      targetHeight: 2,
      seenColor: '#ffd23d',
      hiddenColor: '#1a103080',
    });
    const link = new SightLine({ ...sight, seenColor: '#5dffff' });
    const receiver = new Placemark({ altitudeMode: 'relativeToGround', label: 'Receiver' });
    // Not picked, so that a drag anywhere but on a handle moves the camera.
    wwd.layers.add(new RenderableLayer({ name: 'Viewshed', pickEnabled: false })).add(mast);
    wwd.layers.add(new RenderableLayer({ name: 'Link', pickEnabled: false })).addAll([link, receiver]);
    mast.on('change', () => (link.from = mast.observer));
    receiver.on('change', () => (link.to = receiver.position));
    const history = new EditHistory();
    for (const shape of [mast, receiver])
      new ShapeEditor(wwd, shape, { history, unitsFormat: units, armed: true });

    function place({ at, reach }: Site): Promise<void> {
      const nearby = Array.from({ length: 121 }, (_, i) =>
        at(((i % 11) - 5) / 25, (Math.floor(i / 11) - 5) / 25),
      );
      const summit = nearby.reduce((best, each) => (each[2] > best[2] ? each : best));
      mast.observer = raised(summit, 40);
      mast.radius = Math.min(0.62 * reach, 200e3);
      receiver.position = raised(at(0.33, -0.3), 10);
      history.clear();
      return wwd.goTo({ center: at(-0.05, 0), range: 1.55 * reach, heading: 0, tilt: 50 });
    }

    const report = page.overlay.appendChild(element('div', { className: 'analysis-report' }));
    const describe = (): void =>
      report.replaceChildren(element('div', {}, coverText(mast)), element('div', {}, linkText(link)));
    const save = element('button', { disabled: true }, 'Export GeoTIFF');
    save.onclick = async () =>
      mast.result && download('viewshed.tif', (await write(mast.result, 'geotiff')).bytes);
    mast.on('result', () => (save.disabled = mast.isDraft));
    for (const shape of [mast, link]) shape.on('result', describe);
    withUnits(describe, page.signal);

    const bend = (value: string): void => void (mast.refraction = link.refraction = Number(value));
    page.controls.append(
      slider('Target, m', { min: 0, max: 300, step: 1, value: 2 }, (height) => (mast.targetHeight = height)),
      element('label', {}, 'Refraction', dropDown<string>(REFRACTIONS, '0.25', bend)),
      save,
    );
    acceptTerrain(wwd, page, place);
    await place(siteAround(island, onIsland(600, -1900), 4600));
  },
};
