/**
 * What Westerly does through Cesium's undocumented members, and which of them each feature needs.
 * `internals.ts` has their types. Members of tiles and frames, which come and go, are found missing when used.
 */
import type { Scene } from 'cesium';
import {
  Buffer,
  BufferUsage,
  CesiumPass,
  ClearCommand,
  ContextLimits,
  DrawCommand,
  Framebuffer,
  GlobeSurfaceTile,
  RenderState,
  Sampler,
  ShaderProgram,
  ShaderSource,
  Texture,
  VertexArray,
} from './internals.js';

/** Where the paths below start, besides `scene` and `globe`. */
const CLASSES = {
  Buffer,
  BufferUsage,
  ClearCommand,
  ContextLimits,
  DrawCommand,
  Framebuffer,
  GlobeSurfaceTile,
  Pass: CesiumPass,
  RenderState,
  Sampler,
  ShaderProgram,
  ShaderSource,
  Texture,
  VertexArray,
};

const TEXTURES = [
  'ContextLimits.maximumTextureSize',
  'Sampler',
  'Texture.prototype.copyFrom',
  'Texture.prototype.sampler',
];

const COMMANDS = [
  'Buffer.createIndexBuffer',
  'Buffer.createVertexBuffer',
  'Buffer.prototype.copyFromArrayView',
  'Buffer.prototype.sizeInBytes',
  'BufferUsage.DYNAMIC_DRAW',
  'DrawCommand.prototype.boundingVolume',
  'DrawCommand.prototype.count',
  'DrawCommand.prototype.offset',
  'DrawCommand.prototype.owner',
  'DrawCommand.prototype.renderState',
  'DrawCommand.prototype.shaderProgram',
  'DrawCommand.prototype.vertexArray',
  'RenderState.fromCache',
  'ShaderProgram.fromCache',
  'ShaderSource',
  'VertexArray',
  'scene.context.draw',
];

const GLOBE_TILES = ['globe._surface._tilesToRender', 'globe._surface.tileProvider.endUpdate'];

const PAINTING = [
  'ClearCommand',
  'ContextLimits.maximumAliasedPointSize',
  'DrawCommand.prototype.execute',
  'DrawCommand.prototype.framebuffer',
  'DrawCommand.prototype.primitiveType',
  'Framebuffer.prototype.bindRead',
  'Pass.CESIUM_3D_TILE',
  'Pass.OPAQUE',
  'Pass.OVERLAY',
  'Pass.TRANSLUCENT',
  'scene.context._gl',
  'scene.context.drawingBufferHeight',
  'scene.context.drawingBufferWidth',
  'scene.context.uniformState.updateCamera',
  'scene.context.uniformState.updatePass',
];

export const FEATURES = {
  raised: {
    loss: 'paths, placemarks, labels, airspaces and handles are not drawn',
    needs: [...TEXTURES, ...COMMANDS, ...PAINTING],
  },
  draped: {
    loss: 'surface shapes are not drawn',
    needs: [
      ...TEXTURES,
      ...GLOBE_TILES,
      'ContextLimits.maximumTextureFilterAnisotropy',
      'GlobeSurfaceTile.initialize',
      'Texture.prototype.generateMipmap',
      'globe._surface.tileProvider._imageryLayers',
      'globe._surface.tileProvider.terrainProvider',
    ],
  },
  terrain: {
    loss: 'shapes do not follow the terrain as it loads',
    needs: GLOBE_TILES,
  },
  relief: {
    loss: 'grid terrain gains no detail when it is exaggerated',
    needs: [
      'GlobeSurfaceTile._createVertexArrayForMesh',
      'GlobeSurfaceTile.prototype.freeVertexArray',
      'GlobeSurfaceTile.prototype.updateExaggeration',
    ],
  },
  tiles: {
    loss: '3D Tiles are not ground, and hide no labels',
    needs: [
      ...COMMANDS,
      'Buffer.prototype.getBufferData',
      'ClearCommand',
      'DrawCommand.prototype.modelMatrix',
      'DrawCommand.prototype.pass',
      'Pass.CESIUM_3D_TILE',
      'Pass.CESIUM_3D_TILE_CLASSIFICATION',
    ],
  },
  unshaded: {
    loss: 'shadeDraped has no effect, and a globe material covers surface shapes',
    needs: [
      'ShaderSource.replaceMain',
      'globe._surface.tileProvider._surfaceShaderSet.getShaderProgram',
      'scene.context.shaderCache.createDerivedShaderProgram',
      'scene.context.shaderCache.getDerivedShaderProgram',
    ],
  },
  idle: {
    loss: 'idle() may resolve a frame early',
    needs: ['scene._renderRequested'],
  },
  goTo: {
    loss: 'goTo may end too high over terrain',
    needs: ['scene.globeHeight'],
  },
} satisfies Record<string, { loss: string; needs: string[] }>;

export type Feature = keyof typeof FEATURES;

function has(owner: unknown, [name, ...rest]: string[]): boolean {
  if (!(name in Object(owner))) return false;
  return rest.length === 0 || has((owner as Record<string, unknown>)[name], rest);
}

/** The members that a feature needs and this Cesium lacks. A scene with no globe lacks none of the globe's. */
export function missingMembers(feature: Feature, scene: Scene): string[] {
  const present = Object.entries({ ...CLASSES, scene, globe: scene.globe }).filter(([, value]) => value);
  const roots = Object.fromEntries(present);
  const needs = FEATURES[feature].needs.filter((path) => scene.globe || !path.startsWith('globe.'));
  return needs.filter((path) => !has(roots, path.split('.')));
}
