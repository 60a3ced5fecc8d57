/**
 * Has the globe's own shader lay a drape on later than it lays imagery: over its material, or over all
 * its shading. The drape is still lent as a tile's last image, with a rectangle that hides it from
 * Cesium's own blending. So it works in every mode, and is clipped as the globe is.
 */
import { Cartesian4 } from 'cesium';
import { replaceMethod } from '../guard.js';
import { ShaderSource, type Context, type GlobeProgram, type Quadtree } from '../internals.js';

export type Lateness = 'overMaterial' | 'overShading';

/** Outside every tile. */
export const LATE_RECTANGLE = new Cartesian4(2, 2, 2, 2);

const MATERIAL_STEP = 'color = alphaBlend(materialColor, color);';

const DECLARATION = 'vec4 westerly_drapeOver(vec4 under);';
const DEFINITION = /* glsl */ `
vec4 westerly_drapeOver(vec4 under) {
#if TEXTURE_UNITS > 0
  const int last = TEXTURE_UNITS - 1;
  vec4 placement = u_dayTextureTranslationAndScale[last];
  vec2 uv = clamp(v_textureCoordinates.xy, 0.0, 1.0) * placement.zw + placement.xy;
  vec4 drape = czm_gammaCorrect(texture(u_dayTextures[last], uv));
  float share = u_dayTextureTexCoordsRectangle[last].x > 1.5 ? drape.a : 0.0;
  float alpha = mix(under.a, 1.0, share);
  if (share > 0.0) return vec4(mix(under.rgb * under.a, drape.rgb, share) / alpha, alpha);
#endif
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
    return [DECLARATION, ...sources.map((source) => source.replace(MATERIAL_STEP, step)), DEFINITION];
  }
  return [
    ...sources.map((source) => ShaderSource.replaceMain(source, 'westerly_globeMain')),
    DEFINITION,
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
