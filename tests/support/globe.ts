import { RenderableLayer, WorldWindow } from '@westerly/core';
import { onTestFinished } from 'vitest';
import { commands } from 'vitest/browser';
import { needAbility } from './engine.ts';
import { Picture } from './picture.ts';
import { settle } from './settle.ts';

Object.assign(window, { CESIUM_BASE_URL: '/cesium/' });
document.body.style.margin = '0';

export function makeContainer(width = 480, height = 360) {
  const element = document.createElement('div');
  element.style.cssText = `width:${width}px;height:${height}px`;
  document.body.append(element);
  onTestFinished(() => element.remove());
  return element;
}

/** Pictures of a window, taken from real frames. */
export function camera(wwd, { hurry = false } = {}) {
  /** The very next frame. */
  const nextFrame = () =>
    new Promise((resolve) => {
      const off = wwd.on('frame', () => {
        off();
        resolve(Picture.of(wwd.canvas));
      });
      wwd.redraw();
    });
  /** The picture once everything has settled, optionally after moving the camera. */
  const look = async (viewpoint?, options?) => {
    if (viewpoint) await wwd.goTo(viewpoint, options);
    await settle(wwd, { hurry });
    return nextFrame();
  };
  /** As `look`, but every frame on the way is drawn in full, for a test that listens to them. */
  const lookAtEveryFrame = async (viewpoint?, options?) => {
    if (viewpoint) await wwd.goTo(viewpoint, options);
    await wwd.idle();
    return nextFrame();
  };
  return { nextFrame, look, lookAtEveryFrame };
}

/**
 * A plain, dark globe with one layer, closed when the test ends. An `error` event fails the test,
 * unless the test takes it out of `errors`.
 */
export function openGlobe({ width, height, ...options } = {}) {
  const element = makeContainer(width, height);
  const wwd = new WorldWindow(element, { imagery: false, ...options });
  // Neither adds anything to test, and both are slow in software.
  wwd.scene.skyAtmosphere.show = false;
  wwd.scene.fog.enabled = false;
  const errors = [];
  wwd.on('error', (event) => errors.push(event));
  onTestFinished(() => {
    wwd.destroy();
    if (errors.length > 0) throw errors[0].error;
  });
  return {
    wwd,
    element,
    errors,
    layer: wwd.layers.add(new RenderableLayer()),
    ...camera(wwd, { hurry: true }),
  };
}

export async function animationFrames(count) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
}

export async function collectGarbage() {
  needAbility('garbage collection');
  await animationFrames(1);
  await commands.collectGarbage();
}
