/** What the engine draws of the globe and of 3D Tiles, and what follows for a line of sight. */
import type { Globe } from '../geo/globe.js';
import { addScaled, type Ray, type Vec3 } from '../geo/vector.js';
import { distanceToGround, distanceToLevel } from './ground.js';
import type { Space } from './space.js';

/** The 3D Tiles that are on screen. */
export interface SolidTiles {
  /** Whether no tileset has drawn anything yet. */
  readonly isEmpty: boolean;
  /** Grows whenever they look different. */
  readonly revision: number;
  /** Grows only when more is known of their surface, or the surface itself is changed. */
  readonly detail: number;
  /** How far along a unit ray it first meets them, if nearer than `limit`. */
  distanceAlong(ray: Ray, limit: number): number | undefined;
}

/**
 * What the globe hides of the things that stand on it or lie in it.
 * - `terrain`: all that is behind or under the ground.
 * - `patches`: the same, but only where `hidesAt` says so.
 * - `horizon`: what is beyond the plane of the horizon.
 */
export type GlobeCover = 'terrain' | 'patches' | 'horizon' | 'nothing';

export interface Scenery {
  /** The terrain's elevations, without any 3D Tiles. */
  readonly terrain: Globe;
  readonly globeShows: boolean;
  readonly cover: GlobeCover;
  /** Whether the eye is under the terrain, which is then drawn from below. */
  readonly underground: boolean;
  readonly drapesTerrain: boolean;
  /** Whether 3D Tiles are ground. They hide what is behind them either way. */
  readonly drapesTiles: boolean;
  readonly tiles?: SolidTiles;
  /** Whether a scene point of the terrain is clipped away. Absent when none is. */
  readonly isCutAway?: (point: Vec3) => boolean;
  readonly hidesAt?: (point: Vec3, fromAbove: boolean) => boolean;
}

/** An opaque globe, and nothing else. */
export function plainScenery(terrain: Globe): Scenery {
  return {
    terrain,
    globeShows: true,
    cover: 'terrain',
    underground: false,
    drapesTerrain: true,
    drapesTiles: false,
  };
}

/** A unit ray from the eye. */
export interface Sight {
  readonly ray: Ray;
  readonly space: Space;
  readonly scenery: Scenery;
  /** Whether the camera is orthographic. */
  readonly parallel: boolean;
}

export interface GroundHit {
  readonly distance: number;
  readonly onTiles: boolean;
}

/** Where a sight crosses the plane of the horizon within the globe; Infinity if it misses the globe. */
function distanceToHorizonPlane({ ray, space, parallel }: Sight, lowest: number): number {
  const { hit, enter, leave } = space.crossAltitude(ray, lowest);
  if (!hit || enter <= 0 || space.kind !== 'globe') return Infinity;
  // The plane is the eye's polar, which cuts every chord at the harmonic mean of its ends.
  return parallel ? (enter + leave) / 2 : (2 * enter * leave) / (enter + leave);
}

/** Whether the globe or 3D Tiles are in the way within `limit` metres. No ground is under `lowest`. */
export function isBlocked(sight: Sight, limit: number, lowest: number): boolean {
  return (
    globeBlocks(sight, limit, lowest) || sight.scenery.tiles?.distanceAlong(sight.ray, limit) !== undefined
  );
}

function globeBlocks(sight: Sight, limit: number, lowest: number): boolean {
  const { ray, space, scenery } = sight;
  if (scenery.cover === 'nothing') return false;
  if (scenery.cover === 'horizon') return distanceToHorizonPlane(sight, lowest) < limit;
  return distanceToGround(ray, space, scenery.terrain, limit, scenery.hidesAt) !== undefined;
}

/** As `isBlocked`, for what is drawn over hills and buildings: only the Earth's curve hides it. */
export function isRoundTheCurve(sight: Sight, limit: number, lowest: number): boolean {
  const { ray, space, scenery } = sight;
  if (scenery.cover === 'terrain') return distanceToLevel(ray, space, lowest, limit) !== undefined;
  if (scenery.cover === 'horizon') return distanceToHorizonPlane(sight, lowest) < limit;
  // The globe can be seen into, so only its far half is out of reach.
  return distanceToHorizonPlane({ ...sight, parallel: true }, lowest) < limit;
}

function distanceToDrawnTerrain({ ray, space, scenery }: Sight): number | undefined {
  const { terrain, underground, isCutAway } = scenery;
  if (!underground && !isCutAway) return distanceToGround(ray, space, terrain);
  const shows = (point: Vec3, fromAbove: boolean): boolean =>
    (fromAbove || underground) && !isCutAway?.(point);
  return distanceToGround(ray, space, terrain, Infinity, shows);
}

/** The distance to 3D Tiles, if they are drawn over the terrain that the sight meets at `terrainDistance`. */
function distanceToTilesOver(sight: Sight, terrainDistance: number | undefined): number | undefined {
  const { tiles, cover, terrain } = sight.scenery;
  if (!tiles || tiles.isEmpty) return undefined;
  if (terrainDistance === undefined) return tiles.distanceAlong(sight.ray, Infinity);
  const limit =
    cover === 'horizon' ? distanceToHorizonPlane(sight, terrain.elevation.range[0]) : terrainDistance;
  return tiles.distanceAlong(sight.ray, limit);
}

/** The ground that a sight meets. It passes through 3D Tiles that are not ground. */
export function meetGround(sight: Sight): GroundHit | undefined {
  const { globeShows, drapesTiles, tiles } = sight.scenery;
  // With nothing else to stand on, a hidden globe is still the ground.
  const terrainCounts = globeShows || !drapesTiles || !tiles || tiles.isEmpty;
  const toTerrain = terrainCounts ? distanceToDrawnTerrain(sight) : undefined;
  const toTiles = drapesTiles ? distanceToTilesOver(sight, toTerrain) : undefined;
  if (toTiles !== undefined) return { distance: toTiles, onTiles: true };
  return toTerrain === undefined ? undefined : { distance: toTerrain, onTiles: false };
}

/** As `meetGround`, but only where the picture shows surface objects on that ground. */
export function meetDrapedGround(sight: Sight): GroundHit | undefined {
  const hit = meetGround(sight);
  if (!hit || hit.onTiles) return hit;
  const { globeShows, drapesTerrain, drapesTiles } = sight.scenery;
  if (!globeShows || !drapesTerrain) return undefined;
  return drapesTiles || distanceToTilesOver(sight, hit.distance) === undefined ? hit : undefined;
}

export function pointOnSight({ ray }: Sight, distance: number): Vec3 {
  return addScaled(ray.origin, ray.direction, distance);
}
