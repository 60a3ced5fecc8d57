import { RenderableLayer, WorldWindow, type Position } from 'westerly/core';

export function same(what: string, actual: unknown, expected: unknown): void {
  const found = JSON.stringify(actual);
  if (found !== JSON.stringify(expected))
    throw new Error(`${what}: ${found}, not ${JSON.stringify(expected)}`);
}

export function near(what: string, actual: number | undefined, expected: number, tolerance: number): void {
  if (!(Math.abs((actual ?? NaN) - expected) <= tolerance))
    throw new Error(`${what}: ${actual}, not ${expected}`);
}

export function thrownBy(act: () => unknown): string {
  try {
    act();
    return 'nothing';
  } catch (error) {
    return (error as Error).name;
  }
}

/** Runs a program in a window over (10, 45), and fails it on any `error` event. */
export async function inWindow(
  program: (wwd: WorldWindow, layer: RenderableLayer) => Promise<void>,
): Promise<void> {
  const element = document.createElement('div');
  element.style.cssText = 'position:fixed;left:0;top:0;width:320px;height:240px';
  document.body.append(element);
  const wwd = new WorldWindow(element, { imagery: false });
  try {
    const failure = new Promise<never>((_, reject) => wwd.on('error', ({ error }) => reject(error)));
    await wwd.goTo({ center: [10, 45], range: 400_000 });
    await Promise.race([program(wwd, wwd.layers.add(new RenderableLayer({ name: 'Program' }))), failure]);
  } finally {
    wwd.destroy();
    element.remove();
  }
}

/** The colour drawn at a position, as its channels that are nearly full: 'r', 'gb' and so on. */
export async function colorAt(wwd: WorldWindow, position: Position): Promise<string> {
  await wwd.idle();
  return new Promise((resolve) => {
    const off = wwd.on('frame', () => {
      off();
      const { x, y } = wwd.toScreen(position) ?? { x: 0, y: 0 };
      const ratio = wwd.view.pixelRatio;
      const gl = wwd.canvas.getContext('webgl2') as WebGL2RenderingContext;
      const pixel = new Uint8Array(4);
      gl.readPixels(x * ratio, wwd.canvas.height - y * ratio, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      resolve(['r', 'g', 'b'].filter((_, i) => pixel[i] > 200).join(''));
    });
    wwd.redraw();
  });
}

export function pickedAt(wwd: WorldWindow, position: Position): unknown {
  return wwd.pick(wwd.toScreen(position) ?? { x: 0, y: 0 })[0]?.object;
}
