import { destination, LengthMeasurer, RenderableLayer, type Position } from '@westerly/core';
import { DirectedPath, LabeledPath, Path, type PathOptions } from '@westerly/shapes';
import { ProfileChart } from '@westerly/widgets';
import { interpolateTurbo } from 'd3-scale-chromatic';
import { ISLAND_CREDIT, onIsland as at, showIsland } from '../data/island.ts';
import type { Scene } from '../scene.ts';
import { isPhone } from '../shell/screen.ts';
import { units, withUnits } from '../shell/units.ts';

/** From the mouth of a river, along a ridge, to the summit. */
const WALK = [
  at(-450, -3100),
  at(-150, -2200),
  at(680, -1900),
  at(680, -950),
  at(330, -100),
  at(-60, 750),
  at(-600, 1330),
];

const SPIRAL = Array.from({ length: 121 }, (_, i) =>
  destination(at(-1900, -900, 650 + i * 7), i * 9, 520 - i * 2),
);

const PATHS: [name: string, options: PathOptions][] = [
  [
    'On the ground',
    {
      positions: WALK,
      surfacePath: true,
      showPositions: true,
      showPositionsScale: 2.5,
      attributes: { outlineColor: '#ffb02e', outlineWidth: 4 },
    },
  ],
  [
    'Dashed',
    {
      positions: [at(-2300, -3000), at(-1500, -2300), at(-700, -2500)],
      surfacePath: true,
      attributes: { outlineColor: 'white', outlineWidth: 3, outlineDashes: [12, 7] },
    },
  ],
  [
    '150 m above ground',
    {
      positions: [at(2900, 100, 150), at(1900, -100, 150), at(1000, 500, 150)],
      altitudeMode: 'relativeToGround',
      followTerrain: true,
      extrude: true,
      attributes: {
        outlineColor: '#7ee0ff',
        outlineWidth: 2,
        interiorColor: '#22b8f066',
        enableLighting: true,
      },
    },
  ],
  [
    'Level at 500 m',
    {
      positions: [at(1300, -1300, 500), at(2100, -1600, 500), at(2900, -1200, 500)],
      extrude: true,
      attributes: {
        outlineColor: '#ff7ab6',
        outlineWidth: 2,
        interiorColor: '#ff4f9a55',
        enableLighting: true,
      },
    },
  ],
  [
    'Coloured by height',
    {
      positions: SPIRAL,
      positionColors: (_, i) => interpolateTurbo(0.15 + i / 160),
      attributes: { outlineWidth: 5 },
    },
  ],
];

export const scene: Scene = {
  title: 'Paths over terrain',
  group: 'draw',
  order: 2,
  hint: 'Every kind of path in the mountains. Point at the profile to walk the orange path, click a path for its length, and drag with Ctrl to tilt.',
  touchHint:
    'Every kind of path in the mountains. Slide along the profile to walk the orange path, tap a path for its length, and drag with two fingers to tilt.',
  credits: [ISLAND_CREDIT],
  async show(wwd, page) {
    await showIsland(wwd);
    await wwd.goTo({ center: at(300, -1500, 300), range: 6500, heading: -4, tilt: 58 });

    const paths = wwd.layers.add(new RenderableLayer({ name: 'Paths' }));
    const labels = wwd.layers.add(new RenderableLayer({ name: 'Labels' }));
    const add = (name: string, path: Path): void => {
      paths.add(path).properties = { name };
      const { positions, altitudeMode } = path;
      labels.add(
        new LabeledPath({
          // A label starts at its first location. Those of paths in the air are lifted clear.
          locations: path.surfacePath
            ? positions
            : positions.map(([x, y, z = 0]): Position => [x, y, z + 130]).reverse(),
          altitudeMode,
          annotation: {
            text: name,
            style: {
              font: `600 ${isPhone() ? 10 : 12}px system-ui, sans-serif`,
              color: 'white',
              backgroundColor: '#0d131dcc',
            },
          },
          delegateOwner: path,
        }),
      );
    };
    for (const [name, options] of PATHS) add(name, new Path(options));
    add(
      'Directed',
      new DirectedPath({
        positions: [at(500, -3400), at(1000, -2700), at(1500, -3100), at(2300, -2700)],
        surfacePath: true,
        arrowLength: 240,
        maxScreenSize: 30,
        attributes: { outlineColor: '#f4ff7a', outlineWidth: 2.5 },
      }),
    );

    const profile = new LengthMeasurer({ positions: WALK, pathType: 'linear' }).getProfile(wwd.globe);
    const chart = new ProfileChart(wwd, {
      ...page.panel,
      units,
      strings: { label: 'The orange path' },
    });
    withUnits(() => (chart.profile = profile), page.signal);
  },
};
