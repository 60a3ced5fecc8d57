import { destination, LengthMeasurer, RenderableLayer, type Position } from '@westerly/core';
import { DirectedPath, LabeledPath, Path, Placemark, type PathOptions } from '@westerly/shapes';
import { interpolateTurbo } from 'd3-scale-chromatic';
import { VOLCANO_CENTER, VOLCANO_CREDIT } from '../data/relief.ts';
import { showVolcano } from '../data/volcano-ground.ts';
import type { Scene } from '../scene.ts';
import { profileChart } from '../shell/profile-chart.ts';
import { withUnits } from '../shell/units.ts';

/** Metres east and north of the middle of the survey, and up. */
function at(east: number, north: number, altitude = 0): Position {
  return destination(destination([VOLCANO_CENTER[0], VOLCANO_CENTER[1], altitude], 90, east), 0, north);
}

const WALK = [at(-480, -230), at(-330, -40), at(-150, 30), at(60, -30), at(230, 60), at(470, -60)];

const SPIRAL = Array.from({ length: 121 }, (_, i) =>
  destination(at(-160, 20, 130 + i * 1.1), i * 7.5, 150 - i * 0.7),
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
      positions: [at(-420, -300), at(-100, -170), at(380, -230)],
      surfacePath: true,
      attributes: { outlineColor: 'white', outlineWidth: 3, outlineDashes: [12, 7] },
    },
  ],
  [
    '25 m above ground',
    {
      positions: [at(-40, 330, 25), at(120, 140, 25), at(460, 170, 25)],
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
    'Level at 130 m',
    {
      positions: [at(-330, 420, 130), at(-500, 300, 130), at(-560, 90, 130)],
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
  order: 2,
  hint: 'Every kind of path on a small volcano. Point at the profile to walk the orange path, click a path for its length, and drag with Ctrl to tilt.',
  credits: [VOLCANO_CREDIT],
  async show(wwd, page) {
    await showVolcano(wwd);
    await wwd.goTo({ center: at(-20, -110, 10), range: 1150, heading: -8, tilt: 52 });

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
            : positions.map(([x, y, z = 0]): Position => [x, y, z + 22]).reverse(),
          altitudeMode,
          annotation: {
            text: name,
            style: { font: '600 12px system-ui, sans-serif', color: 'white', backgroundColor: '#0d131dcc' },
          },
          delegateOwner: path,
        }),
      );
    };
    for (const [name, options] of PATHS) add(name, new Path(options));
    add(
      'Directed',
      new DirectedPath({
        positions: [at(-330, -400), at(-60, -310), at(130, -380), at(330, -340)],
        surfacePath: true,
        arrowLength: 45,
        maxScreenSize: 30,
        attributes: { outlineColor: '#b4ff5c', outlineWidth: 2.5 },
      }),
    );

    const walker = paths.add(new Placemark({ altitudeMode: 'clampToGround', size: 16, visible: false }));
    const profile = new LengthMeasurer({ positions: WALK, pathType: 'linear' }).getProfile(wwd.globe);
    const chart = page.overlay.appendChild(document.createElement('div'));
    const drawChart = (): void =>
      chart.replaceChildren(
        profileChart('The orange path', profile, (position) =>
          Object.assign(walker, { visible: position !== undefined }, position && { position }),
        ),
      );
    withUnits(drawChart, page.signal);
  },
};
