import { AnalyticSurface, AnalyticSurfaceLegend, SightLine, ViewshedShape } from '@westerly/analytics';
import { version1Layers, version1Shapes } from './version-1-scene.ts';

export { PNG } from './version-1-scene.ts';

export const kinds = { AnalyticSurface, AnalyticSurfaceLegend, SightLine, ViewshedShape };

/** Kinds newer than the version 1 fixture go here, each with its kind as `properties.name`. */
const laterShapes = () => [
  new SightLine({
    from: [8, 46, 30],
    to: [8.1, 46.1, 2],
    altitudeMode: 'relativeToGround',
    refraction: 0.13,
    properties: { name: 'SightLine' },
  }),
  new ViewshedShape({
    observer: [8, 46, 2500],
    radius: 9000,
    targetHeight: 2,
    rightAzimuth: 120,
    maxElevation: 30,
    resolution: 50,
    hiddenColor: 'transparent',
    properties: { name: 'ViewshedShape' },
  }),
];

/** One shape of each kind, named after it, with options that are not the defaults. */
export const everyShape = () => [...version1Shapes(), ...laterShapes()];

export function everyLayer() {
  const layers = version1Layers();
  layers[0].addAll(laterShapes());
  return layers;
}
