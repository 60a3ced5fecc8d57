import { RetainedRenderable, type DrawContext, type LabelStyle, type ScreenPoint } from '@westerly/core';
import { applyOptions, checkBoolean, checkScreenPoint, checkString } from '@westerly/core/internal';
import { checkLabelLook, type LabelLook } from './label-look.js';

export interface ScreenAnnotationOptions {
  readonly text?: string;
  readonly screenPoint?: ScreenPoint;
  readonly style?: LabelLook;
  readonly visible?: boolean;
}

const DEFAULT_LOOK: LabelLook = {
  color: '#10151c',
  backgroundColor: '#ffffffd9',
  anchor: { x: 0.5, y: 1 },
  offset: { x: 0, y: -6 },
};

/** Records where a labelled path has put an annotation. That is a result of drawing, so it must not cause more. */
export let notePlacement: (annotation: ScreenAnnotation, point: ScreenPoint | undefined) => void;

/** A box of plain text at a point of the canvas. Add it to a layer, or give it to a `LabeledPath` to place. */
export class ScreenAnnotation extends RetainedRenderable {
  #text = '';
  #screenPoint: ScreenPoint | undefined;
  #style: LabelLook = Object.freeze({});
  #visible = true;

  static {
    notePlacement = (annotation, point) => (annotation.#screenPoint = point);
  }

  constructor(options: ScreenAnnotationOptions = {}) {
    super();
    applyOptions(this, options);
  }

  get kind(): string {
    return 'ScreenAnnotation';
  }

  /** Shown as it is, never as markup. A newline starts a line. */
  get text(): string {
    return this.#text;
  }
  set text(value: string) {
    this.#text = checkString('text', value);
    this.changed();
  }

  /** In CSS pixels. A `LabeledPath` sets it, to undefined while its label is out of sight. */
  get screenPoint(): ScreenPoint | undefined {
    return this.#screenPoint;
  }
  set screenPoint(value: ScreenPoint | undefined) {
    this.#screenPoint = value === undefined ? value : checkScreenPoint('screenPoint', value);
    this.changed();
  }

  /** How it differs from dark text in a white box just above its point. */
  get style(): LabelLook {
    return this.#style;
  }
  set style(value: LabelLook) {
    this.#style = checkLabelLook('style', value);
    this.changed();
  }

  get visible(): boolean {
    return this.#visible;
  }
  set visible(value: boolean) {
    this.#visible = checkBoolean('visible', value);
    this.changed();
  }

  toOptions(): ScreenAnnotationOptions {
    return { text: this.#text, screenPoint: this.#screenPoint, style: this.#style, visible: this.#visible };
  }

  render(dc: DrawContext): void {
    dc.watch(this);
    if (this.#visible && this.#screenPoint) dc.drawLabel({ ...labelOf(this), point: this.#screenPoint });
  }
}

export function labelOf({ text, style }: ScreenAnnotation): LabelStyle {
  return { ...DEFAULT_LOOK, ...style, text };
}
