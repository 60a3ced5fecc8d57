import type { DrawContext, Invalidation, OptionsOf, Position, PropertiesOf, Sector } from '@westerly/core';
import {
  carryBetween,
  checkBoolean,
  checkInteger,
  checkObject,
  checkPosition,
  checkPositions,
  checkSector,
  declareOptions,
  numberIn,
  OPTION_CHANGED,
  outOfRange,
  ownAccessor,
  PICK_SURFACE,
  sectorCenter,
  sectorFromSpan,
  setOptions,
  type BuiltInTable,
  type SurfaceHit,
  type SurfaceQuery,
} from '@westerly/core/internal';
import type { ShapeAttributesOptions } from '../attributes.js';
import { checkImageSource, ImageHandle, type LoadedImage } from '../image-source.js';
import { centerOf } from '../movable.js';
import type { Outline } from './outline/outline.js';
import { pickByPainting } from './pick-by-painting.js';
import { placeInSector, placeOnMesh, rimIndices, type ImagePlacement } from './raster/image-placement.js';
import { ImagePoint, ImagePyramid } from './raster/image-pyramid.js';
import { blocksUnder, resample } from './raster/resample.js';
import { VectorImage } from './raster/vector-image.js';
import { moveSector } from './sector-geometry.js';
import {
  GEODESICS,
  OUTLINES,
  outlinesOf,
  RESHAPED,
  SurfaceShape,
  type SurfaceShapeOptions,
} from './surface-shape.js';
import type { SurfaceTileDrawContext } from './tile-draw-context.js';
import { SLOW_TO_PAINT } from './tiles/backdrops.js';
import type { TilePainter } from './tiles/tile-painter.js';

/** An even grid of vertices over an image, and where on the ground each one goes. */
export interface SurfaceImageMesh {
  /** Vertices in each row: at least 2. */
  readonly columns: number;
  /** Vertices in each column: at least 2. */
  readonly rows: number;
  /** Row by row from the image's top left. */
  readonly positions: readonly Position[];
}

type Place = Pick<SurfaceImageOptions, 'sector' | 'corners' | 'mesh'>;

type Pixels = ImagePyramid | VectorImage;

/** Images loaded from an address never change, so all the shapes that show one share its pixels. */
const sharedPixels = new WeakMap<LoadedImage, Pixels>();

function pixelsOf(image: LoadedImage): Pixels {
  const pyramid = ImagePyramid.of(image);
  return ('naturalWidth' in image && VectorImage.of(image, pyramid)) || pyramid;
}

function checkMesh(value: SurfaceImageMesh): SurfaceImageMesh {
  const columns = checkInteger('mesh.columns', checkObject('mesh', value).columns, 2);
  const rows = checkInteger('mesh.rows', value.rows, 2);
  const positions = checkPositions('mesh.positions', value.positions);
  if (positions.length !== columns * rows)
    throw outOfRange('mesh.positions.length', `columns × rows, which is ${columns * rows}`, positions.length);
  return Object.freeze({ columns, rows, positions });
}

function checkCorners(value: unknown): readonly Position[] {
  const corners = checkPositions('corners', value);
  if (corners.length !== 4) throw outOfRange('corners', 'four positions', value);
  return corners;
}

export let placementOf: (image: SurfaceImage) => ImagePlacement | undefined;

const OPTIONS = {
  /** A URL, an image or a canvas. A canvas is read once: assign it again after drawing on it. Default none. */
  image: { check: checkImageSource, invalidates: 'look' },
  /** Spreads the image evenly in longitude and latitude, with north at its top. Default none. */
  sector: ownAccessor<Sector | undefined>(),
  /**
   * Where the image's lower left, lower right, upper right and upper left go. It is bilinear between them. Default
   * none.
   */
  corners: ownAccessor<readonly Position[] | undefined>(),
  /** Bends the image. Each cell of the grid is bilinear. Default none. */
  mesh: ownAccessor<SurfaceImageMesh | undefined>(),
  /** From 0 to 1. Multiplies the image's own alpha. Default 1. */
  opacity: { check: numberIn(0, 1), default: 1, invalidates: 'look' },
  /** Whether enlarged pixels blend into one another. Off, they stay squares, as classes should. Default true. */
  smoothing: { check: checkBoolean, default: true, invalidates: 'look' },
} satisfies BuiltInTable;

export interface SurfaceImageOptions extends SurfaceShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface SurfaceImage extends PropertiesOf<typeof OPTIONS> {}

/**
 * A picture on the ground, placed by `sector`, `corners` or `mesh`. Setting one of those clears the others.
 *
 * @example
 * layer.add(new SurfaceImage({ image: 'chart.png', sector: [177, -19, -178, -15], opacity: 0.8 }));
 */
export class SurfaceImage extends SurfaceShape implements PropertiesOf<typeof OPTIONS> {
  #handle: ImageHandle | undefined;
  #pixels: Pixels | undefined;
  #place: Place = {};
  #cachedPlacement: ImagePlacement | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: SurfaceImageOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'SurfaceImage';
  }

  get sector(): Sector | undefined {
    return this.#place.sector;
  }
  set sector(value: Sector | undefined) {
    this.#setPlace('sector', value, (sector) => checkSector('sector', sector));
  }

  get corners(): readonly Position[] | undefined {
    return this.#place.corners;
  }
  set corners(value: readonly Position[] | undefined) {
    this.#setPlace('corners', value, checkCorners);
  }

  get mesh(): SurfaceImageMesh | undefined {
    return this.#place.mesh;
  }
  set mesh(value: SurfaceImageMesh | undefined) {
    this.#setPlace('mesh', value, checkMesh);
  }

  /** The centre of the sector, of the corners or of the rim of the mesh. */
  override get referencePosition(): Position | undefined {
    const { sector, corners = [], mesh } = this.#place;
    if (sector) return sectorCenter(sector);
    return centerOf(
      mesh ? rimIndices(mesh.columns, mesh.rows).map((index) => mesh.positions[index]) : corners,
    );
  }

  /** A sector stays a sector, and moves as a `SurfaceSector` does. */
  override moveTo(position: Position): void {
    const [from, to] = [this.referencePosition, checkPosition('position', position)];
    if (!from) return;
    const { sector, corners, mesh } = this.#place;
    if (sector) this.sector = moveSector(sector, to);
    if (corners) this.corners = corners.map(carryBetween(from, to));
    if (mesh) this.mesh = { ...mesh, positions: mesh.positions.map(carryBetween(from, to)) };
  }

  /** Whether the image covers a position, even with a clear pixel. */
  override contains(position: Position): boolean {
    const [longitude, latitude] = checkPosition('position', position);
    return this.#placement?.locate(longitude, latitude, new ImagePoint()) ?? false;
  }

  override getArea(): number {
    return this.#placement?.getArea() ?? 0;
  }

  override getPerimeter(): number {
    return this.#placement?.getPerimeter() ?? 0;
  }

  override getSectors(): readonly Sector[] {
    const span = this.#placement?.span;
    if (!span) return [];
    // A single cell lies within its rim, which bounds it more tightly beside a pole.
    return this.#place.corners
      ? super.getSectors()
      : [sectorFromSpan(span.west, span.south, span.east, span.north)];
  }

  override toOptions(): SurfaceImageOptions {
    const options: SurfaceImageOptions = super.toOptions();
    // An edit keeps to the options that are here, so the two ways of placing that are not in use are left out.
    for (const key of ['sector', 'corners', 'mesh'] as const)
      if (options[key] === undefined) Reflect.deleteProperty(options, key);
    return options;
  }

  override preRender(dc: DrawContext): void {
    if (!this.beginDrawing(dc)) return;
    if (this.image) this.#handle ??= new ImageHandle(this.image);
    const image = this.#pixels ? undefined : this.#handle?.request(dc);
    if (image) {
      const shared = typeof this.image === 'string';
      this.#pixels = (shared && sharedPixels.get(image)) || pixelsOf(image);
      if (shared) sharedPixels.set(image, this.#pixels);
    }
    if (this.#pixels) super.preRender(dc);
  }

  override [OPTION_CHANGED](invalidates: Invalidation, name?: string): void {
    if (name === 'image') this.#handle = this.#pixels = undefined;
    super[OPTION_CHANGED](invalidates, name);
  }

  /** Clear pixels let a pick through to what is beneath. */
  override [PICK_SURFACE](query: SurfaceQuery): SurfaceHit | undefined {
    return pickByPainting(query, (painter) => {
      this.#paint(painter);
      painter.endObject();
    });
  }

  protected override get defaultAttributes(): ShapeAttributesOptions {
    return { drawOutline: false };
  }

  /** Each texel is looked up in the image. */
  protected get [SLOW_TO_PAINT](): true {
    return true;
  }

  protected override drawGeographic(_dc: DrawContext, sdc: SurfaceTileDrawContext): void {
    this.#paint(sdc as TilePainter);
  }

  #paint(painter: TilePainter): void {
    const [placement, pixels] = [this.#placement, this.#pixels];
    if (!placement || !pixels) return;
    const [texelWidth, texelHeight] = [1 / painter.layout.scaleX, 1 / painter.layout.scaleY];
    const point = new ImagePoint();
    const { smoothing } = this;
    const shade = (longitude: number, latitude: number): number => {
      if (!placement.locate(longitude, latitude, point)) return 0;
      point.uAcross *= texelWidth;
      point.vAcross *= texelWidth;
      point.uDown *= texelHeight;
      point.vDown *= texelHeight;
      return pixels.colorAt(point, smoothing);
    };
    painter.canvas.globalAlpha *= this.opacity;
    // A sector's edges run along the texels. Left hard, they meet those of the next image with no seam.
    for (const block of blocksUnder(painter, placement.span))
      resample(painter, block, shade, !this.#place.sector);
    painter.drawOutlines(outlinesOf(this), this.activeAttributes, false);
  }

  protected override [OUTLINES](): Outline[] {
    return this.#placement ? [this.#placement.toOutline()] : [];
  }

  protected override [GEODESICS](tolerance: number): Position[][] {
    return this.#placement ? [this.#placement.toGeodesics(tolerance)] : [];
  }

  get #placement(): ImagePlacement | undefined {
    const { sector, corners, mesh } = this.#place;
    if (sector) this.#cachedPlacement ??= placeInSector(sector);
    if (corners) this.#cachedPlacement ??= placeOnMesh(2, [corners[3], corners[2], corners[0], corners[1]]);
    if (mesh) this.#cachedPlacement ??= placeOnMesh(mesh.columns, mesh.positions);
    return this.#cachedPlacement;
  }

  #setPlace<Key extends keyof Place>(
    key: Key,
    value: Place[Key],
    check: (value: NonNullable<Place[Key]>) => Place[Key],
  ): void {
    if (value === undefined && !this.#place[key]) return;
    this.#place = value === undefined ? {} : { [key]: check(value as NonNullable<Place[Key]>) };
    this.#cachedPlacement = undefined;
    this[RESHAPED]();
    // The picture shifts inside the rim too, so comparing rims would not tell what to repaint.
    this.changed();
  }

  static {
    placementOf = (image) => image.#placement;
  }
}
