import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { gridOf } from '../support/shapes.ts';

/** What internals.ts declares of passing objects. A window checks the rest itself, and raises `error`. */
const MEMBERS = {
  frameState: [
    'context',
    'camera',
    'commandList',
    'cullingVolume',
    'frustumSplits',
    'useLogDepth',
    'passes.render',
  ],
  tile: ['x', 'y', 'level', 'rectangle', 'parent', 'children', 'upsampledFromParent', 'data.imagery'],
  mesh: [
    'vertices',
    'indices',
    'indexCountWithoutSkirts',
    'vertexCountWithoutSkirts',
    'minimumHeight',
    'maximumHeight',
    'encoding.decodeHeight',
    'encoding.decodeTextureCoordinates',
  ],
  tileImagery: [
    'readyImagery.imageryLayer',
    'readyImagery.texture',
    'textureCoordinateRectangle',
    'textureTranslationAndScale',
    'useWebMercatorT',
  ],
};

function has(object, [name, ...rest]) {
  return object !== undefined && name in object && (rest.length === 0 || has(object[name], rest));
}

test('Cesium still has every undocumented member that Westerly uses', async () => {
  const { wwd, look } = openGlobe({
    width: 128,
    height: 96,
    imagery: true,
    terrain: gridOf([0, 0, 1, 1], 2, () => 100),
  });
  await look({ center: [0, 0], range: 1e7 });
  const { scene } = wwd;
  const tile = scene.globe._surface?._tilesToRender?.[0];
  const owners = {
    frameState: scene.frameState,
    tile,
    mesh: tile?.data?.mesh,
    tileImagery: tile?.data?.imagery?.[0],
  };
  const missing = Object.entries(MEMBERS).flatMap(([owner, paths]) =>
    paths.filter((path) => !has(owners[owner], path.split('.'))).map((path) => `${owner}.${path}`),
  );
  expect(missing).toEqual([]);
});
