import { Watchable, type OptionsOf, type PropertiesOf } from '@westerly/core';
import {
  alphaOf,
  checkBoolean,
  checkColor,
  checkDashes,
  declareOptions,
  formatColor,
  getOptions,
  makeSpreadable,
  mixColors,
  numberIn,
  parseColor,
  setOptions,
  WIDEST_LINE,
  type BuiltInTable,
} from '@westerly/core/internal';
import { checkPattern } from './pattern.js';

/** The options of a set that no user has seen yet. */
const UNSEEN = {};

/** Call this on a set before a user can reach it. */
export function handOut(attributes: ShapeAttributes): ShapeAttributes {
  if (!Object.hasOwn(attributes, 'interiorColor')) makeSpreadable(attributes);
  return attributes;
}

/** The commonest come first: a set keeps its values only as far as the last that was given. */
const OPTIONS = {
  /** A CSS colour. Default a translucent amber. */
  interiorColor: { check: checkColor, default: '#ffb02e73' },
  /** A CSS colour. Default orange. */
  outlineColor: { check: checkColor, default: '#ff8c1a' },
  /** CSS pixels. Default 1. */
  outlineWidth: { check: numberIn(0, WIDEST_LINE), default: 1 },
  /** From 0 to 1. Multiplies the colour's own alpha. Default 1. */
  interiorOpacity: { check: numberIn(0, 1), default: 1 },
  /** Default true. */
  drawOutline: { check: checkBoolean, default: true },
  /** Default true. */
  drawInterior: { check: checkBoolean, default: true },
  /** From 0 to 1. Multiplies the colour's own alpha. Default 1. */
  outlineOpacity: { check: numberIn(0, 1), default: 1 },
  /** CSS pixels of dash, gap, dash, gap… Default none, which is a solid line. */
  outlineDashes: { check: checkDashes, default: [] },
  /** Shades walls and caps by the way that they face. It has no effect on the ground. Default false. */
  enableLighting: { check: checkBoolean, default: false },
  /** `hatch`, `crosshatch` or `dots` in the interior colour, or a `Pattern`, in place of a plain fill. Default `none`. */
  interiorPattern: { check: checkPattern, default: 'none' },
} satisfies BuiltInTable;

export interface ShapeAttributesOptions extends OptionsOf<typeof OPTIONS> {}

export interface ShapeAttributes extends PropertiesOf<typeof OPTIONS> {}

/**
 * How a shape looks. Shapes that share one set all follow its changes.
 *
 * @example
 * declare const shape: Shape, other: Shape;
 * const look = new ShapeAttributes({ interiorColor: '#e4572e80' });
 * shape.attributes = look; // shared
 * other.attributes = { ...look, outlineWidth: 3 }; // a copy
 */
export class ShapeAttributes extends Watchable {
  static {
    declareOptions(this, OPTIONS);
  }

  /** Given another set, this makes a copy. */
  constructor(options: ShapeAttributesOptions = {}) {
    super();
    if (options === UNSEEN) return;
    setOptions(this, options instanceof ShapeAttributes ? options.toOptions() : options);
    handOut(this);
  }

  toOptions(): Required<ShapeAttributesOptions> {
    return getOptions(this) as Required<ShapeAttributesOptions>;
  }
}

/**
 * A set for one shape, from plain options. Making it spreadable would take longer than the rest of loading
 * the shape's look, so that waits until `handOut` is called.
 */
export function ownAttributes(
  base?: ShapeAttributesOptions,
  options?: ShapeAttributesOptions,
): ShapeAttributes {
  const attributes = new ShapeAttributes(UNSEEN);
  if (base) setOptions(attributes, base instanceof ShapeAttributes ? base.toOptions() : base);
  if (options) setOptions(attributes, options);
  return attributes;
}

const defaultSets = new WeakMap<object, ShapeAttributes>();

/** One set for all the shapes that have these defaults. Nothing may change it. */
export function sharedDefaults(defaults: ShapeAttributesOptions | undefined): ShapeAttributes {
  let attributes = defaultSets.get(defaults ?? UNSEEN);
  if (!attributes) defaultSets.set(defaults ?? UNSEEN, (attributes = ownAttributes(defaults)));
  return attributes;
}

export function showsInterior(look: ShapeAttributes): boolean {
  if (!look.drawInterior || look.interiorOpacity === 0) return false;
  // A pattern may have colours of its own.
  return (
    alphaOf(parseColor('interiorColor', look.interiorColor)) > 0 || typeof look.interiorPattern === 'object'
  );
}

export function showsOutline({
  drawOutline,
  outlineOpacity,
  outlineColor,
  outlineWidth,
}: ShapeAttributes): boolean {
  return (
    drawOutline &&
    outlineOpacity > 0 &&
    outlineWidth > 0 &&
    alphaOf(parseColor('outlineColor', outlineColor)) > 0
  );
}

const highlights = new WeakMap<ShapeAttributes, { stateKey: number; highlight: ShapeAttributes }>();

/** The look of a highlighted shape that has no highlight attributes: paler, with a bolder white outline. */
export function automaticHighlight(normal: ShapeAttributes): ShapeAttributes {
  const known = highlights.get(normal);
  if (known?.stateKey === normal.stateKey) return known.highlight;
  const interior = parseColor('interiorColor', normal.interiorColor);
  const highlight = new ShapeAttributes({
    ...normal.toOptions(),
    interiorColor: formatColor(mixColors(interior, (interior | 0xffffff) >>> 0, 0.3)),
    drawOutline: true,
    outlineColor: 'white',
    outlineOpacity: 1,
    outlineWidth: Math.min(normal.outlineWidth + 1.5, WIDEST_LINE),
  });
  highlights.set(normal, { stateKey: normal.stateKey, highlight });
  return highlight;
}
