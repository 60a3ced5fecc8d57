import { TextureMagnificationFilter, TextureMinificationFilter } from 'cesium';
import { norm } from '../geo/vector.js';
import type { Drape, TileFiltering, TileTexture } from '../scene/drape.js';
import type { SceneView } from '../view/scene-view.js';
import { ContextLimits, Sampler, Texture, type Context } from './internals.js';

const ANISOTROPY = 8;
/** Up to this many texels in a pixel, one bilinear sample is enough, and is sharper and quicker than mipmaps. */
const MOST_UNFILTERED = 1.9;

/** Binds a texture as a framebuffer. Returns the function that undoes this. */
function attach(gl: WebGL2RenderingContext, target: GLenum, binding: GLenum, texture: Texture): () => void {
  const [before, framebuffer] = [gl.getParameter(binding) as WebGLFramebuffer | null, gl.createFramebuffer()];
  gl.bindFramebuffer(target, framebuffer);
  gl.framebufferTexture2D(target, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture._texture, 0);
  return () => {
    gl.bindFramebuffer(target, before);
    gl.deleteFramebuffer(framebuffer);
  };
}

/** A surface tile on the graphics card. */
export class GpuTile implements TileTexture {
  readonly bytes: number;
  readonly width: number;
  readonly height: number;
  readonly #gl: WebGL2RenderingContext;
  readonly #texture: Texture;
  readonly #plain: object;
  readonly #mipmapped: object | undefined;
  #mipmapsStale = false;

  constructor(context: Context, width: number, height: number, { linear, mipmaps }: TileFiltering) {
    const { LINEAR, LINEAR_MIPMAP_LINEAR, NEAREST, NEAREST_MIPMAP_NEAREST } = TextureMinificationFilter;
    const magnificationFilter = linear
      ? TextureMagnificationFilter.LINEAR
      : TextureMagnificationFilter.NEAREST;
    this.#plain = new Sampler({ minificationFilter: linear ? LINEAR : NEAREST, magnificationFilter });
    this.#mipmapped = mipmaps
      ? new Sampler({
          minificationFilter: linear ? LINEAR_MIPMAP_LINEAR : NEAREST_MIPMAP_NEAREST,
          magnificationFilter,
          maximumAnisotropy: linear ? Math.min(ANISOTROPY, ContextLimits.maximumTextureFilterAnisotropy) : 1,
        })
      : undefined;
    this.#texture = new Texture({ context, width, height, flipY: false, sampler: this.#plain });
    this.#gl = context._gl;
    this.width = width;
    this.height = height;
    this.bytes = Math.ceil(width * height * (mipmaps ? 16 / 3 : 4));
  }

  /** The texture, ready to be shown at so many texels to a pixel. Mipmaps are made only when they are needed. */
  prepare(texelsPerPixel: number): Texture {
    const sampler = (texelsPerPixel > MOST_UNFILTERED && this.#mipmapped) || this.#plain;
    if (sampler !== this.#plain && this.#mipmapsStale) {
      this.#texture.generateMipmap();
      this.#mipmapsStale = false;
    }
    if (this.#texture.sampler !== sampler) this.#texture.sampler = sampler;
    return this.#texture;
  }

  /** As it was last prepared. */
  get usesMipmaps(): boolean {
    return this.#texture.sampler !== this.#plain;
  }

  write(arrayBufferView: Uint8Array, xOffset: number, yOffset: number, width: number, height: number): void {
    this.#texture.copyFrom({ source: { width, height, arrayBufferView }, xOffset, yOffset });
    this.#mipmapsStale = true;
  }

  copy(source: TileTexture, from: readonly number[], to: readonly number[]): void {
    const gl = this.#gl;
    // Cesium remembers what it has bound and enabled, so all is put back.
    const scissors = gl.isEnabled(gl.SCISSOR_TEST);
    const restorers = [
      attach(gl, gl.READ_FRAMEBUFFER, gl.READ_FRAMEBUFFER_BINDING, (source as GpuTile).#texture),
      attach(gl, gl.DRAW_FRAMEBUFFER, gl.DRAW_FRAMEBUFFER_BINDING, this.#texture),
    ];
    gl.disable(gl.SCISSOR_TEST);
    gl.blitFramebuffer(
      from[0],
      from[1],
      from[2],
      from[3],
      to[0],
      to[1],
      to[2],
      to[3],
      gl.COLOR_BUFFER_BIT,
      gl.LINEAR,
    );
    if (scissors) gl.enable(gl.SCISSOR_TEST);
    for (const restore of restorers) restore();
    this.#mipmapsStale = true;
  }

  destroy(): void {
    this.#texture.destroy();
    // Until the next frame, a host's pick runs the globe's last commands, which would bind the deleted texture.
    this.#texture._texture = null;
  }
}

/** The most texels that fall in a device pixel along any side of a drape, on average over that side. */
export function minification(
  { texture, sector: [west, south, east, north] }: Drape,
  view: SceneView,
  altitude?: number,
): number {
  const { width, height } = texture as GpuTile;
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ].map(([longitude, latitude]) =>
    view.project(
      view.toPoint(altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude]),
    ),
  );
  const ratios = corners.map((from, side) => {
    const to = corners[(side + 1) % 4];
    return from && to ? (side % 2 ? height : width) / norm(to.x - from.x, to.y - from.y) : Infinity;
  });
  // Seen at a slant, a tile may be squeezed along a diagonal while its sides stay long.
  const [a, b, c, d] = corners;
  const area = a && b && c && d ? Math.abs((c.x - a.x) * (d.y - b.y) - (c.y - a.y) * (d.x - b.x)) / 2 : 0;
  return Math.max(...ratios, (width * height) / area / Math.max(Math.min(...ratios), 1)) / view.pixelRatio;
}
