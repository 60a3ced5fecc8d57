import precipitationUrl from '@data/vega-datasets/data/annual-precip.json?url';
import landUrl from '@data/world-atlas/land-110m.json?url';
import { AnalyticSurface, createIsolines } from '@westerly/analytics';
import { Grid, RenderableLayer } from '@westerly/core';
import { Path, ScreenAnnotation, ShapeAttributes } from '@westerly/shapes';
import { Legend } from '@westerly/widgets';
import { mesh } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import { loadJson } from '../data/tables.ts';
import type { Scene } from '../scene.ts';
import { checkbox, slider } from '../shell/dom.ts';

/** Millimetres a year. */
const ISOLINE_LEVELS = [250, 1000, 2000, 4000];

async function loadPrecipitation(): Promise<Grid> {
  const { width, height, values } = await loadJson<{ width: number; height: number; values: number[] }>(
    precipitationUrl,
  );
  // The file gives cells of 1° from 180°W 87°N. A grid's points are their centres.
  return new Grid({ sector: [-179.5, 87.5 - height, width - 180.5, 86.5], width, height, values });
}

/** Coasts laid on the surface, which hides those on the ground. */
function coastsOn(surface: AnalyticSurface, coasts: number[][][]): Path[] {
  const attributes = new ShapeAttributes({ outlineColor: '#ff5a36', outlineWidth: 1.5 });
  const { altitude, altitudeMode, verticalScale } = surface;
  return coasts.map(
    (coast) =>
      new Path({
        positions: coast.map(([x, y]) => [x, y, altitude + verticalScale * (surface.valueAt([x, y]) || 0)]),
        altitudeMode,
        attributes,
      }),
  );
}

export const scene: Scene = {
  title: 'Precipitation',
  group: 'show',
  order: 4,
  hint: 'The rain and snow of 2016, draped on the ground or raised by its amount. Point anywhere to read the value.',
  touchHint:
    'The rain and snow of 2016, draped on the ground or raised by its amount. Tap anywhere to read the value.',
  credits: [
    'Precipitation: NOAA Climate Forecast System Version 2, through vega-datasets.',
    'Coasts: Natural Earth, through world-atlas.',
  ],
  mapNames: false,
  async show(wwd, page) {
    await wwd.goTo({ center: [-68, -8], range: 1.1e7, tilt: 8 });
    const [values, land] = await Promise.all([loadPrecipitation(), loadJson<Topology>(landUrl)]);
    const attributes = { drawOutline: false };
    const surface = new AnalyticSurface({
      values,
      ramp: 'yellowGreenBlue',
      range: [200, 5000],
      rampScale: 'logarithmic',
      altitude: 20e3,
      verticalScale: 60,
      drawShadow: false,
      attributes,
      highlightAttributes: attributes,
      properties: { year: 2016, unit: 'mm' },
    });
    wwd.layers.add(new RenderableLayer({ name: 'Precipitation' })).add(surface);
    new Legend(wwd, { ...page.panel, sources: [{ source: surface, title: 'Precipitation in 2016, mm' }] });

    const isolines = wwd.layers.add(new RenderableLayer({ name: 'Isolines', pickEnabled: false }));
    const coasts = wwd.layers.add(new RenderableLayer({ name: 'Coasts', pickEnabled: false }));
    const traceLines = (): void => {
      coasts.clear();
      coasts.addAll(coastsOn(surface, mesh(land).coordinates));
      isolines.clear();
      isolines.addAll(
        createIsolines(surface, {
          levels: ISOLINE_LEVELS,
          attributes: (level) => ({ outlineColor: level < 2000 ? '#12343f80' : '#ffffff80' }),
        }),
      );
    };
    traceLines();

    const readout = wwd.layers.add(new RenderableLayer({ pickEnabled: false })).add(new ScreenAnnotation());
    wwd.on('rollover', ({ objects: [top], point }) => {
      readout.text = top?.value === undefined ? '' : `${Math.round(top.value).toLocaleString('en-US')} mm`;
      readout.screenPoint = point;
    });
    // A click opens a popup in the same place.
    wwd.on('click', () => (readout.text = ''));

    page.controls.append(
      checkbox('Raised', true, (raised) => {
        surface.altitudeMode = raised ? 'absolute' : 'clampToGround';
        traceLines();
      }),
      checkbox('Logarithmic colours', true, (on) => (surface.rampScale = on ? 'logarithmic' : 'linear')),
      slider('m per mm', { min: 0, max: 200, step: 10, value: surface.verticalScale }, (scale) => {
        surface.verticalScale = scale;
        traceLines();
      }),
    );
  },
};
