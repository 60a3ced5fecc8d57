import type { Globe, Position, Sector } from '@westerly/core';
import {
  clamp,
  dashScale,
  longitudeNear,
  METRES_PER_DEGREE,
  RADIANS,
  separation,
  type SceneView,
  type Span,
  type TerrainTile,
} from '@westerly/core/internal';
import type { Patch } from '../paint/texels.js';
import { PixelField } from './pixel-field.js';

const SMALLEST_SIDE = 8;
/** Texels beyond a shape's edge that smoothing and colour bleed may touch. */
const SOFT_EDGE = 1;
/** Degrees of latitude beyond which a few pixels may span every longitude. */
const POLAR_CAP = 85;
/** Sharper screens than this gain little from more texels, and memory grows with the square. */
const HIGHEST_PIXEL_RATIO = 2;

/** Plain pixels. A line that is widened to more than this would reach ground that is seen quite differently. */
export const WIDEST_INK = 400;
/** Seen from above, lines whose width would be within this factor of the truth are painted with a plain pen. */
const PLAIN_ENOUGH = 1.25;

/** The flat sheet on which patterns lie, which all the tiles of a view share. */
export interface PatternSheet {
  /** Otherwise latitude runs evenly, as on a plain map. */
  readonly mercator: boolean;
  /** Radians of longitude in one pixel of a pattern. */
  readonly pixel: number;
}

export interface TileLayoutParts {
  readonly sector: Sector;
  readonly width: number;
  readonly height: number;
  /** Degrees of latitude in one CSS pixel. */
  readonly degreesPerPixel: number;
  /** Metres in one pixel of a dash pattern. Neighbouring tiles share it, so dashes run on across them. */
  readonly dashMetres: number;
  /** On a map, the screen size of a degree of longitude against one of latitude. On the globe it is the cosine. */
  readonly mapAspect: number | undefined;
  /** The view that the tile is painted for, and its height if it is not on terrain. A pick's picture has neither. */
  readonly view?: SceneView;
  readonly altitude?: number;
}

/** How a tile's ground maps to its texels, and how large a screen pixel is there. */
export class TileLayout {
  readonly sector: Sector;
  readonly width: number;
  readonly height: number;
  readonly degreesPerPixel: number;
  readonly dashMetres: number;
  readonly mapAspect: number | undefined;
  /** Texels in a degree. */
  readonly scaleX: number;
  readonly scaleY: number;
  readonly texelsPerPixel: number;
  readonly #view: SceneView | undefined;
  readonly #altitude: number | undefined;
  #fields: { field: PixelField; forPens: boolean } | undefined;

  constructor({
    sector,
    width,
    height,
    degreesPerPixel,
    dashMetres,
    mapAspect,
    view,
    altitude,
  }: TileLayoutParts) {
    this.#view = view;
    this.#altitude = altitude;
    this.sector = sector;
    this.width = width | 0;
    this.height = height | 0;
    this.degreesPerPixel = degreesPerPixel;
    this.dashMetres = dashMetres;
    this.mapAspect = mapAspect;
    this.scaleX = width / (sector[2] - sector[0]);
    this.scaleY = height / (sector[3] - sector[1]);
    this.texelsPerPixel = degreesPerPixel * this.scaleY;
  }

  /** The ground that it is for. A pick's picture has none. */
  get terrain(): Globe | undefined {
    return this.#view?.scenery.terrain;
  }

  get whole(): Patch {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

  /** Undefined where every texel is seen alike. */
  get field(): PixelField | undefined {
    if (!this.#fields && this.#view && this.#view.space.kind !== 'map') {
      const field = new PixelField(this.#view, this, this.#altitude);
      this.#fields = { field, forPens: field.tilted || field.differenceFrom() > PLAIN_ENOUGH };
    }
    return this.#fields?.field;
  }

  /** Undefined where a plain pen will do. Then a pan does not put lines out of date. */
  get penField(): PixelField | undefined {
    return this.field && this.#fields?.forPens ? this.field : undefined;
  }

  get patternSheet(): PatternSheet | undefined {
    const view = this.#view;
    if (!view) return undefined;
    const onGlobe = view.space.kind === 'globe';
    const squeeze = onGlobe ? Math.max(Math.cos(view.eyePosition[1] * RADIANS), 0.01) : 1;
    const northing = (latitude: number): number => view.toPoint([0, latitude, 0])[2];
    return {
      mercator: onGlobe || northing(60) > 2.1 * northing(30),
      pixel: (dashScale(view.metresPerPixel() / squeeze) * RADIANS) / METRES_PER_DEGREE,
    };
  }

  /** The same ground and view, with `share` of the texels along each side. */
  coarser(share: number): TileLayout {
    const { sector, degreesPerPixel, dashMetres, mapAspect } = this;
    return new TileLayout({
      sector,
      width: Math.max(Math.round(this.width * share), SMALLEST_SIDE),
      height: Math.max(Math.round(this.height * share), SMALLEST_SIDE),
      degreesPerPixel,
      dashMetres,
      mapAspect,
      view: this.#view,
      altitude: this.#altitude,
    });
  }

  /** A patch with more texels on each side, as far as the tile goes. */
  grow({ left, top, right, bottom }: Patch, texels: number): Patch {
    return {
      left: Math.max(left - texels, 0),
      top: Math.max(top - texels, 0),
      right: Math.min(right + texels, this.width),
      bottom: Math.min(bottom + texels, this.height),
    };
  }

  /** The whole tile, in bands of about so many texels. */
  strips(texels: number): Patch[] {
    const rows = Math.ceil(texels / this.width);
    return Array.from({ length: Math.ceil(this.height / rows) }, (_, i) => ({
      ...this.whole,
      top: i * rows,
      bottom: Math.min((i + 1) * rows, this.height),
    }));
  }

  /**
   * A patch's rows at the poles, and last the rest of it. The ground round the whole would go right round the
   * globe, and hold all that lies along the same parallels.
   */
  capsAndRest(patch: Patch): Patch[] {
    const rowAt = (latitude: number): number =>
      clamp(Math.round((this.sector[3] - latitude) * this.scaleY), patch.top, patch.bottom);
    const [top, bottom] = [rowAt(POLAR_CAP), rowAt(-POLAR_CAP)];
    if (top === bottom) return [patch];
    const parts = [
      { ...patch, bottom: top },
      { ...patch, top: bottom },
      { ...patch, top, bottom },
    ];
    return parts.filter((part) => part.top < part.bottom);
  }

  /** The screen size of a degree of longitude against one of latitude. It stops shrinking just short of a pole. */
  aspectAt(latitude: number): number {
    return (
      this.mapAspect ??
      Math.cos(Math.min(Math.abs(latitude), 90 - 2 * this.degreesPerPixel, 89.9999999) * RADIANS)
    );
  }

  /** The ground of a patch, and all from which something `margin` CSS pixels wide could reach it. */
  spanAround({ left, top, right, bottom }: Patch, margin: number): Span {
    const [south, north] = [this.sector[3] - bottom / this.scaleY, this.sector[3] - top / this.scaleY];
    const [padX, padY] = this.#padding(south, north, margin);
    const west = this.sector[0] + left / this.scaleX;
    return {
      west: west - padX,
      south: south - padY,
      east: this.sector[0] + right / this.scaleX + padX,
      north: north + padY,
    };
  }

  /** The texels that something within a span, and `margin` CSS pixels wide, may touch. */
  patchesUnder(span: Span, margin: number): Patch[] {
    const [west, south, east, north] = this.sector;
    const reach = this.#degreesIn(margin) + SOFT_EDGE / this.scaleY;
    if (span.south - reach > north || span.north + reach < south) return [];
    const [padX, padY] = this.#padding(
      Math.max(span.south - reach, south),
      Math.min(span.north + reach, north),
      margin,
    );
    const patches: Patch[] = [];
    for (
      let shift = 360 * Math.ceil((west - span.east - padX) / 360);
      span.west - padX + shift <= east;
      shift += 360
    ) {
      const patch = {
        left: Math.max(Math.floor((span.west + shift - padX - west) * this.scaleX), 0),
        top: Math.max(Math.floor((north - span.north - padY) * this.scaleY), 0),
        right: Math.min(Math.ceil((span.east + shift + padX - west) * this.scaleX), this.width),
        bottom: Math.min(Math.ceil((north - span.south + padY) * this.scaleY), this.height),
      };
      if (patch.left < patch.right && patch.top < patch.bottom) patches.push(patch);
    }
    return patches;
  }

  /** The most degrees of latitude that so many CSS pixels of ink cover. */
  #degreesIn(pixels: number): number {
    const stretch = pixels > 0 ? (this.penField?.stretch ?? 1) : 1;
    return Math.min(pixels * stretch, Math.max(WIDEST_INK / 2, pixels)) * this.degreesPerPixel;
  }

  #padding(south: number, north: number, margin: number): [east: number, north: number] {
    const degrees = this.#degreesIn(margin);
    const aspect = this.aspectAt(Math.max(Math.abs(south), Math.abs(north)));
    return [Math.min(degrees / aspect + SOFT_EDGE / this.scaleX, 180), degrees + SOFT_EDGE / this.scaleY];
  }
}

/**
 * Gives a tile as many texels as it has pixels on screen, times `detail`. The scale moves in steps,
 * so a small change of view repaints nothing, and equal views always give equal pictures.
 */
export function layoutFor(
  { sector, altitude }: TerrainTile,
  view: SceneView,
  detail: number,
  largestSide: number,
): TileLayout {
  const [west, south, east, north] = sector;
  const [eyeLongitude, eyeLatitude] = view.eyePosition;
  // Halfway from the tile's middle to its point nearest the eye.
  const longitude = (west + east) / 4 + clamp(longitudeNear(eyeLongitude, (west + east) / 2), west, east) / 2;
  const latitude = (south + north) / 4 + clamp(eyeLatitude, south, north) / 2;
  const place: Position = altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude];
  const metresPerPixel = dashScale(view.metresPerPixel(place));
  const central = dashScale(view.metresPerPixel());

  const onGlobe = view.space.kind === 'globe';
  const mapDegree = (): number =>
    separation(view.toPoint([west, south, 0]), view.toPoint([west, north, 0])) / (north - south);
  const metresPerDegree = onGlobe ? METRES_PER_DEGREE : mapDegree();
  const degreesPerPixel = metresPerPixel / metresPerDegree;
  const aspect = onGlobe ? Math.cos(clamp(0, south, north) * RADIANS) : METRES_PER_DEGREE / metresPerDegree;
  const texelsPerDegree = (detail * Math.min(view.pixelRatio, HIGHEST_PIXEL_RATIO)) / degreesPerPixel;
  const [width, height] = [(east - west) * aspect * texelsPerDegree, (north - south) * texelsPerDegree];
  const fit = Math.min(largestSide / Math.max(width, height), 1);
  return new TileLayout({
    sector,
    width: Math.max(Math.round(width * fit), SMALLEST_SIDE),
    height: Math.max(Math.round(height * fit), SMALLEST_SIDE),
    degreesPerPixel,
    dashMetres: central * 2 ** Math.round(Math.log2(metresPerPixel / central) * 0.99),
    mapAspect: onGlobe ? undefined : aspect,
    view,
    altitude,
  });
}
