import { GlobeSurfaceTile, type FrameState, type Quadtree, type QuadtreeTile } from './internals.js';

/** Called once the globe has chosen its tiles. What it returns is called after their commands are made. */
export type TileHook = (tiles: readonly QuadtreeTile[], frameState: FrameState) => () => void;

const hooksByQuadtree = new WeakMap<Quadtree, Set<TileHook>>();

/** Steps in between the globe's choice of tiles and its drawing of them. Returns the function that undoes this. */
export function hookGlobe(quadtree: Quadtree, hook: TileHook): () => void {
  const provider = quadtree.tileProvider;
  const hooks = hooksByQuadtree.get(quadtree) ?? new Set();
  if (hooks.size === 0) {
    const { endUpdate } = provider;
    provider.endUpdate = (frameState) => {
      // Cesium is about to do this for any tile that is new, which would put its imagery over a hook's.
      for (const tile of quadtree._tilesToRender) {
        GlobeSurfaceTile.initialize(
          tile,
          provider.terrainProvider,
          provider.vectorProvider,
          provider._imageryLayers,
        );
      }
      const cleanUps = [...hooks].map((each) => each(quadtree._tilesToRender, frameState));
      try {
        endUpdate.call(provider, frameState);
      } finally {
        for (const cleanUp of cleanUps.reverse()) cleanUp();
      }
    };
  }
  hooksByQuadtree.set(quadtree, hooks.add(hook));
  return () => {
    hooks.delete(hook);
    // Uncovers the prototype's method again.
    if (hooks.size === 0) Reflect.deleteProperty(provider, 'endUpdate');
  };
}
