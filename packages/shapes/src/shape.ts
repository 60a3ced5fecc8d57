import {
  RetainedRenderable,
  type DrawContext,
  type Extent,
  type Globe,
  type OptionsOf,
  type PropertiesOf,
  type Watchable,
} from '@westerly/core';
import {
  accessorOf,
  checkBoolean,
  checkObject,
  construct,
  declarationOf,
  declareOptions,
  getOptions,
  OPTION_CHANGED,
  ownAccessor,
  setOptions,
  WATCHED_PARTS,
  type BuiltInTable,
} from '@westerly/core/internal';
import {
  automaticHighlight,
  handOut,
  ownAttributes,
  ShapeAttributes,
  sharedDefaults,
  type ShapeAttributesOptions,
} from './attributes.js';
import { stylerOf } from './styling.js';

const plainCopy = (attributes: ShapeAttributesOptions | undefined): ShapeAttributesOptions =>
  (attributes as ShapeAttributes).toOptions();

const OPTIONS = {
  /** A `ShapeAttributes` is shared. A plain object makes a set for this shape alone, from this kind's defaults. */
  attributes: ownAccessor<ShapeAttributesOptions>({ copy: plainCopy }),
  /** A plain object is completed from `attributes` as they are then. By default the highlight is automatic. */
  highlightAttributes: ownAccessor<ShapeAttributesOptions | undefined>({ copy: plainCopy, last: true }),
  /** Draws it with `highlightAttributes`. Default false. */
  highlighted: { check: checkBoolean, default: false, invalidates: 'look' },
  /** A shape that is not visible is not picked either. Default true. */
  visible: { check: checkBoolean, default: true, invalidates: 'look' },
  /** Picks report this in place of the shape. Default none. */
  delegateOwner: { check: (_name, value) => value, invalidates: 'look' },
  /**
   * The user's own data, which is saved and exported. Assigning it is a `change`; writing into it is not. By
   * default it is empty.
   */
  properties: ownAccessor<Record<string, unknown>>({ copy: (properties) => ({ ...properties }) }),
} satisfies BuiltInTable;

export interface ShapeOptions extends OptionsOf<typeof OPTIONS> {}

export interface Shape extends PropertiesOf<typeof OPTIONS> {}

/** A shape's `activeAttributes`, for drawing, which never spreads them and so skips `handOut`. */
export let lookOf: (shape: Shape) => ShapeAttributes;

/**
 * What all of Westerly's shapes have: a look, a highlighted look, visibility and the user's own data.
 * A subclass adds options with `defineOptions`.
 *
 * @example
 * wwd.on('click', ({ topObject }) => {
 *   if (topObject instanceof Shape) topObject.highlighted = true;
 * });
 */
export abstract class Shape extends RetainedRenderable implements PropertiesOf<typeof OPTIONS> {
  #attributes: ShapeAttributes | undefined;
  /** Whether a styled layer has drawn it from its kind's shared defaults, because it had no attributes yet. */
  #drawnFromDefaults = false;
  #highlightAttributes: ShapeAttributes | undefined;
  #properties: Record<string, unknown> | undefined;

  static {
    declareOptions(this, OPTIONS);
    lookOf = (shape) => {
      if (shape.highlighted || overridesLook(shape)) return shape.activeAttributes;
      return stylerOf(shape)?.attributesOver(shape, shape.#ownOrDefaults) ?? shape.#normalAttributes;
    };
  }

  constructor(options?: ShapeOptions) {
    super();
    setBaseOptions(this, options, Shape);
  }

  /** The name under which editors and file formats know the shape. A subclass keeps its parent's. */
  get kind(): string {
    return 'Shape';
  }

  get attributes(): ShapeAttributes {
    return handOut(this.#normalAttributes);
  }
  set attributes(value: ShapeAttributesOptions) {
    this.#attributes =
      value instanceof ShapeAttributes
        ? value
        : ownAttributes(this.defaultAttributes, checkObject('attributes', value));
    this.changed();
  }

  get highlightAttributes(): ShapeAttributes | undefined {
    return this.#highlightAttributes && handOut(this.#highlightAttributes);
  }
  set highlightAttributes(value: ShapeAttributesOptions | undefined) {
    this.#highlightAttributes =
      value === undefined || value instanceof ShapeAttributes
        ? value
        : ownAttributes(this.#plainLook, checkObject('highlightAttributes', value));
    this.changed();
  }

  /** The attributes that it is drawn with now. While a `FeatureLayer` is drawing it, they include the layer's style. */
  get activeAttributes(): ShapeAttributes {
    const styler = stylerOf(this);
    const own = styler ? this.#plainLook : this.attributes;
    const highlight = this.highlighted ? this.highlightAttributes : undefined;
    if (highlight) return styler?.highlightOver(this, own, highlight) ?? highlight;
    const normal = styler ? handOut(styler.attributesOver(this, own)) : own;
    return this.highlighted ? automaticHighlight(normal) : normal;
  }

  get properties(): Record<string, unknown> {
    return (this.#properties ??= {});
  }
  set properties(value: Record<string, unknown>) {
    this.#properties = checkObject('properties', value);
    this[OPTION_CHANGED]('nothing');
  }

  /** Also goes up when the attributes in use change. */
  override get stateKey(): number {
    return Math.max(this.#drawnFrom.stateKey, super.stateKey);
  }

  /** Undefined for a shape with no positions. Without a globe, the ground is the ellipsoid. */
  abstract getExtent(globe?: Globe): Extent | undefined;

  /** The options that would construct an equal shape. Attributes and properties are copied one level deep. */
  toOptions(): ShapeOptions {
    return getOptions(this);
  }

  /** An equal shape, in no layer. */
  clone(): this {
    return construct(this.constructor as new (options: ShapeOptions) => this, this.toOptions());
  }

  override [WATCHED_PARTS](): readonly Watchable[] {
    const own = overridesLook(this) ? this.attributes : this.#normalAttributes;
    return this.#highlightAttributes ? [own, this.#highlightAttributes] : [own];
  }

  /** How this kind's look differs from a new `ShapeAttributes`. It is read during construction. */
  protected get defaultAttributes(): ShapeAttributesOptions | undefined {
    return undefined;
  }

  /** Has `dc` follow this shape and its attributes, and returns whether there is anything to draw. */
  protected beginDrawing(dc: DrawContext): boolean {
    const { visible } = this;
    dc.watch(this);
    const look = visible ? this.#drawnFrom : undefined;
    // Shared defaults never change.
    if (look && (this.#attributes || look !== sharedDefaults(this.defaultAttributes))) dc.watch(look);
    return visible;
  }

  get #normalAttributes(): ShapeAttributes {
    if (this.#attributes) return this.#attributes;
    this.#attributes = ownAttributes(this.defaultAttributes);
    // Windows must start to watch the new set.
    if (this.#drawnFromDefaults) this.changed();
    return this.#attributes;
  }

  /** In a styled layer, a shape that was given no attributes takes no memory for them until they are read. */
  get #ownOrDefaults(): ShapeAttributes {
    if (this.#attributes || !stylerOf(this)) return this.#normalAttributes;
    this.#drawnFromDefaults = true;
    return sharedDefaults(this.defaultAttributes);
  }

  /** `attributes`, without `handOut`. */
  get #plainLook(): ShapeAttributes {
    return overridesLook(this) ? this.attributes : this.#ownOrDefaults;
  }

  get #drawnFrom(): ShapeAttributes {
    return (this.highlighted && this.#highlightAttributes) || this.#plainLook;
  }
}

/** By class. The last answer is kept apart, because shapes of one class come in long runs. */
const overriding = new WeakMap<object, boolean>();
let last: { readonly kind: object; readonly overrides: boolean } | undefined;

/** Whether a subclass has its own way to the attributes, which drawing must then take. */
function overridesLook(shape: Shape): boolean {
  const kind = shape.constructor;
  if (last?.kind === kind) return last.overrides;
  const overrides =
    overriding.get(kind) ??
    ['attributes', 'activeAttributes'].some(
      (name) => accessorOf(shape, name)?.get !== accessorOf(Shape.prototype, name)?.get,
    );
  overriding.set(kind, overrides);
  last = { kind, overrides };
  return overrides;
}

/**
 * For the constructor of an abstract class. Westerly's subclasses give it no options, and set them all once
 * their own fields exist. A user's subclass that declares none may be reading the others by itself.
 */
export function setBaseOptions(shape: Shape, options: object | undefined, base: { prototype: Shape }): void {
  if (options === undefined) return;
  const declaresOwn = declarationOf(shape) !== declarationOf(base.prototype);
  setOptions(shape, options, !declaresOwn);
}

/** A shape's `kind`, and then those that its class's parents give it. */
export function kindsOf(shape: Shape): string[] {
  const kinds = new Set([shape.kind]);
  for (
    let parent: object = shape;
    parent !== Shape.prototype;
    parent = Object.getPrototypeOf(parent) as object
  )
    kinds.add(Reflect.get(parent, 'kind', shape) as string);
  return [...kinds];
}
