import type {
  FeatureLegend,
  InteriorPattern,
  ShapeAttributes,
  ShapeAttributesOptions,
} from '@westerly/shapes';
import { automaticHighlight, DOT_ATTRIBUTES, lookWith, sharedDefaults } from '@westerly/shapes/internal';
import { POINT, type TileLayer } from '../data/tile-layer.js';
import type { VectorFeature } from '../vector-feature.js';
import { FeatureSet } from './feature-set.js';
import { Look } from './look.js';
import { Rules } from './rules.js';
import type { SourceLayerOptions, SourceLayerTable } from './settings.js';

/** Features that are styled between pauses. */
const STEP = 256;
const NO_STYLE = {};

export interface StyleSettings extends SourceLayerOptions {
  readonly sourceLayers?: SourceLayerTable;
  readonly highlightAttributes?: ShapeAttributesOptions;
}

/** All that holds for one source layer. */
export interface SourceStyle extends SourceLayerOptions {
  readonly rules: Rules;
}

export interface StylingHost {
  feature(layer: TileLayer, index: number): VectorFeature;
  /** The layers of the tiles on screen. */
  shownLayers(): TileLayer[];
  /** A look is wider than any before, or has an image to load. */
  reachChanged(): void;
  failed(error: unknown): void;
}

/** The looks of one tile layer's features, as far as they have been worked out. */
export interface Styled {
  /** Undefined for a feature that does not show. */
  readonly looks: (Look | undefined)[];
  done: number;
  /** Goes up when the look of a point changes. */
  pointRevision: number;
  /** For a style that goes by one property or none: for each value, the look of a line or area, and of a point. */
  known?: { readonly key: number; readonly looks: (Look | undefined)[] };
}

/** Works out what each feature looks like: when its tile comes, or after a change when it is next painted. */
export class Styling {
  readonly hidden = new FeatureSet();
  readonly highlighted = new FeatureSet();
  /** CSS pixels: the widest outline that there has been. */
  widest = 0;
  readonly patterns = new Set<InteriorPattern>();
  readonly #host: StylingHost;
  #settings: StyleSettings = {};
  #rules = new Map<object, Rules>();
  #sources = new Map<string, SourceStyle>();
  #styled = new WeakMap<TileLayer, Styled>();
  #looks = new WeakMap<ShapeAttributes, Look>();
  #highlights = new WeakMap<Look, Look>();
  #legend: readonly FeatureLegend[] = [];
  /** The source layers that have been met, from the bottom to the top. */
  readonly #met: string[] = [];
  #hasFailed = false;

  constructor(host: StylingHost) {
    this.#host = host;
  }

  get settings(): StyleSettings {
    return this.#settings;
  }

  /** The source layers that are drawn, from the bottom to the top. */
  get order(): readonly string[] {
    const { sourceLayers } = this.#settings;
    return sourceLayers ? Object.keys(sourceLayers) : this.#met;
  }

  /** The same list for as long as nothing in it changes. */
  get legend(): readonly FeatureLegend[] {
    const rules = new Set(this.order.map((name) => this.sourceOf(name)?.rules));
    const legend = [...rules].flatMap((each) => each?.legend ?? []);
    if (legend.length !== this.#legend.length || legend.some((item, i) => item !== this.#legend[i]))
      this.#legend = legend;
    return this.#legend;
  }

  /** A style that stays keeps its fit. */
  configure(settings: StyleSettings): void {
    const styles = [settings, ...Object.values(settings.sourceLayers ?? {})].map(
      ({ style }) => style ?? NO_STYLE,
    );
    this.#settings = settings;
    this.#rules = new Map(styles.map((style) => [style, this.#rules.get(style) ?? new Rules(style)]));
    this.#sources = new Map();
    this.#hasFailed = false;
    this.#forgetLooks();
  }

  /** Takes the names of a tile's layers, in its order. Each new one goes under the next that is known. */
  meet(names: readonly string[]): void {
    let place = this.#met.length;
    for (const name of names.toReversed()) {
      const known = this.#met.indexOf(name);
      if (known >= 0) place = known;
      else this.#met.splice(place, 0, name);
    }
  }

  /** Undefined for a source layer that is not drawn. */
  sourceOf(name: string): SourceStyle | undefined {
    const { sourceLayers } = this.#settings;
    if (sourceLayers && !Object.hasOwn(sourceLayers, name)) return undefined;
    let source = this.#sources.get(name);
    if (!source) {
      const settings = { ...this.#settings, ...sourceLayers?.[name] };
      source = { ...settings, rules: this.#rules.get(settings.style ?? NO_STYLE) as Rules };
      this.#sources.set(name, source);
    }
    return source;
  }

  /** Call it when a view has all its tiles. Returns whether features now look different. */
  settle(): boolean {
    const open = [...this.#rules.values()].filter(({ state }) => state !== 'final');
    const changed = open.map((rules) => this.#fit(rules, this.#host.shownLayers(), true)).includes(true);
    if (changed) this.#forgetLooks();
    return changed;
  }

  /** Styles the whole layer, with pauses. The settings may change during one. */
  *prepare(layer: TileLayer): Generator<void, Styled> {
    for (;;) {
      const styled = this.#styledOf(layer);
      const source = styled.done < layer.count && this.#fittedSourceOf(layer);
      if (!source) return styled;
      this.#styleSome(layer, source, styled);
      yield;
    }
  }

  /** Its members change when the looks of a layer's points may have. */
  stampOf(layer: TileLayer): readonly unknown[] {
    const styled = this.#styledOf(layer);
    return [styled, styled.pointRevision];
  }

  lookAt(layer: TileLayer, index: number): Look | undefined {
    const styled = this.#styledOf(layer);
    return index < styled.done ? styled.looks[index] : this.#workOut(layer, index);
  }

  /** Call it when a feature has been hidden, shown or highlighted. */
  restyle(layer: TileLayer, index: number): void {
    const styled = this.#styledOf(layer);
    if (index < styled.done) styled.looks[index] = this.#workOut(layer, index);
    if (layer.packed.types[index] === POINT) styled.pointRevision++;
  }

  /** What a feature is drawn with when it is neither hidden nor highlighted. */
  attributesAt(layer: TileLayer, index: number, feature = this.#host.feature(layer, index)): ShapeAttributes {
    const own = sharedDefaults(layer.packed.types[index] === POINT ? DOT_ATTRIBUTES : undefined);
    return this.#fittedSourceOf(layer)?.rules.compiled.attributesOver(feature, own) ?? own;
  }

  /** Runs the user's functions. One that throws loses its feature, and is reported once for each setting. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!this.#hasFailed) this.#host.failed(error);
      this.#hasFailed = true;
      return undefined;
    }
  }

  #forgetLooks(): void {
    this.#styled = new WeakMap();
    this.#looks = new WeakMap();
    this.#highlights = new WeakMap();
    this.patterns.clear();
  }

  #styledOf(layer: TileLayer): Styled {
    let styled = this.#styled.get(layer);
    if (!styled) this.#styled.set(layer, (styled = { looks: [], done: 0, pointRevision: 0 }));
    return styled;
  }

  #fittedSourceOf(layer: TileLayer): SourceStyle | undefined {
    const source = this.sourceOf(layer.name);
    if (source?.rules.state === 'unfitted')
      this.#fit(source.rules, [...new Set([layer, ...this.#host.shownLayers()])], false);
    return source;
  }

  #fit(rules: Rules, layers: readonly TileLayer[], isComplete: boolean): boolean {
    const own = layers.filter(({ name }) => this.sourceOf(name)?.rules === rules);
    if (own.length > 0 && isComplete) rules.warnOfLacking(own);
    return own.length > 0 && rules.fit(own, isComplete);
  }

  #styleSome(layer: TileLayer, source: SourceStyle, styled: Styled): void {
    const { types, keys, values } = layer.packed;
    const { properties } = source.rules;
    if (properties && properties.length <= 1 && !source.filter)
      styled.known ??= {
        key: keys.indexOf(properties[0]),
        looks: new Array<undefined>(2 * values.length + 2),
      };
    const { known, looks } = styled;
    const hasExceptions = this.hidden.mayHave(layer) || this.highlighted.mayHave(layer);
    let index = styled.done;
    for (let asked = 0; index < layer.count && asked < STEP; index++) {
      const slot = known
        ? 2 * (layer.valueIndexAt(index, known.key) + 1) + Number(types[index] === POINT)
        : 0;
      let look = known?.looks[slot];
      if (!look) {
        look = this.#normalLook(layer, index, source);
        if (known) known.looks[slot] = look;
        asked++;
      }
      looks[index] = hasExceptions ? this.#asMarked(layer, index, look) : look;
    }
    styled.done = index;
    if (index === layer.count) styled.known = undefined;
  }

  #workOut(layer: TileLayer, index: number): Look | undefined {
    const source = this.sourceOf(layer.name);
    return source && this.#asMarked(layer, index, this.#normalLook(layer, index, source));
  }

  #normalLook(layer: TileLayer, index: number, { filter }: SourceStyle): Look | undefined {
    return this.attempt(() => {
      const feature = this.#host.feature(layer, index);
      if (filter && !filter(feature)) return undefined;
      const attributes = this.attributesAt(layer, index, feature);
      let look = this.#looks.get(attributes);
      if (!look) this.#looks.set(attributes, (look = this.#createLook(attributes, false)));
      return look;
    });
  }

  #asMarked(layer: TileLayer, index: number, look: Look | undefined): Look | undefined {
    if (!look || this.hidden.has(layer, index)) return undefined;
    if (!this.highlighted.has(layer, index)) return look;
    let highlight = this.#highlights.get(look);
    if (!highlight) {
      const changes = this.#settings.highlightAttributes;
      const attributes = changes ? lookWith(look.attributes, changes) : automaticHighlight(look.attributes);
      this.#highlights.set(look, (highlight = this.#createLook(attributes, true)));
    }
    return highlight;
  }

  #createLook(attributes: ShapeAttributes, highlighted: boolean): Look {
    const look = new Look(attributes, highlighted);
    const pattern = attributes.interiorPattern;
    const hasNewImage =
      typeof pattern === 'object' && pattern.image !== undefined && !this.patterns.has(pattern);
    const width = look.ink?.width ?? 0;
    if (hasNewImage) this.patterns.add(pattern);
    if (!hasNewImage && width <= this.widest) return look;
    this.widest = Math.max(this.widest, width);
    this.#host.reachChanged();
    return look;
  }
}
