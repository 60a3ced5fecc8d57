import type { Position } from '@westerly/core';
import { clamp, LARGEST_POINT, wrapLongitude } from '@westerly/core/internal';
import {
  CappedCylinder,
  Curtain,
  Path,
  Placemark,
  Polygon,
  PolygonAirspace,
  SurfaceImage,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfacePolyline,
  type Shape,
  type ShapeOptions,
} from '@westerly/shapes';
import type { AirspaceGeometry, EmbeddedImage, Feature, Geometry, LineGeometry } from '../feature.js';
import type { OverlayGeometry, PointGeometry, PolygonGeometry, Properties } from '../feature.js';
import { messageOf, type FeatureReporter } from '../read/problems.js';
import { defined } from '../read/records.js';
import { toDataUrl } from '../text/base64.js';
import { DOT_SIZE, extrudedMarkerLook, ICON_SIZE, LABEL_SIZE, LOOKS, type Role } from './looks.js';
import { propertiesOf, withPointLists } from './properties.js';

/** Degrees. A chord this long sags about half a metre below the curve. */
const SHORT_EDGE = 0.05;

export function hasLongEdge(positions: readonly Position[]): boolean {
  return positions.some((to, i) => {
    const from = positions[Math.max(i - 1, 0)];
    return Math.max(Math.abs(wrapLongitude(to[0] - from[0])), Math.abs(to[1] - from[1])) > SHORT_EDGE;
  });
}

/** The feature in hand. Its parts share their properties, and those of one role share their attributes. */
interface Source {
  readonly feature: Feature;
  readonly properties: Properties;
  readonly reporter: FeatureReporter;
  readonly firsts: Partial<Record<Role, Shape>>;
}

function isDraped(geometry: Geometry): geometry is PolygonGeometry {
  return geometry.kind === 'polygon' && geometry.altitudeMode === 'clampToGround';
}

/** Turns features into shapes as they are read, so that the features need not all be held. */
export class ShapeMaker {
  readonly #labels: boolean;
  readonly #shapes: Shape[] = [];
  readonly #overlays: { shape: Shape; drawOrder: number }[] = [];
  readonly #urls = new WeakMap<Uint8Array, string>();

  readonly #makers: {
    [K in Geometry['kind']]: (part: Extract<Geometry, { kind: K }>, source: Source) => void;
  } = {
    point: (part, source) => this.#addPoint(part, source),
    line: (part, source) => this.#addLine(part, source),
    polygon: (part, source) => this.#addPolygon(part, source),
    airspace: (part, source) => this.#addAirspace(part, source),
    overlay: (part, source) => this.#addOverlay(part, source),
  };

  constructor(labels: boolean) {
    this.#labels = labels;
  }

  /** In the file's order, but with images first, so that they cover no lines. */
  get shapes(): Shape[] {
    const images = this.#overlays.toSorted((a, b) => a.drawOrder - b.drawOrder).map(({ shape }) => shape);
    return images.concat(this.#shapes);
  }

  add(feature: Feature, reporter: FeatureReporter): void {
    const source: Source = { feature, properties: propertiesOf(feature), reporter, firsts: {} };
    const draped = feature.geometries.filter(isDraped);
    const joined = draped.length > 1 && draped.every(({ pathType }) => pathType === draped[0].pathType);
    for (const part of feature.geometries) {
      try {
        if (!joined || !isDraped(part)) this.#makers[part.kind](part as never, source);
        else if (part === draped[0]) {
          const polygons = draped.map(({ boundaries }) => boundaries);
          this.#add('area', source, SurfaceMultiPolygon, { polygons, pathType: part.pathType });
        }
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        reporter.skip(`its ${part.kind}`, messageOf(error));
      }
    }
  }

  #add<Options extends ShapeOptions>(
    role: Role,
    { feature, properties, firsts }: Source,
    Kind: new (options?: Options) => Shape,
    options: NoInfer<Options>,
  ): void {
    const { style = {}, highlightStyle, visible } = feature;
    const first = firsts[role];
    const shape = new Kind({
      attributes: first?.attributes ?? LOOKS[role](style, properties),
      highlightAttributes:
        first?.highlightAttributes ?? (highlightStyle && LOOKS[role](highlightStyle, properties)),
      visible,
      properties,
      ...options,
    });
    firsts[role] ??= shape;
    this.#shapes.push(shape);
  }

  #addPoint({ position, altitudeMode, extrude }: PointGeometry, source: Source): void {
    const style = source.feature.style ?? {};
    const { icon, iconAnchor, markerColor, markerScale, markerHeading, labelColor, labelScale = 1 } = style;
    const size = (icon ? ICON_SIZE : DOT_SIZE) * (markerScale ?? 1);
    const font = `600 ${clamp(Math.round(LABEL_SIZE * labelScale), 1, 200)}px system-ui, sans-serif`;
    const styled = labelColor !== undefined || labelScale !== 1;
    this.#add('marker', source, Placemark, {
      position,
      altitudeMode,
      extrude,
      ...(extrude && !source.firsts.marker && { attributes: extrudedMarkerLook(style) }),
      icon: icon && this.#urlOf(icon),
      iconAnchor: icon && iconAnchor,
      iconColor: icon && markerColor,
      // Viewers keep an icon upright at a heading of 0, which is the default. Files write north as 360.
      heading: markerHeading ? markerHeading % 360 : undefined,
      size: icon || markerScale !== undefined ? Math.min(size, LARGEST_POINT) : undefined,
      // A feature of many points is named once.
      label: this.#labels && labelScale > 0 && !source.firsts.marker ? source.feature.name : undefined,
      labelStyle: styled
        ? defined({ color: labelColor, font: labelScale === 1 ? undefined : font })
        : undefined,
    });
  }

  #addLine(line: LineGeometry, source: Source): void {
    const { positions, pathType, altitudeMode, extrude } = line;
    const properties = withPointLists(source.properties, line);
    if (altitudeMode === 'clampToGround')
      return this.#add('line', source, SurfacePolyline, { positions, pathType, properties });
    const long = hasLongEdge(positions);
    this.#add('line', source, Path, {
      ...{ positions, pathType, altitudeMode, extrude, properties },
      // A linear path is otherwise straight through space, where the file means straight on the map.
      followTerrain: long && pathType === 'linear',
      numSubsegments: long ? undefined : 1,
      drawVerticals: false,
    });
  }

  #addPolygon({ boundaries, pathType, altitudeMode, extrude }: PolygonGeometry, source: Source): void {
    if (altitudeMode === 'clampToGround') this.#add('area', source, SurfacePolygon, { boundaries, pathType });
    else this.#add('area', source, Polygon, { boundaries, pathType, altitudeMode, extrude });
  }

  #addAirspace({ footprint, floor, ceiling }: AirspaceGeometry, source: Source): void {
    const levels = {
      lowerAltitude: floor.altitude,
      upperAltitude: ceiling.altitude,
      lowerTerrainConforming: floor.altitudeMode === 'relativeToGround',
      upperTerrainConforming: ceiling.altitudeMode === 'relativeToGround',
    };
    if (footprint.kind === 'circle') {
      const { center, radius: outerRadius } = footprint;
      this.#add('airspace', source, CappedCylinder, { ...levels, center, outerRadius });
    } else if (footprint.kind === 'ring')
      this.#add('airspace', source, PolygonAirspace, { ...levels, boundaries: [footprint.positions] });
    else this.#add('airspace', source, Curtain, { ...levels, positions: footprint.positions });
  }

  #addOverlay(
    { image, sector, mesh, corners, opacity, smoothing, drawOrder }: OverlayGeometry,
    source: Source,
  ): void {
    const bent = mesh ? { mesh } : { corners };
    const shape = new SurfaceImage({
      ...(sector ? { sector } : bent),
      image: this.#urlOf(image),
      opacity,
      smoothing,
      visible: source.feature.visible,
      properties: source.properties,
    });
    this.#overlays.push({ shape, drawOrder });
  }

  /** A `data:` URL needs no DOM, is never revoked, and can be saved. */
  #urlOf({ bytes, mediaType }: EmbeddedImage): string {
    const url = this.#urls.get(bytes) ?? toDataUrl(bytes, mediaType);
    this.#urls.set(bytes, url);
    return url;
  }
}
