/** 3D Tiles that the tests build, whose surface is known in closed form. */
import { Cartesian3, Cesium3DTileset } from 'cesium';
import { onTestFinished } from 'vitest';
import { buildTileset, placeIn } from '../../apps/sandbox/src/data/tileset.ts';

export const TILE_GREY = [128, 128, 128];

/**
 * Rolling ground 800 m square round the altitude `base`, in three levels, with one tower. The finest level
 * is within 0.1 m of `heightAt`, and the coarsest is metres off. `at(east, north)` is a location in it, and
 * `on(east, north)` that location on the ground. `heightOf` takes a location.
 */
export function hillSite(base = 1600, center = [11, 47]) {
  const heightAt = (east, north) => base + 0.05 * east + 6 * Math.sin(east / 40) * Math.cos(north / 50);
  const tower = { east: 100, north: 100, width: 40, depth: 40, roof: base + 60, color: TILE_GREY };
  const site = { center, size: 800, levels: 3, heightAt, colorAt: () => TILE_GREY, buildings: [tower] };
  const at = (east, north) => placeIn(site, east, north);
  const [oneEast, oneNorth] = at(1, 1).map((degrees, i) => degrees - center[i]);
  const heightOf = ([longitude, latitude]) =>
    heightAt((longitude - center[0]) / oneEast, (latitude - center[1]) / oneNorth);
  return { ...site, tower, at, heightOf, on: (east, north) => [...at(east, north), heightAt(east, north)] };
}

/** Where Cesium itself puts a position on the canvas. */
export function cesiumScreenPoint(scene, position) {
  const { x, y } = scene.cartesianToCanvasCoordinates(Cartesian3.fromDegrees(...position));
  return { x, y };
}

export const metresApart = (a, b) =>
  Cartesian3.distance(Cartesian3.fromDegrees(...a), Cartesian3.fromDegrees(...b));

/** Adds a tileset, given as a site or an address, to a Cesium scene. */
export async function addTileset(scene, source, options = {}) {
  const built = typeof source === 'string' ? undefined : buildTileset(source);
  if (built) onTestFinished(built.release);
  const tileset = await Cesium3DTileset.fromUrl(built?.url ?? source, {
    // Lighting the tiles from the sky takes seconds in software.
    environmentMapOptions: { enabled: false },
    foveatedTimeDelay: 0,
    ...options,
  });
  scene.primitives.add(tileset);
  scene.requestRender();
  return tileset;
}
