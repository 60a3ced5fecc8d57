/** The working state of a `FeatureLayer`, which its windows ask as they draw. */
import type { Renderable, RenderableLayer, Watchable } from '@westerly/core';
import {
  addWatcher,
  observersOf,
  quote,
  removeWatcher,
  type LayerObserver,
  type StyledWindow,
  type Watcher,
} from '@westerly/core/internal';
import type { ShapeAttributes } from '../attributes.js';
import { Placemark } from '../marker/placemark.js';
import { Shape } from '../shape.js';
import type { ShapeStyler } from '../styling.js';
import { ClusterMarks } from './clusters/cluster-marks.js';
import { CLUSTER_DEFAULTS, type ClusterOptions } from './clusters/cluster.js';
import { PointIndex } from './clusters/point-index.js';
import { CompiledStyle } from './compiled-style.js';
import { priorityOf, textOf, type Labelling } from './labels/labelling.js';
import { ShapeLabels } from './labels/shape-labels.js';
import type { FeatureLegend } from './rules/legend.js';
import { featuresOf, type Properties } from './rules/values.js';
import { highlighted } from './shared-looks.js';
import type { FeatureStyle } from './style.js';
import { warningFor, type PropertyUse, type StyleWarning } from './warnings.js';

export type ShapeFilter = (shape: Shape) => boolean;

/** One watcher serves all of a layer's shapes. It holds the styler weakly, so that they do not keep the layer alive. */
class MemberWatcher implements Watcher {
  readonly #styler: WeakRef<FeatureStyler>;

  constructor(styler: FeatureStyler) {
    this.#styler = new WeakRef(styler);
  }

  sourceChanged(source: Watchable, shows: boolean): void {
    const styler = this.#styler.deref();
    if (styler) styler.memberChanged(source as Shape, !shows);
    else removeWatcher(source, this);
  }
}

export class FeatureStyler implements ShapeStyler {
  readonly #layer: RenderableLayer;
  readonly #windows: ReadonlySet<LayerObserver>;
  readonly #watcher = new MemberWatcher(this);
  #style = new CompiledStyle(Object.freeze({}));
  #filter: ShapeFilter | undefined;
  #labelling: Labelling = {};
  #cluster: boolean | ClusterOptions = false;
  #clustering: { readonly index: PointIndex; readonly options: Required<ClusterOptions> } | undefined;
  /** Whether the rules have seen the shapes and properties as they are now. */
  #fitted = false;
  #legend: readonly FeatureLegend[] | undefined;
  #warnings: readonly StyleWarning[] | undefined;
  /** The options and properties that the console has been told about. */
  readonly #reported = new Set<string>();

  constructor(layer: RenderableLayer) {
    this.#layer = layer;
    this.#windows = observersOf(layer);
  }

  get style(): FeatureStyle {
    return this.#style.style;
  }
  set style(value: FeatureStyle) {
    const before = this.#style;
    this.#style = new CompiledStyle(value);
    this.#dataChanged();
    this.#restyle(this.#style.hasReachOf(before));
  }

  get filter(): ShapeFilter | undefined {
    return this.#filter;
  }
  set filter(value: ShapeFilter | undefined) {
    this.#filter = value;
    this.#clustering?.index.reset();
    for (const window of this.#windows) window.refiltered();
  }

  get labelling(): Labelling {
    return this.#labelling;
  }
  set labelling(value: Labelling) {
    this.#labelling = value;
    this.#warnings = undefined;
    this.#restyle(false);
  }

  get cluster(): boolean | ClusterOptions {
    return this.#cluster;
  }
  set cluster(value: boolean | ClusterOptions) {
    const index = this.#clustering?.index ?? new PointIndex(this.#layer, (member) => this.passes(member));
    const options = { ...CLUSTER_DEFAULTS, ...(typeof value === 'object' && value) };
    this.#cluster = value;
    this.#clustering = value ? { index, options } : undefined;
    for (const window of this.#windows) window.refiltered();
  }

  get legend(): readonly FeatureLegend[] {
    this.fit();
    if (this.#legend) return this.#legend;
    const features = this.#style.rules.length > 0 ? featuresOf(this.#layer) : [];
    return (this.#legend = this.#style.rules.flatMap((rule) => rule.describe(features) ?? []));
  }

  get warnings(): readonly StyleWarning[] {
    return (this.#warnings ??= this.#uses.flatMap((use) => warningFor(this.#layer, use) ?? []));
  }

  added(renderable: Renderable): void {
    if (!(renderable instanceof Shape)) return;
    addWatcher(renderable, this.#watcher);
    this.#clustering?.index.added(renderable);
    this.#dataChanged();
  }

  removed(renderable: Renderable): void {
    if (!(renderable instanceof Shape)) return;
    removeWatcher(renderable, this.#watcher);
    this.#clustering?.index.changed(renderable);
    this.#dataChanged();
  }

  memberChanged(shape: Shape, inProperties: boolean): void {
    if (inProperties) this.#dataChanged();
    this.#clustering?.index.changed(shape);
    if (inProperties || this.#style.readsShapes)
      for (const window of this.#windows) window.memberRestyled(shape);
  }

  refresh(): void {
    this.#clustering?.index.reset();
    this.#dataChanged();
    this.#restyle(false);
  }

  /** Brings the rules' ranges, breaks and categories up to date. */
  fit(): void {
    if (this.#fitted) return;
    this.#fitted = true;
    let features: Properties[] | undefined;
    const changes = this.#style.rules.map((rule) => rule.fit(() => (features ??= featuresOf(this.#layer))));
    if (changes.includes(true)) this.#restyle(this.#style.hasReachOf(this.#style));
  }

  passes(renderable: Renderable): boolean {
    return !this.#filter || !(renderable instanceof Shape) || Boolean(this.#filter(renderable));
  }

  attributesOver(shape: Shape, own: ShapeAttributes): ShapeAttributes {
    return this.#style.attributesOver(shape, own);
  }

  highlightOver(shape: Shape, own: ShapeAttributes, highlight: ShapeAttributes): ShapeAttributes {
    const styled = this.attributesOver(shape, own);
    return styled === own ? highlight : highlighted(styled, own, highlight);
  }

  optionOf(shape: Shape, name: string): unknown {
    const labelling = this.#labelling;
    if (name === 'label') return textOf(labelling, shape);
    if (name === 'labelPriority') return priorityOf(labelling, shape);
    if (name !== 'labelStyle') return this.#style.optionOf(shape, name);
    return labelling.labelStyle && { ...(shape as Placemark).labelStyle, ...labelling.labelStyle };
  }

  join(revisit: (member: Renderable) => void): StyledWindow {
    const overlay = new ClusterMarks(revisit);
    const labels = new ShapeLabels();
    const isClustered = (member: Renderable): boolean =>
      this.#clustering !== undefined && member instanceof Placemark && !overlay.isAlone(member);
    return {
      overlay,
      prepare: (view) => {
        const clustering = this.#clustering;
        overlay.update(view, clustering && { roots: clustering.index.roots, options: clustering.options });
        this.fit();
        this.#reportWarnings();
      },
      shows: (member) => this.passes(member) && !isClustered(member),
      decorate: (member, dc) => {
        const labelling = this.#labelling;
        if (labelling.label === undefined || !(member instanceof Shape) || member instanceof Placemark)
          return;
        const text = member.visible ? textOf(labelling, member) : undefined;
        if (text)
          labels.draw(member, { ...labelling.labelStyle, text, priority: priorityOf(labelling, member) }, dc);
      },
    };
  }

  get #uses(): PropertyUse[] {
    const rules = this.#style.rules.map(({ rule, target, form }) => ({
      option: `style.${target.name}`,
      property: rule.by,
      numeric: form === 'ramp' || form === 'classes',
    }));
    const labels = (['label', 'labelPriority'] as const).flatMap((option) => {
      const property = this.#labelling[option];
      return typeof property === 'string' ? { option, property, numeric: option === 'labelPriority' } : [];
    });
    return [...rules, ...labels];
  }

  #dataChanged(): void {
    this.#fitted = false;
    this.#legend = this.#warnings = undefined;
  }

  #restyle(sameReach: boolean): void {
    for (const window of this.#windows) window.restyled(sameReach);
  }

  /** A misspelt property would otherwise only turn the map grey. */
  #reportWarnings(): void {
    for (const { property, message } of this.warnings) {
      if (this.#reported.has(property)) continue;
      this.#reported.add(property);
      console.warn(`Layer ${quote(this.#layer.name)}: ${message}`);
    }
  }
}
