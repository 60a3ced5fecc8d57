// The named ramps, each from a fraction of the range to a CSS colour. Credits: docs/analytics.md.
import {
  interpolateBlues,
  interpolateBrBG,
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateRdBu,
  interpolateSpectral,
  interpolateTurbo,
  interpolateViridis,
  interpolateYlGnBu,
  interpolateYlOrRd,
  schemeTableau10,
} from 'd3-scale-chromatic';

type Scheme = (fraction: number) => string;

function reversed(scheme: Scheme): Scheme {
  return (fraction) => scheme(1 - fraction);
}

type SequentialName =
  | 'viridis'
  | 'magma'
  | 'inferno'
  | 'plasma'
  | 'cividis'
  | 'turbo'
  | 'blues'
  | 'greys'
  | 'yellowGreenBlue'
  | 'yellowOrangeRed';

export const SEQUENTIAL: Record<SequentialName, Scheme> = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  blues: interpolateBlues,
  greys: interpolateGreys,
  yellowGreenBlue: interpolateYlGnBu,
  yellowOrangeRed: interpolateYlOrRd,
};

export const DIVERGING: Record<'blueRed' | 'brownGreen' | 'spectral', Scheme> = {
  blueRed: reversed(interpolateRdBu),
  brownGreen: interpolateBrBG,
  spectral: reversed(interpolateSpectral),
};

/** Colours with no order among them: Tableau's ten, less the grey, which would pass for missing data. */
export function categoryColors(): string[] {
  return schemeTableau10.slice(0, -1);
}
