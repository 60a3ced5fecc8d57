import {
  RetainedRenderable,
  type DrawContext,
  type LabelStyle,
  type OptionsOf,
  type PropertiesOf,
  type ScreenPoint,
} from '@westerly/core';
import {
  checkBoolean,
  checkScreenPoint,
  checkString,
  declareOptions,
  getOptions,
  ownAccessor,
  setOptions,
  type BuiltInTable,
} from '@westerly/core/internal';
import { checkLabelLook, type LabelLook } from './label-look.js';

const DEFAULT_LOOK: LabelLook = {
  color: '#10151c',
  backgroundColor: '#ffffffd9',
  anchor: { x: 0.5, y: 1 },
  offset: { x: 0, y: -6 },
};

/** Records where a labelled path has put an annotation. That is a result of drawing, so it must not cause more. */
export let notePlacement: (annotation: ScreenAnnotation, point: ScreenPoint | undefined) => void;

const OPTIONS = {
  /** Shown as it is, never as markup. A newline starts a line. Default none. */
  text: { check: checkString, default: '' },
  /**
   * In CSS pixels. A `LabeledPath` sets it, to undefined while its label is out of sight. Without it, nothing is
   * drawn.
   */
  screenPoint: ownAccessor<ScreenPoint | undefined>(),
  /** Its font, colours and place. By default it is dark text in a white box just above its point. */
  style: { check: checkLabelLook, default: {} },
  /** Default true. */
  visible: { check: checkBoolean, default: true },
} satisfies BuiltInTable;

export interface ScreenAnnotationOptions extends OptionsOf<typeof OPTIONS> {}

export interface ScreenAnnotation extends PropertiesOf<typeof OPTIONS> {}

/**
 * A box of plain text at a point of the canvas. Add it to a layer, or give it to a `LabeledPath` to place.
 *
 * @example
 * layer.add(new ScreenAnnotation({ text: 'Draft', screenPoint: { x: 80, y: 60 } }));
 */
export class ScreenAnnotation extends RetainedRenderable implements PropertiesOf<typeof OPTIONS> {
  #screenPoint: ScreenPoint | undefined;

  static {
    declareOptions(this, OPTIONS);
    notePlacement = (annotation, point) => (annotation.#screenPoint = point);
  }

  constructor(options: ScreenAnnotationOptions = {}) {
    super();
    setOptions(this, options);
  }

  get kind(): string {
    return 'ScreenAnnotation';
  }

  get screenPoint(): ScreenPoint | undefined {
    return this.#screenPoint;
  }
  set screenPoint(value: ScreenPoint | undefined) {
    this.#screenPoint = value === undefined ? value : checkScreenPoint('screenPoint', value);
    this.changed();
  }

  toOptions(): ScreenAnnotationOptions {
    return getOptions(this);
  }

  render(dc: DrawContext): void {
    dc.watch(this);
    if (this.visible && this.#screenPoint) dc.drawLabel({ ...labelOf(this), point: this.#screenPoint });
  }
}

export function labelOf({ text, style }: ScreenAnnotation): LabelStyle {
  return { ...DEFAULT_LOOK, ...style, text };
}
