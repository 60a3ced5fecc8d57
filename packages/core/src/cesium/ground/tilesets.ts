import { Cesium3DTileset, PrimitiveCollection, type Scene } from 'cesium';
import { internalsOf } from '../internals.js';

/** Seconds past a tileset's own delay after which a camera is taken never to rest. */
const PATIENCE = 1;

/** The tilesets that are shown in a collection, at any depth. */
export function tilesetsIn(
  collection: PrimitiveCollection,
  found: Cesium3DTileset[] = [],
): Cesium3DTileset[] {
  for (let i = 0; collection.show && i < collection.length; i++) {
    const primitive: unknown = collection.get(i);
    if (primitive instanceof PrimitiveCollection) tilesetsIn(primitive, found);
    else if (primitive instanceof Cesium3DTileset && primitive.show) found.push(primitive);
  }
  return found;
}

/** Tells when a scene's tilesets have all that they want for the view. */
export class TilesetProgress {
  readonly #scene: Scene;
  /** Seconds. Set while only the camera is being waited for. */
  #waitingSince: number | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  check(): boolean {
    const tilesets = tilesetsIn(this.#scene.primitives);
    const loaded = tilesets.every(({ tilesLoaded }) => tilesLoaded);
    // Cesium does not even ask for tiles at the edge of the screen until the camera has rested this long.
    const delay = Math.max(0, ...tilesets.map(({ foveatedTimeDelay }) => foveatedTimeDelay));
    const { timeSinceMoved = Infinity } = internalsOf(this.#scene).camera;
    const now = performance.now() / 1000;
    const since = this.#waitingSince ?? now;
    const isDeferred = timeSinceMoved < delay && now - since < delay + PATIENCE;
    this.#waitingSince = loaded && isDeferred ? since : undefined;
    return loaded && !isDeferred;
  }
}
