import { Matrix4 } from 'cesium';
import type { StreamOutlet } from '../streams.js';

/** How much a tile is wanted. */
export interface TileNeed {
  readonly signal: AbortSignal;
  /** The lowest goes first. It changes from frame to frame. */
  priority(): number;
}

interface Load<Tile> {
  readonly controller: AbortController;
  readonly result: Promise<Tile>;
  settled: boolean;
  /** Its place among those asked for in a frame. */
  rank: number;
  /** Whether it was asked for since the last frame ended. */
  asked: boolean;
  /** How many times the camera had moved when it was last asked for. */
  askedAtMove: number;
  /** Frames in a row that went on without it. */
  missed: number;
}

/** Loads under way at once. Each may take several requests, which the connection limits in its turn. */
const MOST_LOADS = 24;
/** Cesium's time for loading may run out before it comes to a tile, so one frame without it proves nothing. */
const MOST_MISSED = 2;
const NOT_ASKED = 1e6;

/**
 * Loads tiles for as long as Cesium wants them. It never cancels a provider's request, but it asks again in
 * each frame, most urgent first, for every tile that the provider has put off. So a tile is put off until it
 * has come: the asking gives its priority, and when that stops, the view has moved on.
 */
export class TileLoads<Tile> {
  readonly #outlet: StreamOutlet;
  readonly #loads = new Map<string, Load<Tile>>();
  readonly #camera = new Matrix4();
  #moves = 0;
  #nextRank = 0;
  #lastProgress = 0;

  constructor(outlet: StreamOutlet) {
    this.#outlet = outlet;
    const stopListening = outlet.scene.postRender.addEventListener(() => this.#endFrame());
    outlet.signal.addEventListener('abort', () => {
      stopListening();
      for (const key of this.#loads.keys()) this.#cancel(key);
    });
  }

  /** Milliseconds for which tiles have been awaited, and none has come. */
  get silence(): number {
    return this.#underWay > 0 ? performance.now() - this.#lastProgress : 0;
  }

  /** Undefined until the load has ended. Call it in every frame. */
  ask(key: string, start: (need: TileNeed) => Promise<Tile>): Promise<Tile> | undefined {
    const load = this.#loads.get(key) ?? this.#start(key, start);
    if (!load) return undefined;
    if (!load.asked) load.rank = this.#nextRank++;
    load.asked = true;
    load.missed = 0;
    if (!load.settled) return undefined;
    this.#loads.delete(key);
    return this.handOver(load.result);
  }

  /** Cesium takes a tile in between frames, and asks for no frame to show it in. */
  handOver(tile: Promise<Tile>): Promise<Tile> {
    return tile.finally(() => this.requestFrame());
  }

  requestFrame(): void {
    const { scene, signal } = this.#outlet;
    if (!signal.aborted && !scene.isDestroyed()) scene.requestRender();
  }

  get #underWay(): number {
    let count = 0;
    for (const load of this.#loads.values()) if (!load.settled) count++;
    return count;
  }

  #start(key: string, start: (need: TileNeed) => Promise<Tile>): Load<Tile> | undefined {
    const underWay = this.#underWay;
    if (underWay >= MOST_LOADS || this.#outlet.signal.aborted) return undefined;
    if (underWay === 0) this.#lastProgress = performance.now();
    const controller = new AbortController();
    const priority = (): number => this.#loads.get(key)?.rank ?? this.#nextRank;
    const result = start({ signal: controller.signal, priority });
    const load = { controller, result, settled: false, rank: 0, asked: false, askedAtMove: 0, missed: 0 };
    const settle = (): void => {
      if (controller.signal.aborted) return;
      load.settled = true;
      this.#lastProgress = performance.now();
      this.requestFrame();
    };
    result.then(settle, settle);
    this.#loads.set(key, load);
    return load;
  }

  #cancel(key: string): void {
    this.#loads.get(key)?.controller.abort();
    this.#loads.delete(key);
  }

  #endFrame(): void {
    const { camera, globe } = this.#outlet.scene;
    if (!Matrix4.equals(camera.viewMatrix, this.#camera)) this.#moves++;
    Matrix4.clone(camera.viewMatrix, this.#camera);
    this.#nextRank = 0;
    const wantsNothing = !globe?.show || globe.tilesLoaded;
    for (const [key, load] of this.#loads) {
      if (load.asked) {
        load.asked = false;
        load.askedAtMove = this.#moves;
        continue;
      }
      load.rank = NOT_ASKED;
      if (load.askedAtMove === this.#moves && !wantsNothing) continue;
      if (++load.missed > MOST_MISSED) this.#cancel(key);
      // A frame either misses it again, or starts another load in its place.
      this.requestFrame();
    }
  }
}
