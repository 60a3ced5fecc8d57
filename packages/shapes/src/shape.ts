import { RetainedRenderable, type DrawContext, type Extent, type Globe } from '@westerly/core';
import { applyOptions, checkBoolean, checkObject, quote } from '@westerly/core/internal';
import { automaticHighlight, ShapeAttributes, type ShapeAttributesOptions } from './attributes.js';

export interface ShapeOptions {
  /** A `ShapeAttributes` is shared; a plain object makes a set for this shape alone. */
  readonly attributes?: ShapeAttributesOptions;
  readonly highlightAttributes?: ShapeAttributesOptions;
  readonly highlighted?: boolean;
  readonly visible?: boolean;
  readonly delegateOwner?: unknown;
  readonly properties?: Record<string, unknown>;
}

/** What all of Westerly's shapes have: a look, a highlighted look, visibility and the user's own data. */
export abstract class Shape extends RetainedRenderable {
  #attributes: ShapeAttributes | undefined;
  #highlightAttributes: ShapeAttributes | undefined;
  #highlighted = false;
  #visible = true;
  #delegateOwner: unknown;
  #properties: Record<string, unknown> | undefined;

  /** Reads only the options above, and leaves the others to the subclass. */
  constructor(options: ShapeOptions = {}) {
    super();
    const { attributes, highlightAttributes, highlighted, visible, delegateOwner, properties } = checkObject(
      'options',
      options,
    );
    if (attributes !== undefined) this.attributes = attributes;
    if (highlightAttributes !== undefined) this.highlightAttributes = highlightAttributes;
    if (highlighted !== undefined) this.highlighted = highlighted;
    if (visible !== undefined) this.visible = visible;
    if (properties !== undefined) this.properties = properties;
    this.#delegateOwner = delegateOwner;
  }

  /** The name under which editors and file formats know the shape. A subclass keeps its parent's. */
  get kind(): string {
    return 'Shape';
  }

  /** Assigning a plain object starts again from this kind's defaults; assigning a `ShapeAttributes` shares it. */
  get attributes(): ShapeAttributes {
    return (this.#attributes ??= new ShapeAttributes(this.defaultAttributes));
  }
  set attributes(value: ShapeAttributesOptions) {
    this.#attributes = toAttributes('attributes', value, this.defaultAttributes);
    this.changed();
  }

  /** A plain object is completed from `attributes` as they are then. Undefined gives an automatic highlight. */
  get highlightAttributes(): ShapeAttributes | undefined {
    return this.#highlightAttributes;
  }
  set highlightAttributes(value: ShapeAttributesOptions | undefined) {
    this.#highlightAttributes =
      value === undefined ? value : toAttributes('highlightAttributes', value, this.attributes);
    this.changed();
  }

  get highlighted(): boolean {
    return this.#highlighted;
  }
  set highlighted(value: boolean) {
    if (checkBoolean('highlighted', value) === this.#highlighted) return;
    this.#highlighted = value;
    this.changed();
  }

  /** The attributes that it is drawn with now. */
  get activeAttributes(): ShapeAttributes {
    return this.#highlighted
      ? (this.#highlightAttributes ?? automaticHighlight(this.attributes))
      : this.attributes;
  }

  get visible(): boolean {
    return this.#visible;
  }
  set visible(value: boolean) {
    if (checkBoolean('visible', value) === this.#visible) return;
    this.#visible = value;
    this.changed();
  }

  /** Picks report this in place of the shape. */
  get delegateOwner(): unknown {
    return this.#delegateOwner;
  }
  set delegateOwner(value: unknown) {
    this.#delegateOwner = value;
    this.changed();
  }

  /** The user's own data. Westerly never reads it, except to save or export it. */
  get properties(): Record<string, unknown> {
    return (this.#properties ??= {});
  }
  set properties(value: Record<string, unknown>) {
    this.#properties = checkObject('properties', value);
  }

  /** Also goes up when the attributes in use change. */
  override get stateKey(): number {
    return Math.max(super.stateKey, this.#drawnFrom.stateKey);
  }

  /** Undefined for a shape with no positions. Without a globe, the ground is the ellipsoid. */
  abstract getExtent(globe?: Globe): Extent | undefined;

  /** The options that would construct an equal shape. Attributes and properties are copied one level deep. */
  toOptions(): ShapeOptions {
    return {
      attributes: this.attributes.toOptions(),
      highlightAttributes: this.#highlightAttributes?.toOptions(),
      highlighted: this.#highlighted,
      visible: this.#visible,
      delegateOwner: this.#delegateOwner,
      properties: { ...this.#properties },
    };
  }

  /** An equal shape, in no layer. */
  clone(): this {
    return new (this.constructor as new (options: ShapeOptions) => this)(this.toOptions());
  }

  /** How this kind's look differs from a new `ShapeAttributes`. It is read during construction. */
  protected get defaultAttributes(): ShapeAttributesOptions | undefined {
    return undefined;
  }

  /** Has `dc` follow this shape and its attributes, and returns whether there is anything to draw. */
  protected beginDrawing(dc: DrawContext): boolean {
    dc.watch(this);
    if (this.#visible) dc.watch(this.#drawnFrom);
    return this.#visible;
  }

  get #drawnFrom(): ShapeAttributes {
    return (this.#highlighted && this.#highlightAttributes) || this.attributes;
  }
}

function toAttributes(
  name: string,
  value: ShapeAttributesOptions,
  base: ShapeAttributesOptions | undefined,
): ShapeAttributes {
  if (value instanceof ShapeAttributes) return value;
  const attributes = new ShapeAttributes(base);
  applyOptions(attributes, checkObject(name, value));
  return attributes;
}

const SHAPE_OPTIONS = [
  'attributes',
  'highlightAttributes',
  'highlighted',
  'visible',
  'delegateOwner',
  'properties',
];

/** For a concrete shape's constructor: sets, through their properties, the options that `Shape` did not read. */
export function applyShapeOptions(shape: Shape, options: object): void {
  for (const key in options) {
    const value = (options as Record<string, unknown>)[key];
    if (value === undefined || SHAPE_OPTIONS.includes(key)) continue;
    if (!(key in shape)) throw new TypeError(`${shape.kind} has no option ${quote(key)}`);
    (shape as unknown as Record<string, unknown>)[key] = value;
  }
}
