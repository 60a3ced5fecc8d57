/**
 * Hands a canvas, with its WebGL context and compiled shaders, from one test's window to the next test's.
 * Software WebGL would spend a third of a test on compiling them again. All else in a window is new.
 * A window that a test destroys itself, or whose context it loses, hands on nothing.
 */

const spares = new Map();
const lent = new WeakMap();

function openOn(canvas, open) {
  document.createElement = (name, options) => {
    if (name !== 'canvas') return Document.prototype.createElement.call(document, name, options);
    delete document.createElement;
    return canvas;
  };
  try {
    return open();
  } finally {
    delete document.createElement;
  }
}

/** Returns the function that removes every listener added from now on. It keeps none of them alive. */
function trackListeners(canvas) {
  const added = [];
  canvas.addEventListener = (type, listener, options) => {
    added.push([type, new WeakRef(listener), options === true || Boolean(options?.capture)]);
    EventTarget.prototype.addEventListener.call(canvas, type, listener, options);
  };
  return () => {
    for (const [type, listener, capture] of added)
      canvas.removeEventListener(type, listener.deref(), capture);
  };
}

/** Puts back what a new Cesium context takes for granted, and takes off a test's spies. */
function reset(canvas, gl) {
  for (const target of [canvas, gl])
    for (const key of Object.keys(target)) Reflect.deleteProperty(target, key);
  for (const name of canvas.getAttributeNames()) canvas.removeAttribute(name);
  canvas.remove();
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.bindVertexArray(null);
  gl.clearColor(0, 0, 0, 0);
  gl.clearDepth(1);
  gl.clearStencil(0);
}

function takeSpare(kind) {
  const spare = spares.get(kind);
  spares.delete(kind);
  // A browser that has too many contexts takes away the one that has lain idle longest.
  return spare?.canvas.getContext('webgl2').isContextLost() ? undefined : spare;
}

/** `open` makes a window or a viewer. Those of one `kind` must ask for the same context attributes. */
export function openSharingContext(kind, open) {
  const spare = takeSpare(kind);
  const canvas = spare?.canvas ?? document.createElement('canvas');
  const removeListeners = trackListeners(canvas);
  const app = openOn(canvas, open);
  if (app.canvas !== canvas) throw new Error('The first canvas that a window makes is no longer its own');
  const { context } = app.scene;
  const shaders = spare?.shaders ?? context.shaderCache;
  Object.assign(shaders, { _context: context, destroy() {}, destroyReleasedShaderPrograms() {} });
  context._shaderCache = shaders;
  // A scene draws this table for its first model or tile, which takes seconds in software.
  const lighting = spare?.lighting ?? Object.assign(app.scene._brdfLutGenerator, { destroy() {} });
  app.scene._brdfLutGenerator = lighting;
  lent.set(app, { kind, canvas, shaders, lighting, removeListeners });
  return app;
}

/** Destroys what `openSharingContext` made. */
export function closeSharingContext(app) {
  const { kind, canvas, shaders, lighting, removeListeners } = lent.get(app);
  const gl = canvas.getContext('webgl2');
  // Without the extension for it, a window cannot give up its context.
  gl.getExtension = () => null;
  app.destroy();
  removeListeners();
  reset(canvas, gl);
  if (spares.has(kind)) gl.getExtension('WEBGL_lose_context')?.loseContext();
  else if (!gl.isContextLost()) spares.set(kind, { canvas, shaders, lighting });
}
