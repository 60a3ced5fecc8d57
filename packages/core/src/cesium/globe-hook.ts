import { replaceMethod, type Guard } from './guard.js';
import { GlobeSurfaceTile, type FrameState, type Quadtree, type QuadtreeTile } from './internals.js';

/** Called once the globe has chosen its tiles. What it returns is called after their commands are made. */
export type TileHook = (tiles: readonly QuadtreeTile[], frameState: FrameState) => () => void;

/** Cesium is about to do this for any tile that is new, which would put its imagery over a hook's. */
function initializeTiles({ _tilesToRender: tiles, tileProvider: provider }: Quadtree): void {
  // Releases from before vector draping take no vector provider.
  const vectors = GlobeSurfaceTile.initialize.length > 3 ? [provider.vectorProvider] : [];
  for (const tile of tiles)
    GlobeSurfaceTile.initialize(tile, provider.terrainProvider, ...vectors, provider._imageryLayers);
}

/** Steps in between the globe's choice of tiles and its drawing of them. Returns the function that undoes this. */
export function hookGlobe(quadtree: Quadtree, guard: Guard, hook: TileHook): () => void {
  const provider = quadtree.tileProvider;
  const { endUpdate } = provider;
  let hooked = true;

  const restore = replaceMethod(provider, 'endUpdate', (frameState) => {
    // Another window, or the host, may have wrapped this method and so still call it.
    if (!hooked) return endUpdate.call(provider, frameState);
    const commandCount = frameState.commandList?.length;
    guard.attempt('draped', () => initializeTiles(quadtree));
    const cleanUp = hook(quadtree._tilesToRender, frameState);
    const finish = (): void => guard.attempt('draped', cleanUp, frameState);
    try {
      endUpdate.call(provider, frameState);
    } catch (cause) {
      // The globe may have choked on what it was lent. If it throws without that too, the fault is its own.
      finish();
      frameState.commandList.length = commandCount;
      endUpdate.call(provider, frameState);
      return guard.fail('draped', cause);
    }
    finish();
  });
  return () => {
    hooked = false;
    restore();
  };
}
