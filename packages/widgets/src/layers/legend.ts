import { RenderableLayer, type WorldWindow } from '@westerly/core';
import { checkArray, checkBoolean, checkKeys, checkString, wrongType } from '@westerly/core/internal';
import type { FeatureLegend } from '@westerly/shapes';
import { collapsible } from '../base/collapsible.js';
import { Control, type ControlOptions } from '../base/control.js';
import { isSmall } from '../base/dock.js';
import { element, setChildren } from '../base/dom.js';
import { followLayers } from '../base/follow.js';
import { legendSection, SECTION_STRINGS, SECTION_STYLES } from './legend-section.js';
import { isLegendSource, legendOf, type LegendSource } from './legend-sources.js';
import { SourceFinder } from './source-finder.js';
import { SWATCH_STYLES } from './swatches.js';

const STRINGS = { label: 'Legend' };

const STYLES = `
.westerly-dock .westerly-legend { width: 224px; }
.westerly-legend > div { display: grid; gap: 10px; padding: 0 12px 8px; font-size: 12px; font-variant-numeric: tabular-nums; }
.westerly-legend-empty { display: none; }
`;

const LEGEND_ICON = 'M2 2.5h3v3H2zM2 10.5h3v3H2zM8 4h6M8 12h6M2 8h3M8 8h6';

const ALL_STRINGS = { ...STRINGS, ...SECTION_STRINGS };
type Strings = typeof ALL_STRINGS;

export interface TitledLegendSource {
  readonly source: LegendSource;
  /** Plain text. Default: the layer's name. */
  readonly title?: string;
}

export interface LegendOptions extends ControlOptions<Strings> {
  /** What it explains, from the top. Default: every layer and analytic surface that shows in the window. */
  readonly sources?: readonly (LegendSource | TitledLegendSource)[];
  /** Whether each row gives its number of features. Default false. */
  readonly counts?: boolean;
  /** Whether it starts folded to an icon. Default: only when docked on a small map. */
  readonly collapsed?: boolean;
}

interface Section {
  readonly rules: readonly FeatureLegend[];
  readonly title: string;
  readonly element: HTMLElement;
}

function readSources(name: string, value: unknown): TitledLegendSource[] {
  return checkArray(name, value).map((item, i) => {
    if (isLegendSource(item)) return { source: item };
    const path = `${name}[${i}]`;
    const { source, title } = Object(item) as TitledLegendSource;
    if (!isLegendSource(source))
      throw wrongType(
        path,
        'a layer with a legend, an AnalyticSurface, a ColorScale or { source, title }',
        item,
      );
    checkKeys(path, item, ['source', 'title']);
    if (title !== undefined) checkString(`${path}.title`, title);
    return { source, title };
  });
}

function isShowing(wwd: WorldWindow, layer: RenderableLayer): boolean {
  const { enabled, minActiveAltitude, maxActiveAltitude } = layer;
  if (!enabled || !wwd.layers.has(layer)) return false;
  // Reading the view lays the page out.
  if (minActiveAltitude === -Infinity && maxActiveAltitude === Infinity) return true;
  const altitude = wwd.view.eyePosition[2] ?? 0;
  return altitude >= minActiveAltitude && altitude <= maxActiveAltitude;
}

/**
 * Explains the colours, sizes and icons of styled layers and analytic surfaces, and follows their changes.
 * It hides while there is nothing to explain, and docks at the bottom left.
 *
 * @example
 * declare const counties: FeatureLayer;
 * new Legend(wwd, { sources: [{ source: counties, title: 'Unemployment, %' }] });
 */
export class Legend extends Control<Strings> {
  readonly #body = element('div');
  readonly #finder = new SourceFinder(this.wwd);
  readonly #sources: readonly TitledLegendSource[] | undefined;
  readonly #counts: boolean;
  #sections = new Map<LegendSource, Section>();

  constructor(wwd: WorldWindow, options: LegendOptions = {}) {
    super(wwd, options, {
      name: 'Legend',
      className: 'westerly-legend westerly-panel',
      dock: 'bottom-left',
      strings: ALL_STRINGS,
      styles: [STYLES, SECTION_STYLES, SWATCH_STYLES],
      checks: { sources: readSources, counts: checkBoolean, collapsed: checkBoolean },
    });
    const { sources, counts = false, collapsed = !options.container && isSmall(wwd) } = options;
    this.#sources = sources && readSources('sources', sources);
    this.#counts = counts;
    collapsible(this.element, { title: this.strings.label, icon: LEGEND_ICON, collapsed }, this.#body);
    this.onDestroy(() => this.#finder.destroy());
    followLayers(wwd, () => this.#refresh(), this.signal);
  }

  #refresh(): void {
    const found = this.#finder.find();
    const sections = new Map<LegendSource, Section>();
    const wanted: readonly TitledLegendSource[] = this.#sources ?? found;
    for (const { source, title } of wanted) {
      const layer =
        source instanceof RenderableLayer ? source : found.find((each) => each.source === source)?.layer;
      const isHidden = (layer && !isShowing(this.wwd, layer)) || ('visible' in source && !source.visible);
      const rules = isHidden ? [] : legendOf(source);
      if (rules.length > 0) sections.set(source, this.#sectionFor(source, rules, title, layer));
    }
    this.#sections = sections;
    // `hidden` is the app's to set, and WebKit does not notice when `:has(:empty)` stops matching.
    this.element.classList.toggle('westerly-legend-empty', sections.size === 0);
    setChildren(
      this.#body,
      [...sections.values()].map((section) => section.element),
    );
  }

  #sectionFor(
    source: LegendSource,
    rules: readonly FeatureLegend[],
    given?: string,
    layer?: RenderableLayer,
  ): Section {
    // A surface from a file has its unit among its properties.
    const unit = 'properties' in source ? source.properties.unit : undefined;
    const title = given ?? [layer?.name, unit].filter((part) => part && typeof part === 'string').join(', ');
    const last = this.#sections.get(source);
    if (last?.rules === rules && last.title === title) return last;
    const options = { title, isTitled: given !== undefined, counts: this.#counts, strings: this.strings };
    return { rules, title, element: legendSection(rules, options) };
  }
}
