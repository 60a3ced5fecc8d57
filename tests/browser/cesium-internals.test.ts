import * as Cesium from 'cesium';
import { expect, test } from 'vitest';
import { openGlobe } from '../support/globe.ts';
import { gridOf } from '../support/shapes.ts';

/** What packages/core/src/cesium/internals.ts declares, by the object that should have it. */
const MEMBERS = {
  Cesium: [
    'Buffer.createVertexBuffer',
    'Buffer.createIndexBuffer',
    'Buffer.prototype.copyFromArrayView',
    'Buffer.prototype.sizeInBytes',
    'BufferUsage.DYNAMIC_DRAW',
    'ContextLimits.maximumTextureSize',
    'ContextLimits.maximumTextureFilterAnisotropy',
    'DrawCommand.prototype.vertexArray',
    'DrawCommand.prototype.renderState',
    'DrawCommand.prototype.boundingVolume',
    'DrawCommand.prototype.offset',
    'DrawCommand.prototype.count',
    'DrawCommand.prototype.shaderProgram',
    'GlobeSurfaceTile.initialize',
    'ShaderSource',
    'Texture.prototype.sampler',
    'Pass.OPAQUE',
    'Pass.OVERLAY',
    'RenderState.fromCache',
    'Sampler',
    'ShaderProgram.fromCache',
    'Texture.prototype.copyFrom',
    'Texture.prototype.generateMipmap',
    'VertexArray',
  ],
  scene: [
    'context._gl',
    'context.webgl2',
    'pixelRatio',
    '_renderRequested',
    'globe._surface._tilesToRender',
    'globe._surface.tileProvider.endUpdate',
    'globe._surface.tileProvider.terrainProvider',
    'globe._surface.tileProvider.vectorProvider',
    'globe._surface.tileProvider._imageryLayers',
  ],
  frameState: ['context', 'camera', 'commandList', 'useLogDepth', 'passes.render'],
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
    Cesium,
    scene,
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
