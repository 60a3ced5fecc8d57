/**
 * Brings a window to rest with less work. The globe takes a frame for each level of its tiles, and no test
 * looks at those frames, though software WebGL would spend most of a test on them.
 */
import { skipPixels } from './unseen-frames.ts';

const showsGlobe = (wwd) => !wwd.destroyed && !wwd.scene.isDestroyed() && wwd.scene.globe?.show;

/** Returns the function that ends it. */
function skipDrawCalls(wwd) {
  const { scene } = wwd;
  // The filter does not see Cesium's own passes over the whole canvas.
  const drawPixels = skipPixels(scene, () => showsGlobe(wwd));
  scene.debugCommandFilter = () => !showsGlobe(wwd) || !scene.frameState.passes.render;
  return () => {
    scene.debugCommandFilter = undefined;
    drawPixels();
  };
}

/** Leaves coarse tiles unpainted while finer ones are on their way. Returns the function that ends it. */
function skipPassingTiles({ scene }) {
  let putBack;
  const stopBefore = scene.preRender.addEventListener(() => {
    const provider = scene.globe?._surface.tileProvider;
    if (!provider || !Object.hasOwn(provider, 'endUpdate')) return;
    const draping = provider.endUpdate;
    const plain = Object.getPrototypeOf(provider).endUpdate;
    provider.endUpdate = (frameState) =>
      (scene.globe.tilesLoaded ? draping : plain).call(provider, frameState);
    putBack = () => (provider.endUpdate = draping);
  });
  const stopAfter = scene.postRender.addEventListener(() => {
    putBack?.();
    putBack = undefined;
  });
  return () => {
    stopBefore();
    stopAfter();
  };
}

/** Runs frames without waiting for the screen, for as long as the globe is loading. */
async function runAhead(wwd, resting) {
  let idle = false;
  void resting.then(() => (idle = true));
  // A real refresh comes first, because that is when the canvas follows its container.
  await Promise.race([resting, new Promise(requestAnimationFrame)]);
  while (!idle) {
    if (showsGlobe(wwd) && !wwd.scene.globe.tilesLoaded) wwd.scene.render();
    await Promise.race([resting, new Promise((resolve) => setTimeout(resolve))]);
  }
}

/** Waits as `wwd.idle()` does. `hurry` is for a window that has no host with a loop of its own. */
export async function settle(wwd, { hurry = false } = {}) {
  const shortcuts = [skipDrawCalls(wwd), ...(hurry ? [skipPassingTiles(wwd)] : [])];
  const resting = wwd.idle();
  if (hurry) await runAhead(wwd, resting);
  await resting;
  for (const end of shortcuts) end();
}
