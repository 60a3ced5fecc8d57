/** Spares software WebGL the pixels of frames that no test looks at. */

/** Canvases whose latest frame was not drawn. */
export const undrawn = new WeakSet();

/**
 * While `isUnseen()`, the scene's draw calls have no vertices. Their shaders are still compiled and their
 * buffers and uniforms checked, and textures that outlast the frame are still drawn.
 * Returns the function that ends it.
 */
export function skipPixels(scene, isUnseen) {
  const { context, canvas, frameState } = scene;
  const { draw, clear } = context;
  const skips = (passState) => passState === scene.view.passState && frameState.passes.render && isUnseen();
  context.clear = (command, passState) => skips(passState) || clear.call(context, command, passState);
  context.draw = (command, passState, ...rest) => {
    if (!skips(passState)) return draw.call(context, command, passState, ...rest);
    undrawn.add(canvas);
    // Even an empty draw on the canvas itself would have the page composed again.
    if (!command.framebuffer && !passState.framebuffer) return;
    const count = command._count;
    command._count = 0;
    try {
      draw.call(context, command, passState, ...rest);
    } finally {
      command._count = count;
    }
  };
  const stop = scene.preRender.addEventListener(() => undrawn.delete(canvas));
  return () => {
    stop();
    Object.assign(context, { draw, clear });
    undrawn.delete(canvas);
  };
}

/** Draws a frame only if `isWatched()`, or if the camera has moved, since its controller reads the depths. */
export function drawOnlyWhenWatched(scene, isWatched) {
  let view;
  let moved;
  scene.preRender.addEventListener(() => {
    moved = !scene.camera.viewMatrix.equals(view);
    view = scene.camera.viewMatrix.clone();
  });
  skipPixels(scene, () => !moved && !isWatched());
}
