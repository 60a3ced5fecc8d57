import { clearance, type Clearance } from '@westerly/analytics';
import { RenderableLayer } from '@westerly/core';
import { ShapeEditor } from '@westerly/editor';
import { CappedCylinder, Path, Placemark, SurfacePolyline } from '@westerly/shapes';
import { ProfileChart } from '@westerly/widgets';
import { acceptTerrain, siteAround, type Site } from '../analysis/own-terrain.ts';
import { ISLAND_CREDIT, onIsland, showIsland } from '../data/island.ts';
import type { Scene } from '../scene.ts';
import { element, slider } from '../shell/dom.ts';
import { heightText, units, withUnits } from '../shell/units.ts';

/** Shares of the way from the terrain's middle to its edge, east and north. */
const WAYPOINTS = [
  [-0.85, -0.4],
  [-0.5, 0.12],
  [0.05, -0.1],
  [0.5, 0.2],
  [0.85, -0.35],
] as const;
/** Metres above the ground at which each waypoint starts. */
const CRUISE = 120;

function verdictOf({ least, belowLimit, unknown, crossings }: Clearance): string {
  const entered = new Set(crossings.map(({ airspace }) => airspace.properties.name));
  return [
    least && `Least clearance ${heightText(least.clearance)}.`,
    belowLimit.length > 0 &&
      `Too low in ${belowLimit.length === 1 ? '1 place' : `${belowLimit.length} places`}.`,
    unknown.length > 0 && 'Some of the ground is unknown.',
    entered.size > 0 && `Enters ${[...entered].join(' and ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export const scene: Scene = {
  title: 'Checking a drone’s route',
  group: 'analyse',
  order: 2,
  hint: 'Drag the blue handles to move the waypoints, and the purple ones to raise them, until no stretch is red and the route keeps out of the airspace.',
  credits: [ISLAND_CREDIT],
  async show(wwd, page) {
    const island = await showIsland(wwd);
    const zone = new CappedCylinder({
      upperTerrainConforming: true,
      upperAltitude: 300,
      properties: { name: 'the heliport zone' },
      attributes: { interiorColor: '#ff4f9a', interiorOpacity: 0.3, outlineColor: '#ff7ab6' },
    });
    const route = new Path({
      extrude: true,
      attributes: { outlineColor: '#7ee0ff', outlineWidth: 2.5, interiorColor: '#22b8f033' },
    });
    wwd.layers.add(new RenderableLayer({ name: 'Airspace' })).add(zone);
    wwd.layers.add(new RenderableLayer({ name: 'Route' })).add(route);
    const findings = wwd.layers.add(new RenderableLayer({ name: 'Findings', pickEnabled: false }));
    const editor = new ShapeEditor(wwd, route, { armed: true });

    const rules = { corridor: 30, limit: 30 };
    const report = page.overlay.appendChild(element('div', { className: 'analysis-report' }));
    const verdict = report.appendChild(element('p'));
    const chart = new ProfileChart(wwd, {
      container: report,
      units,
      strings: { label: 'The ground' },
    });
    let result: Clearance | undefined;
    let checking: AbortController | undefined;

    function describe(): void {
      verdict.textContent = result ? verdictOf(result) : '';
      chart.profile = result;
    }

    async function check(): Promise<void> {
      checking?.abort();
      checking = new AbortController();
      const signal = AbortSignal.any([checking.signal, page.signal]);
      try {
        result = await clearance({ path: route, ...rules, airspaces: [zone], globe: wwd.globe, signal });
      } catch (error) {
        return void (signal.aborted || page.say((error as Error).message));
      }
      const attributes = { outlineColor: '#ff3b4e', outlineWidth: 6 };
      findings.clear();
      // Also on the ground, where a stretch that runs into a hill can be seen.
      for (const { positions } of result.belowLimit)
        findings.addAll([
          new Path({ positions, attributes }),
          new SurfacePolyline({ positions, attributes }),
        ]);
      const { least } = result;
      if (least)
        findings.add(new Placemark({ position: least.position, label: heightText(least.clearance) }));
      describe();
    }

    function place({ at, reach }: Site): Promise<void> {
      route.positions = WAYPOINTS.map(([east, north]) => {
        const [longitude, latitude, height] = at(east, north);
        return [longitude, latitude, height + CRUISE];
      });
      Object.assign(zone, { center: at(0.66, -0.12), outerRadius: 0.16 * reach });
      editor.history.clear();
      return wwd.goTo({ center: at(0, -0.15), range: 2.2 * reach, heading: 0, tilt: 60 });
    }

    const rule = (label: string, name: keyof typeof rules, max: number): HTMLElement =>
      slider(label, { min: 0, max, step: 5, value: rules[name] }, (value) => {
        rules[name] = value;
        void check();
      });
    page.controls.append(rule('Corridor, m', 'corridor', 200), rule('Limit, m', 'limit', 120));
    route.on('change', () => void check());
    withUnits(describe, page.signal);
    acceptTerrain(wwd, page, place);
    await place(siteAround(island, onIsland(1000, -1500), 2000));
  },
};
