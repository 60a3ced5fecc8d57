import { AnalyticSurface, AnalyticSurfaceLegend } from '@westerly/analytics';
import { version1Layers, version1Shapes } from './version-1-scene.ts';

export { PNG } from './version-1-scene.ts';

export const kinds = { AnalyticSurface, AnalyticSurfaceLegend };

/** Kinds newer than the version 1 fixture go here, each with its kind as `properties.name`. */
const laterShapes = () => [];

/** One shape of each kind, named after it, with options that are not the defaults. */
export const everyShape = () => [...version1Shapes(), ...laterShapes()];

export function everyLayer() {
  const layers = version1Layers();
  layers[0].addAll(laterShapes());
  return layers;
}
