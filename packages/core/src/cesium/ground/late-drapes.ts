/**
 * Has the globe's own shader lay a drape on later than it lays imagery: over its material, or over all
 * its shading. The drape is still lent as one of a tile's last images, with a rectangle that hides it from
 * Cesium's own blending. So it works in every mode, and is clipped as the globe is.
 */
import { Cartesian4 } from 'cesium';
import { replaceMethod } from '../guard.js';
import { ShaderSource, type Context, type GlobeProgram, type Quadtree } from '../internals.js';

export type Lateness = 'overMaterial' | 'overShading';

/** Outside every tile. Its last number carries the opacity. */
export const lateRectangle = (opacity: number): Cartesian4 => new Cartesian4(2, 2, 2, 2 + opacity);

/** No graphics card gives a shader more textures. */
const MOST_TEXTURES = 32;

const MATERIAL_STEP = 'color = alphaBlend(materialColor, color);';

const DECLARATION = 'vec4 westerly_drapeOver(vec4 under);';
/** An array of samplers takes only constant indexes, so there can be no loop. */
const steps = (): string[] =>
  Array.from(
    { length: MOST_TEXTURES },
    (_, i) => /* glsl */ `
#if TEXTURE_UNITS > ${i}
  under = westerly_layOver(under, u_dayTextures[${i}], u_dayTextureTranslationAndScale[${i}], u_dayTextureTexCoordsRectangle[${i}]);
#endif`,
  );
const definition = (): string => /* glsl */ `
vec4 westerly_layOver(vec4 under, sampler2D image, vec4 placement, vec4 rectangle) {
  if (rectangle.x < 1.5) return under;
  vec2 uv = clamp(v_textureCoordinates.xy, 0.0, 1.0) * placement.zw + placement.xy;
  vec4 drape = czm_gammaCorrect(texture(image, uv));
  float share = drape.a * (rectangle.w - 2.0);
  float alpha = mix(under.a, 1.0, share);
  return share > 0.0 ? vec4(mix(under.rgb * under.a, drape.rgb, share) / alpha, alpha) : under;
}

vec4 westerly_drapeOver(vec4 under) {${steps().join('')}
  return under;
}`;
const MAIN = /* glsl */ `
void main() {
  westerly_globeMain();
  out_FragColor = westerly_drapeOver(out_FragColor);
}`;

function rewrite(sources: readonly string[], lateness: Lateness): string[] {
  // Should a later Cesium word that step differently, the drape is unshaded, which is better than hidden.
  if (lateness === 'overMaterial' && sources.some((source) => source.includes(MATERIAL_STEP))) {
    const step = `${MATERIAL_STEP} color = westerly_drapeOver(color);`;
    return [DECLARATION, ...sources.map((source) => source.replace(MATERIAL_STEP, step)), definition()];
  }
  return [
    ...sources.map((source) => ShaderSource.replaceMain(source, 'westerly_globeMain')),
    definition(),
    MAIN,
  ];
}

function derive(program: GlobeProgram, lateness: Lateness, { shaderCache }: Context): GlobeProgram {
  const keyword = `westerly ${lateness}`;
  const known = shaderCache.getDerivedShaderProgram(program, keyword);
  if (known) return known;
  const fragmentShaderSource = program.fragmentShaderSource.clone();
  fragmentShaderSource.sources = rewrite(fragmentShaderSource.sources, lateness);
  return shaderCache.createDerivedShaderProgram(program, keyword, {
    vertexShaderSource: program.vertexShaderSource,
    fragmentShaderSource,
    attributeLocations: program._attributeLocations,
  });
}

export class LateDrapes {
  readonly #onFault: (cause: unknown) => void;
  readonly #proven = new Set<Lateness>();

  constructor(onFault: (cause: unknown) => void) {
    this.#onFault = onFault;
  }

  /** Gives the tiles whose `data` is in `draped` the rewritten shader. Returns the function that undoes this. */
  apply(quadtree: Quadtree, draped: ReadonlySet<unknown>, lateness: Lateness, context: Context): () => void {
    const shaders = quadtree.tileProvider._surfaceShaderSet;
    const { getShaderProgram } = shaders;
    return replaceMethod(shaders, 'getShaderProgram', (options) => {
      const program = getShaderProgram.call(shaders, options);
      if (!draped.has(options.surfaceTile)) return program;
      try {
        const derived = derive(program, lateness, context);
        // Left to the globe, a shader that does not compile would stop Cesium's render loop.
        if (!this.#proven.has(lateness) && derived.allUniforms) this.#proven.add(lateness);
        return derived;
      } catch (cause) {
        this.#onFault(cause);
        return program;
      }
    });
  }
}
