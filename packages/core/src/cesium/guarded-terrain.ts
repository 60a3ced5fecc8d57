import {
  HeightmapTerrainData,
  RequestState,
  type Request,
  type TerrainData,
  type TerrainProvider,
} from 'cesium';

export interface TerrainGuard {
  /** Milliseconds of silence after which the provider counts as stalled. */
  readonly patience: number;
  /** Called once, for the first stall or failure of a whole hemisphere. */
  failed(error: Error): void;
  /** Called when a provider that was given up on answers after all. */
  recovered(): void;
}

const FLAT_SAMPLES = 33;

/**
 * Keeps the globe whole when a provider fails or stalls. Cesium draws nothing where a top-level tile is
 * missing, and never divides a tile whose children do not come, and shapes are draped on those tiles.
 * So missing top-level tiles become flat, and stalled ones fail, which has Cesium divide their parents.
 */
export function guardTerrain(provider: TerrainProvider, guard: TerrainGuard): TerrainProvider {
  const waiting = new Set<(reason: Error) => void>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stall: Error | undefined;
  let reported = false;

  const report = (error: Error): void => {
    if (!reported) guard.failed(error);
    reported = true;
  };
  const listen = (): void => {
    clearTimeout(timer);
    timer = waiting.size === 0 ? undefined : setTimeout(giveUp, guard.patience);
  };
  const giveUp = (): void => {
    stall = new Error(
      `The terrain provider has not answered for ${guard.patience / 1000} s. The ground stays coarse until it does.`,
    );
    report(stall);
    for (const reject of waiting) reject(stall);
    waiting.clear();
  };
  const watch = (answer: Promise<TerrainData>): Promise<TerrainData> =>
    new Promise((resolve, reject) => {
      waiting.add(reject);
      if (timer === undefined) listen();
      void answer
        .then((data) => {
          if (stall) guard.recovered();
          stall = undefined;
          resolve(data);
        }, reject)
        .finally(() => waiting.delete(reject) && listen());
    });

  function requestTileGeometry(
    x: number,
    y: number,
    level: number,
    request?: Request,
  ): Promise<TerrainData> | undefined {
    const asked = stall ? undefined : provider.requestTileGeometry(x, y, level, request);
    const answer = stall ? Promise.reject(stall) : asked && watch(asked);
    if (level > 0) return answer;
    return answer?.catch((cause: unknown) => {
      if (request?.state === RequestState.CANCELLED) throw cause;
      report(
        new Error('The terrain provider failed to give its top-level tiles, so the ground is flat.', {
          cause,
        }),
      );
      return new HeightmapTerrainData({
        buffer: new Float32Array(FLAT_SAMPLES ** 2),
        width: FLAT_SAMPLES,
        height: FLAT_SAMPLES,
      });
    });
  }

  return new Proxy(provider, {
    get(target, key) {
      const value: unknown = key === 'requestTileGeometry' ? requestTileGeometry : Reflect.get(target, key);
      // Methods run on the provider itself, which may have private fields.
      return typeof value === 'function' && key !== 'constructor' ? value.bind(target) : value;
    },
  });
}
