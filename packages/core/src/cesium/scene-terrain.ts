import {
  Cartographic,
  EllipsoidTerrainProvider,
  sampleTerrain,
  sampleTerrainMostDetailed,
  type TerrainProvider,
} from 'cesium';
import { asGrids, Globe, groundHeight } from '../geo/globe.js';
import { Grid } from '../geo/grid.js';
import { wrapLongitude, type Position } from '../geo/position.js';
import type { Terrain, TerrainChange } from '../scene/terrain.js';
import { wrongType } from '../util/check.js';
import { GridTerrainProvider } from './grid-terrain.js';
import { guardTerrain, type TerrainGuard } from './guarded-terrain.js';
import type { QuadtreeTile } from './internals.js';
import { LoadedTerrain } from './loaded-terrain.js';
import { FINEST_GUESS, ProviderHeights } from './provider-heights.js';
import {
  CONNECT_TERRAIN,
  isTerrainStream,
  type ConnectedTerrain,
  type StreamOutlet,
  type TerrainStream,
} from './streams.js';

/** Grids, what `openTerrain` gives, or a Cesium terrain provider. Of a list, the finest wins. */
export type TerrainSource = Grid | TerrainStream | readonly (Grid | TerrainStream)[] | TerrainProvider;

/** What each provider made here stands for. Grids come with their globe. */
const origins = new WeakMap<
  TerrainProvider,
  { source: TerrainSource; globe?: Globe; stream?: ConnectedTerrain }
>();

/** Undefined unless the source is a stream, or a list of grids and streams. */
function connectStreams(
  source: TerrainSource | undefined,
  outlet: StreamOutlet,
): TerrainProvider | undefined {
  const all = [source].flat();
  const first = all.find(isTerrainStream);
  if (!source || !first || !all.every((each) => isTerrainStream(each) || each instanceof Grid))
    return undefined;
  const stream = first[CONNECT_TERRAIN](outlet, all);
  origins.set(stream.provider, { source, stream });
  return stream.provider;
}

export function providerFor(
  source: TerrainSource | undefined,
  outlet: StreamOutlet,
  guard: TerrainGuard,
): TerrainProvider {
  const streamed = connectStreams(source, outlet);
  if (streamed) return streamed;
  const grids = asGrids(source);
  if (source === undefined || grids?.length === 0) return new EllipsoidTerrainProvider();
  if (!grids && typeof (source as TerrainProvider | null)?.requestTileGeometry !== 'function') {
    throw wrongType('terrain', 'a Grid, a list of grids or a Cesium terrain provider', source);
  }
  const globe = grids && new Globe({ elevation: grids });
  const provider = globe
    ? new GridTerrainProvider(globe, outlet.scene)
    : guardTerrain(source as TerrainProvider, guard);
  origins.set(provider, { source, globe });
  return provider;
}

async function sampleProvider(provider: TerrainProvider, positions: readonly Position[]): Promise<number[]> {
  const places = positions.map(([longitude, latitude]) =>
    Cartographic.fromDegrees(wrapLongitude(longitude), latitude),
  );
  for (const place of places) place.height = NaN;
  const missing = (): Cartographic[] => places.filter(({ height }) => !Number.isFinite(height));
  if (provider.availability) await sampleTerrainMostDetailed(provider, places);
  else
    for (let level = FINEST_GUESS; level >= 0 && missing().length > 0; level--)
      await sampleTerrain(provider, level, missing());
  if (missing().length > 0)
    throw new Error(
      `The terrain provider gave no height for ${missing().length} of ${places.length} positions`,
    );
  return places.map(({ height }) => height);
}

/** The ground that a Cesium terrain provider gives a scene. */
export class SceneTerrain implements Terrain {
  readonly provider: TerrainProvider | undefined;
  /** As the user gave it. */
  readonly source: TerrainSource | undefined;
  readonly globe: Globe;
  /** Whether the elevations are all known without loading tiles. */
  readonly complete: boolean;
  readonly stream: ConnectedTerrain | undefined;
  readonly #loaded: LoadedTerrain | undefined;
  #heights: ProviderHeights | undefined;
  #changes: TerrainChange[] = [];

  constructor(provider: TerrainProvider | undefined) {
    this.provider = provider;
    if (!provider || provider instanceof EllipsoidTerrainProvider) {
      this.globe = new Globe();
      this.complete = true;
      return;
    }
    const loaded = (this.#loaded = new LoadedTerrain());
    const { source = provider, globe, stream } = origins.get(provider) ?? {};
    this.stream = stream;
    this.source = source;
    this.complete = globe !== undefined;
    this.globe =
      globe ??
      new Globe({
        elevation: {
          elevationAt: (longitude, latitude) => loaded.heightAt(longitude, latitude, false),
          get range() {
            return loaded.range;
          },
          get resolution() {
            return stream?.elevation.resolution;
          },
          sampleElevations: (positions, request) => {
            if (stream) return stream.elevation.sampleElevations(positions, request);
            if (!request) return sampleProvider(source as TerrainProvider, positions);
            return (this.#heights ??= new ProviderHeights(source as TerrainProvider)).sample(
              positions,
              request,
            );
          },
        },
      });
  }

  get hasChanges(): boolean {
    return this.#changes.length > 0;
  }

  drawnHeight(longitude: number, latitude: number): number {
    const drawn = this.#loaded?.heightAt(longitude, latitude, true) ?? NaN;
    return Number.isNaN(drawn) ? groundHeight(this.globe, longitude, latitude) : drawn;
  }

  record(tiles: readonly QuadtreeTile[]): void {
    for (const { sector, elevations } of this.#loaded?.record(tiles) ?? []) {
      this.#changes.push({ sector, elevations: elevations && !this.complete });
    }
  }

  takeChanges(): TerrainChange[] {
    return this.#changes.splice(0);
  }
}
