import { TextureMagnificationFilter, TextureMinificationFilter } from 'cesium';
import { Sampler, Texture } from '../internals.js';

/** A texture that shaders read texel by texel, with its rows as they were written. */
export function exactTexture(
  options: Omit<ConstructorParameters<typeof Texture>[0], 'flipY' | 'sampler'>,
): Texture {
  const sampler = new Sampler({
    minificationFilter: TextureMinificationFilter.NEAREST,
    magnificationFilter: TextureMagnificationFilter.NEAREST,
  });
  return new Texture({ ...options, flipY: false, sampler });
}
