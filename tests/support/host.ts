/** A user's own Cesium app, with things of its own, for Westerly to be attached to. */
import * as Cesium from 'cesium';
import { onTestFinished } from 'vitest';
import { animationFrames, makeContainer } from './globe.ts';
import { closeSharingContext, openSharingContext } from './shared-context.ts';

const CONTROLS = [
  'animation',
  'baseLayerPicker',
  'fullscreenButton',
  'geocoder',
  'homeButton',
  'infoBox',
  'sceneModePicker',
  'selectionIndicator',
  'timeline',
  'navigationHelpButton',
];

/** A `Viewer` or a `CesiumWidget` with a black globe. By default it spares software WebGL all it can. */
export function openHost({ App = Cesium.Viewer, width = 400, height = 300, ...options } = {}) {
  const element = makeContainer(width, height);
  const settings = {
    ...Object.fromEntries(CONTROLS.map((name) => [name, false])),
    baseLayer: false,
    skyBox: false,
    skyAtmosphere: false,
    requestRenderMode: true,
    msaaSamples: 1,
    showRenderLoopErrors: false,
    creditContainer: document.createElement('div'),
    ...options,
  };
  const kind = `host ${JSON.stringify(options.contextOptions)}`;
  const host = openSharingContext(kind, () => new App(element, settings));
  const faults = [];
  host.scene.renderError.addEventListener((_, error) => faults.push(error));
  onTestFinished(() => {
    closeSharingContext(host);
    if (faults.length > 0) throw faults[0];
  });
  host.canvas.style.cssText = `width:${width}px;height:${height}px`;
  host.resize();
  Object.assign(host.scene.globe, { baseColor: Cesium.Color.BLACK, showGroundAtmosphere: false });
  // Flat ground needs few tiles, and each level of them takes frames to load.
  host.scene.globe.maximumScreenSpaceError = 16;
  host.scene.fog.enabled = false;
  return { host, scene: host.scene, faults };
}

/** Waits for entities, which are built in workers, and for anything else that says when it is ready. */
export async function hostReady(host, ...others) {
  const { scene, dataSourceDisplay, clock } = host;
  // Nobody looks at the frames on the way.
  scene.debugCommandFilter = () => false;
  do {
    scene.requestRender();
    await animationFrames(2);
  } while (!dataSourceDisplay.update(clock.currentTime) || !others.every(({ ready }) => ready));
  scene.debugCommandFilter = undefined;
}

/** A glTF of one unlit, level quad, in metres east and north of its origin. */
export function quadModel([west, south, east, north], color) {
  // Cesium turns glTF's z to the east, its x to the north and its y up.
  const corners = [west, east].flatMap((x) => [south, north].flatMap((y) => [y, 0, x]));
  const bytes = new Uint8Array(new Float32Array(corners).buffer);
  const gltf = {
    asset: { version: '2.0' },
    extensionsUsed: ['KHR_materials_unlit'],
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0, mode: 5 }] }],
    materials: [
      {
        doubleSided: true,
        alphaMode: color[3] < 1 ? 'BLEND' : 'OPAQUE',
        pbrMetallicRoughness: { baseColorFactor: color },
        extensions: { KHR_materials_unlit: {} },
      },
    ],
    accessors: [
      {
        bufferView: 0,
        componentType: 5126,
        count: 4,
        type: 'VEC3',
        min: [south, 0, west],
        max: [north, 0, east],
      },
    ],
    bufferViews: [{ buffer: 0, byteLength: bytes.length }],
    buffers: [{ byteLength: bytes.length, uri: `data:;base64,${btoa(String.fromCharCode(...bytes))}` }],
  };
  return `data:model/gltf+json;base64,${btoa(JSON.stringify(gltf))}`;
}
