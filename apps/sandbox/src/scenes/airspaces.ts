import { createIsolines } from '@westerly/analytics';
import {
  distanceBetween,
  Grid,
  interpolate,
  RenderableLayer,
  type Position,
  type Sector,
} from '@westerly/core';
import {
  Cake,
  CappedCylinder,
  Curtain,
  Orbit,
  Path,
  Placemark,
  PolygonAirspace,
  Route,
  type Airspace,
  type AirspacePassage,
  type Shape,
} from '@westerly/shapes';
import { loadWorldRelief, WORLD_RELIEF_CREDIT } from '../data/relief.ts';
import type { Scene } from '../scene.ts';
import { element, slider } from '../shell/dom.ts';
import { units, withUnits } from '../shell/units.ts';

const MILAN: Position = [8.72, 45.63];
const MUNICH: Position = [11.79, 48.35];
const WAYPOINTS: Position[] = [
  [9.2, 46.2],
  [10.3, 46.75],
  [10.9, 47.65],
];
/** Metres between the points that a marked stretch is drawn through. */
const STEP = 2000;
const ALPS: Sector = [4, 43, 17, 50];
/** Degrees between the heights that contours are traced through. */
const CONTOUR_STEP = 1 / 16;

function terminalArea(center: Position): Cake {
  const tiers = [
    [12e3, 0, 1900],
    [26e3, 1100, 3000],
    [42e3, 2200, 4400],
  ];
  return new Cake({
    layers: tiers.map(([outerRadius, lowerAltitude, upperAltitude]) => ({
      center,
      outerRadius,
      lowerAltitude,
      upperAltitude,
    })),
  });
}

function makeAirspaces(): [name: string, color: string, airspace: Airspace][] {
  return [
    ['Milan', '#3f8cff', terminalArea(MILAN)],
    [
      'Alpine park',
      '#2fd67b',
      new PolygonAirspace({
        boundaries: [
          [
            [9.35, 46.15],
            [9.95, 46.1],
            [10.1, 46.45],
            [9.75, 46.75],
            [9.3, 46.55],
          ],
        ],
        lowerTerrainConforming: true,
        upperTerrainConforming: true,
        upperAltitude: 4000,
      }),
    ],
    [
      'Firing range',
      '#ff4d4d',
      new CappedCylinder({ center: [10.38, 46.8], outerRadius: 17e3, upperAltitude: 8000 }),
    ],
    [
      'Airway',
      '#c77dff',
      new Route({
        positions: [
          [9.3, 47.5],
          [10.6, 47.25],
          [12, 47.2],
        ],
        width: 16e3,
        lowerAltitude: 5500,
        upperAltitude: 7500,
      }),
    ],
    [
      'Tanker orbit',
      '#ffb02e',
      new Orbit({
        start: [10.35, 47.75],
        end: [11.05, 47.62],
        width: 24e3,
        lowerAltitude: 8000,
        upperAltitude: 9500,
      }),
    ],
    [
      'Boundary',
      '#00b3c7',
      new Curtain({
        positions: [
          [10.7, 48.15],
          [11.2, 47.87],
          [11.9, 47.7],
        ],
        upperAltitude: 7000,
      }),
    ],
    ['Munich', '#3f8cff', terminalArea(MUNICH)],
  ];
}

/** The Alps as lines, which stay sharp where shading from so coarse a grid would be a blur. */
function contoursOf(relief: Grid): Shape[] {
  const [west, south, east, north] = ALPS;
  const width = (east - west) / CONTOUR_STEP + 1;
  const height = (north - south) / CONTOUR_STEP + 1;
  const values = new Float32Array(width * height).map((_, i) =>
    relief.sample(west + (i % width) * CONTOUR_STEP, north - Math.floor(i / width) * CONTOUR_STEP),
  );
  return createIsolines(new Grid({ sector: ALPS, width, height, values }), {
    levels: [760, 1260, 1760, 2260, 2760],
    attributes: { outlineColor: '#b08a5580' },
  });
}

/** The flight as close points, each with its distance from the start. */
function milestones(positions: readonly Position[]): { position: Position; distance: number }[] {
  return positions.slice(1).flatMap((to, leg) => {
    const steps = Math.ceil(distanceBetween(positions[leg], to) / STEP);
    return Array.from({ length: steps }, (_, step) => {
      const position = interpolate(positions[leg], to, step / steps);
      const flown = new Path({
        positions: [...positions.slice(0, leg + 1), position],
        pathType: 'greatCircle',
      });
      return { position, distance: flown.getLength() };
    });
  });
}

function stretch({ entryDistance, exitDistance }: AirspacePassage): string {
  const [from, to] = [entryDistance, exitDistance].map((metres) =>
    metres < 1 ? '0' : units.length(metres, 1),
  );
  return from === to ? `at ${from}` : `${from} – ${to}`;
}

export const scene: Scene = {
  title: 'A flight through airspaces',
  group: 'analyse',
  order: 3,
  hint: 'Milan to Munich through invented airspaces. Yellow marks each stretch inside one. Change the cruising altitude to pass over or under them.',
  credits: [WORLD_RELIEF_CREDIT],
  async show(wwd, page) {
    const relief = await loadWorldRelief();
    wwd.terrain = relief;
    wwd.layers.add(new RenderableLayer({ name: 'Contours', pickEnabled: false })).addAll(contoursOf(relief));
    wwd.verticalExaggeration = 5;
    await wwd.goTo({ center: [10, 46.68, 3000], range: 3.9e5, heading: -22, tilt: 50 });

    const [zones, flights, marks, names] = ['Airspaces', 'Flight', 'Stretches inside', 'Names'].map((name) =>
      wwd.layers.add(new RenderableLayer({ name })),
    );
    const airspaces = makeAirspaces().map(([name, color, airspace]) => {
      airspace.attributes = {
        interiorColor: color,
        interiorOpacity: 0.36,
        drawOutline: true,
        outlineColor: color,
      };
      airspace.properties = {
        name,
        floor: `${airspace.lowerAltitude} m`,
        ceiling: `${airspace.upperAltitude} m`,
      };
      const [longitude, latitude] = airspace.referencePosition as Position;
      names.add(
        new Placemark({
          position: [longitude, latitude, airspace.upperAltitude],
          altitudeMode: 'absolute',
          size: 0,
          label: name,
          labelStyle: {
            anchor: { x: 0.5, y: 1 },
            offset: { x: 0, y: -14 },
            font: '600 12px system-ui, sans-serif',
          },
          delegateOwner: airspace,
        }),
      );
      return zones.add(airspace);
    });
    const flight = flights.add(
      new Path({ pathType: 'greatCircle', attributes: { outlineColor: '#1d2b45', outlineWidth: 2.5 } }),
    );
    const log = element('dl');
    let marked: Shape[] = [];

    const fly = (altitude: number): void => {
      const [from, to] = [MILAN, MUNICH].map(([x, y]): Position => [
        x,
        y,
        wwd.globe.getElevation([x, y]) + 50,
      ]);
      flight.positions = [from, ...WAYPOINTS.map(([x, y]): Position => [x, y, altitude]), to];
      const points = milestones(flight.positions);
      const crossed = airspaces.map((airspace) => ({
        airspace,
        passages: airspace.intersectPath(flight, wwd.globe),
      }));
      for (const mark of marked) marks.remove(mark);
      marked = crossed.flatMap(({ airspace: { properties }, passages }) =>
        passages.flatMap((passage) => {
          const { entry, exit, entryDistance, exitDistance } = passage;
          const between = points.filter(
            ({ distance }) => distance > entryDistance && distance < exitDistance,
          );
          const shared = { properties: { inside: properties.name, along: stretch(passage) } };
          const positions = [entry, ...between.map(({ position }) => position), exit];
          const dot = { interiorColor: '#ffe600', outlineColor: '#332e00' };
          return [
            new Path({ ...shared, positions, attributes: { outlineColor: '#ffd000', outlineWidth: 6 } }),
            ...[entry, exit].map(
              (position) =>
                new Placemark({ ...shared, position, altitudeMode: 'absolute', size: 11, attributes: dot }),
            ),
          ];
        }),
      );
      marks.addAll(marked);
      log.replaceChildren(
        ...crossed.flatMap(({ airspace, passages }) => [
          element('dt', {}, `${airspace.properties.name}`),
          element('dd', {}, passages.map(stretch).join(', ') || 'clear'),
        ]),
      );
    };
    const cruise = { min: 4000, max: 11_000, step: 100, value: 6500 };
    withUnits(() => fly(cruise.value), page.signal);
    page.controls.append(
      slider('Cruise, m', cruise, (altitude) => fly((cruise.value = altitude))),
      log,
    );
  },
};
