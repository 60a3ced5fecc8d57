import { RenderableLayer, WorldWindow } from '@westerly/core';
import { Color, Viewer } from 'cesium';
import { onTestFinished } from 'vitest';
import { camera, makeContainer } from './globe.ts';

const CONTROLS = [
  'animation',
  'baseLayerPicker',
  'fullscreenButton',
  'geocoder',
  'homeButton',
  'infoBox',
  'navigationHelpButton',
  'sceneModePicker',
  'selectionIndicator',
  'timeline',
];

/** A user's own small `Viewer` with a plain globe, closed when the test ends. */
export function openViewer(options = {}) {
  const viewer = new Viewer(makeContainer(240, 180), {
    ...Object.fromEntries(CONTROLS.map((name) => [name, false])),
    baseLayer: false,
    skyBox: false,
    skyAtmosphere: false,
    msaaSamples: 1,
    requestRenderMode: true,
    showRenderLoopErrors: false,
    ...options,
  });
  viewer.canvas.style.cssText = 'width:240px;height:180px';
  viewer.scene.globe.baseColor = Color.fromCssColorString('#24384f');
  viewer.scene.globe.showGroundAtmosphere = false;
  viewer.scene.fog.enabled = false;
  const gl = viewer.canvas.getContext('webgl2');
  onTestFinished(() => {
    if (!viewer.isDestroyed()) viewer.destroy();
    gl.getExtension('WEBGL_lose_context')?.loseContext();
  });
  return viewer;
}

/** An `error` event fails the test, unless the test takes it out of `errors`. */
export function attachTo(viewer) {
  const wwd = WorldWindow.attach(viewer);
  const errors = [];
  wwd.on('error', ({ error }) => errors.push(error));
  onTestFinished(() => {
    wwd.destroy();
    if (errors.length > 0) throw errors[0];
  });
  const { nextFrame, lookAtEveryFrame } = camera(wwd);
  return { wwd, errors, layer: wwd.layers.add(new RenderableLayer()), nextFrame, look: lookAtEveryFrame };
}
