import { RenderableLayer, WorldWindow } from '@westerly/core';
import { onTestFinished } from 'vitest';
import { commands } from 'vitest/browser';
import { needAbility } from './engine.ts';
import { Picture } from './picture.ts';
import { settle } from './settle.ts';
import { closeSharingContext, openSharingContext } from './shared-context.ts';
import { drawOnlyWhenWatched } from './unseen-frames.ts';

Object.assign(window, { CESIUM_BASE_URL: '/cesium/' });
document.body.style.margin = '0';

export function makeContainer(width = 480, height = 360) {
  const element = document.createElement('div');
  element.style.cssText = `width:${width}px;height:${height}px`;
  document.body.append(element);
  onTestFinished(() => element.remove());
  return element;
}

/** Pictures of a window, taken from real frames. With `lazy`, frames between the pictures are left blank. */
export function camera(wwd, { hurry = false, lazy = false } = {}) {
  let watchers = 0;
  if (lazy) drawOnlyWhenWatched(wwd.scene, () => watchers > 0);
  /** The very next frame. */
  const nextFrame = () =>
    new Promise((resolve) => {
      watchers++;
      const off = wwd.on('frame', () => {
        off();
        watchers--;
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
    watchers++;
    if (viewpoint) await wwd.goTo(viewpoint, options);
    await wwd.idle();
    watchers--;
    return nextFrame();
  };
  return { nextFrame, look, lookAtEveryFrame };
}

/**
 * A plain, dark globe with one layer, closed when the test ends. An `error` event fails the test,
 * unless the test takes it out of `errors`. A test that reads the canvas by itself sets `drawEveryFrame`.
 */
export function openGlobe({ width, height, drawEveryFrame = false, ...options } = {}) {
  const element = makeContainer(width, height);
  const wwd = openSharingContext('window', () => new WorldWindow(element, { imagery: false, ...options }));
  // Neither adds anything to test, and both are slow in software.
  wwd.scene.skyAtmosphere.show = false;
  wwd.scene.fog.enabled = false;
  // WebKit hides that it draws in software, and would get multisampling. A test that wants it sets it.
  wwd.scene.msaaSamples = 1;
  const errors = [];
  wwd.on('error', (event) => errors.push(event));
  onTestFinished(() => {
    closeSharingContext(wwd);
    if (errors.length > 0) throw errors[0].error;
  });
  return {
    wwd,
    element,
    errors,
    layer: wwd.layers.add(new RenderableLayer()),
    ...camera(wwd, { hurry: true, lazy: !drawEveryFrame }),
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
