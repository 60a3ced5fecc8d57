/** What Cesium's globe hides, as its settings have it. */
import { Rectangle, type Globe as CesiumGlobe, type NearFarScalar, type Scene } from 'cesium';
import type { Vec3 } from '../../geo/vector.js';
import type { Scenery } from '../../view/scenery.js';
import type { Space } from '../../view/space.js';
import { clippingState, cutAwayTest, rectangleHolds } from './clipping.js';

/** Whether the globe is translucent from above, and from below. */
function translucentFaces({ translucency, baseColor }: CesiumGlobe): [front: boolean, back: boolean] {
  if (!translucency.enabled) return [false, false];
  const isClear = (alpha: number, byDistance: NearFarScalar | undefined): boolean =>
    baseColor.alpha < 1 || alpha * Math.min(byDistance?.nearValue ?? 1, byDistance?.farValue ?? 1) < 1;
  const front = isClear(translucency.frontFaceAlpha, translucency.frontFaceAlphaByDistance);
  // Cesium heeds the back only when the front is translucent.
  return [front, front && isClear(translucency.backFaceAlpha, translucency.backFaceAlphaByDistance)];
}

/** Values that all stay the same for as long as `globeCover` does. */
export function coverState({ globe, cameraUnderground }: Scene): unknown[] {
  if (!globe?.show) return [];
  const [front, back] = translucentFaces(globe);
  const clearArea = front ? Rectangle.pack(globe.translucency.rectangle ?? Rectangle.MAX_VALUE, []) : [];
  const { depthTestAgainstTerrain, backFaceCulling } = globe;
  return [
    depthTestAgainstTerrain,
    backFaceCulling,
    cameraUnderground,
    back,
    ...clearArea,
    ...clippingState(globe),
  ];
}

export function globeCover(
  { globe, cameraUnderground: underground }: Scene,
  space: Space,
): Pick<Scenery, 'globeShows' | 'cover' | 'underground' | 'isCutAway' | 'hidesAt'> {
  if (!globe?.show) return { globeShows: false, cover: 'nothing', underground: false };
  const isCutAway = cutAwayTest(globe, space);
  const [clearFront, clearBack] = translucentFaces(globe);
  const known = { globeShows: true, underground, isCutAway };
  if (!globe.depthTestAgainstTerrain) {
    // In place of the terrain's depth, Cesium draws a plane through the horizon, unless the inside is in view.
    return { ...known, cover: underground || clearFront ? 'nothing' : 'horizon' };
  }
  if (!isCutAway && !clearFront && !underground) return { ...known, cover: 'terrain' };

  const drawsBack = underground || clearFront || !globe.backFaceCulling;
  const clearArea = Rectangle.clone(globe.translucency.rectangle ?? Rectangle.MAX_VALUE);
  const hidesAt = (point: Vec3, fromAbove: boolean): boolean => {
    if (isCutAway?.(point) || (!fromAbove && !drawsBack)) return false;
    const isClear = fromAbove ? clearFront : clearBack;
    return !isClear || !rectangleHolds(clearArea, space.toPosition(point));
  };
  return { ...known, cover: 'patches', hidesAt };
}
