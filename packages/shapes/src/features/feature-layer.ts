import { RenderableLayer, type RenderableLayerOptions } from '@westerly/core';
import {
  announceSettings,
  applyOptions,
  checkFunction,
  checkInstance,
  stylers,
} from '@westerly/core/internal';
import type { ShapeAttributes } from '../attributes.js';
import { checkLabelLook, type LabelLook } from '../marker/label-look.js';
import { Shape } from '../shape.js';
import { asDrawn } from '../styling.js';
import { checkCluster, type ClusterOptions } from './clusters/cluster.js';
import { FeatureStyler } from './feature-styler.js';
import { checkSource, type Labelling, type LabelSource, type PrioritySource } from './labels/labelling.js';
import type { FeatureLegend } from './rules/legend.js';
import { checkStyle, type FeatureStyle } from './style.js';
import type { StyleWarning } from './warnings.js';

export interface FeatureLayerOptions extends RenderableLayerOptions {
  /** Sets attributes by constants, rules or functions. By default each shape keeps its own. */
  readonly style?: FeatureStyle;
  /** Shapes that fail it are not drawn, picked or exported. By default all pass. */
  readonly filter?: (shape: Shape) => boolean;
  /** A property's name, or a function, that gives each shape's text. Default none. */
  readonly label?: LabelSource;
  /** The labels' font and colours. By default they are white text. */
  readonly labelStyle?: LabelLook;
  /** A property's name, or a function. Of two labels that would overlap, the higher shows. By default all are equal. */
  readonly labelPriority?: PrioritySource;
  /** Merges placemarks that are close on the screen. Default false. */
  readonly cluster?: boolean | ClusterOptions;
}

/**
 * A layer that draws its shapes by their data. The shapes' own attributes stay as they are.
 *
 * @example
 * const layer = wwd.layers.add(
 *   new FeatureLayer({ style: { interiorColor: { by: 'rate', ramp: 'viridis', classes: 5, method: 'quantile' } } }),
 * );
 * layer.addAll((await read(await fetch('counties.geojson'))).shapes);
 */
export class FeatureLayer extends RenderableLayer {
  readonly #styler = new FeatureStyler(this);

  constructor(options: FeatureLayerOptions = {}) {
    super();
    stylers.set(this, this.#styler);
    applyOptions(this, options);
  }

  /**
   * What is laid over the shapes' own attributes. It is frozen: assign a new one to change it.
   *
   * @throws TypeError or RangeError for an unknown attribute or ramp, or a rule whose options do not go together.
   */
  get style(): FeatureStyle {
    return this.#styler.style;
  }
  set style(value: FeatureStyle | undefined) {
    this.#styler.style = checkStyle(value === undefined ? {} : value);
    announceSettings(this);
  }

  /** Shapes that fail it are neither drawn, picked nor exported. They still count towards ranges and classes. */
  get filter(): ((shape: Shape) => boolean) | undefined {
    return this.#styler.filter;
  }
  set filter(value: ((shape: Shape) => boolean) | undefined) {
    this.#styler.filter = value === undefined ? undefined : checkFunction('filter', value);
    announceSettings(this);
  }

  /** Plain text to show beside each placemark, along each line and inside each area. */
  get label(): LabelSource | undefined {
    return this.#styler.labelling.label;
  }
  set label(value: LabelSource | undefined) {
    this.#relabel({ label: checkSource('label', value) });
  }

  /** How the labels differ from white text. */
  get labelStyle(): LabelLook | undefined {
    return this.#styler.labelling.labelStyle;
  }
  set labelStyle(value: LabelLook | undefined) {
    this.#relabel({ labelStyle: value === undefined ? undefined : checkLabelLook('labelStyle', value) });
  }

  /** Of two labels that would overlap, the one with the higher number shows. */
  get labelPriority(): PrioritySource | undefined {
    return this.#styler.labelling.labelPriority;
  }
  set labelPriority(value: PrioritySource | undefined) {
    this.#relabel({ labelPriority: checkSource('labelPriority', value) });
  }

  /** Merges placemarks that lie close on the screen into counted marks, which picks report as a `Cluster`. */
  get cluster(): boolean | ClusterOptions {
    return this.#styler.cluster;
  }
  set cluster(value: boolean | ClusterOptions) {
    this.#styler.cluster = checkCluster(value);
    announceSettings(this);
  }

  /** What each ramp, set of classes or set of categories means for the shapes that are here now. */
  get legend(): readonly FeatureLegend[] {
    return this.#styler.legend;
  }

  /** One for each property that the layer goes by and no shape has. The console gets each once, on drawing. */
  get warnings(): readonly StyleWarning[] {
    return this.#styler.warnings;
  }

  /** What a shape is drawn with, highlight included. Shapes that look alike share the set: do not change it. */
  attributesOf(shape: Shape): ShapeAttributes {
    checkInstance('shape', shape, Shape, 'a shape');
    this.#styler.fit();
    return asDrawn(this.#styler, shape, () => shape.activeAttributes);
  }

  /**
   * Reads the shapes again. Call it after writing into their `properties`, or when something else that the
   * layer's functions read has changed. Assigning a shape's `properties` needs no call.
   */
  refresh(): void {
    this.#styler.refresh();
    announceSettings(this);
  }

  #relabel(change: Labelling): void {
    this.#styler.labelling = { ...this.#styler.labelling, ...change };
    announceSettings(this);
  }
}
