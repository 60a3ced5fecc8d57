import type { PickedObject, Position, Renderable, RenderableLayer, WorldWindow } from '@westerly/core';
import { carryBetween, checkPosition, heightOf, sectorCenter, wrongType } from '@westerly/core/internal';
import type { FeatureLayer, Placemark, Shape, SurfaceShape } from '@westerly/shapes';

/** What a popup is tied to: a position, a shape, or the point of an object that a pick found. */
export type PopupAnchor = Position | Shape | PickedObject;

/** What a shape, or a picked object of any other kind, may have. */
type Anchorable = Partial<
  Pick<Shape, 'visible' | 'stateKey' | 'getExtent'> &
    Pick<SurfaceShape, 'labelPosition' | 'referencePosition'> &
    Pick<Placemark, 'position' | 'altitudeMode'>
>;

export function checkAnchor(name: string, value: unknown): void {
  if (Array.isArray(value)) return void checkPosition(name, value);
  const { getExtent, layer } = Object(value) as Partial<Shape & PickedObject>;
  if (!getExtent && !layer) throw wrongType(name, 'a position, a shape or a picked object', value);
}

/** Surface shapes have a place for a label, and no altitude mode. */
function isDraped(shape: Anchorable): boolean {
  return shape.altitudeMode ? shape.altitudeMode === 'clampToGround' : 'labelPosition' in shape;
}

/** Where a popup stands on a shape: inside an area, halfway along a line, on top of a volume. */
function placeOn(shape: Anchorable, wwd: WorldWindow): Position | undefined {
  const { altitudeMode, referencePosition } = shape;
  if (altitudeMode && referencePosition) {
    const [longitude, latitude, altitude] = referencePosition;
    if (altitude === undefined || isDraped(shape)) return [longitude, latitude];
    return [longitude, latitude, heightOf(referencePosition, altitudeMode, wwd.globe)];
  }
  const { labelPosition } = shape;
  if (labelPosition) return [labelPosition[0], labelPosition[1]];
  const extent = shape.getExtent?.(wwd.globe);
  if (!extent) return undefined;
  const [longitude, latitude] = referencePosition ?? sectorCenter(extent.sector);
  return referencePosition?.[2] === undefined
    ? [longitude, latitude]
    : [longitude, latitude, extent.maxAltitude];
}

/** Follows what a popup is tied to. */
export class Anchor {
  readonly #wwd: WorldWindow;
  readonly #object: Anchorable;
  /** The layer that it was picked in, or found in. */
  readonly #layer: RenderableLayer | undefined;
  /** Not so of a streamed feature, or of a shape that another draws. */
  readonly #isMember: boolean;
  /** The position that was given or picked, and where its shape was then. */
  readonly #point: Position | undefined;
  readonly #origin: Position | undefined;
  #last: { readonly stateKey: number | undefined; readonly position: Position | undefined } | undefined;

  constructor(wwd: WorldWindow, anchor: PopupAnchor) {
    const picked = 'layer' in anchor && 'object' in anchor ? anchor : undefined;
    const point = Array.isArray(anchor) ? checkPosition('anchor', anchor) : picked?.position;
    const object = Object(picked ? picked.object : anchor) as Anchorable & Renderable;
    const holder = [...wwd.layers].find((layer) => layer.has(object));
    this.#wwd = wwd;
    this.#object = object;
    this.#layer = picked?.layer.has(object) ? picked.layer : (holder ?? picked?.layer);
    this.#isMember = holder !== undefined;
    // A placemark is pointed at by its middle, wherever its icon or its label was hit.
    this.#point = object.position && object.altitudeMode ? undefined : point;
    this.#origin = object.referencePosition;
  }

  get layer(): RenderableLayer | undefined {
    return this.#layer;
  }

  /** Whether the shape has left its layer, or the layer the window. */
  get isGone(): boolean {
    const layer = this.#layer;
    if (!layer) return false;
    return !this.#wwd.layers.has(layer) || (this.#isMember && !layer.has(this.#object as Renderable));
  }

  get isHidden(): boolean {
    if (this.#object.visible === false || this.#layer?.enabled === false) return true;
    const { filter } = (this.#layer ?? {}) as Partial<FeatureLayer>;
    return this.#isMember && typeof filter === 'function' && !filter(this.#object as Shape);
  }

  /** Kept until the shape changes, since a large polygon's takes long to find. */
  get position(): Position | undefined {
    const { stateKey, altitudeMode } = this.#object;
    const dependsOnGround = altitudeMode === 'relativeToGround';
    if (!this.#last || this.#last.stateKey !== stateKey || dependsOnGround)
      this.#last = { stateKey, position: this.#locate() };
    return this.#last.position;
  }

  #locate(): Position | undefined {
    if (!this.#point) return placeOn(this.#object, this.#wwd);
    const from = this.#origin;
    const to = this.#object.referencePosition;
    if (!from || !to) return this.#point;
    const [longitude, latitude, altitude] = carryBetween(from, to)(this.#point);
    if (altitude === undefined || isDraped(this.#object)) return [longitude, latitude];
    const rise = (to[2] ?? 0) - (from[2] ?? 0);
    return [longitude, latitude, altitude + rise];
  }
}
