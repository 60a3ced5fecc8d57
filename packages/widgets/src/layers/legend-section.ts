import type { FeatureLegend, LegendItem } from '@westerly/shapes';
import { element } from '../base/dom.js';
import { swatchFor } from './swatches.js';

export const SECTION_STRINGS = { other: 'Other', missing: 'No data' };

export const SECTION_STYLES = `
.westerly-legend-section { display: grid; gap: 3px; overflow-wrap: anywhere; }
.westerly-legend-title { font-weight: 600; }
.westerly-legend-section ul { display: grid; grid-template-columns: auto 1fr auto; gap: 2px 8px; }
.westerly-legend-section li { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; align-items: center; }
.westerly-legend-section small { font-size: 11px; text-align: end; }
.westerly-swatches { display: flex; align-items: center; justify-content: center; gap: 3px; }
.westerly-ramp { height: 10px; border-radius: 3px; box-shadow: inset 0 0 0 1px #8885; forced-color-adjust: none; }
.westerly-ticks { position: relative; height: 18px; margin-top: -3px; font-size: 11px; white-space: nowrap; }
.westerly-ticks > span { position: absolute; top: 4px; }
.westerly-ticks > i { position: absolute; top: 0; width: 1px; height: 4px; background: currentColor; }
`;

/** About how many characters of a tick's label span the whole bar. */
const BAR_CHARACTERS = 30;

export interface SectionOptions {
  readonly title: string;
  /** Whether the title was given for this legend, and so already says what a lone rule goes by. */
  readonly isTitled: boolean;
  readonly counts: boolean;
  readonly strings: typeof SECTION_STRINGS;
}

const isColorBar = ({ type, attribute }: FeatureLegend): boolean =>
  type === 'ramp' && attribute.endsWith('Color');

/** Where a label starts and ends, as shares of the bar. It is centred on its tick, but kept within the bar. */
function spanOf({ label, place = 0 }: LegendItem): { start: number; end: number } {
  const width = label.length / BAR_CHARACTERS;
  const start = Math.max(Math.min(place - width / 2, 1 - width), 0);
  return { start, end: start + width };
}

/** Every tick, or every second or third, so that no labels touch. */
function ticksThatFit(ticks: readonly LegendItem[]): readonly LegendItem[] {
  for (let every = 1; every < ticks.length; every++) {
    const kept = ticks.filter((_, index) => index % every === 0);
    const spans = kept.map(spanOf);
    if (spans.slice(1).every(({ start }, index) => start >= spans[index].end + 1 / BAR_CHARACTERS))
      return kept;
  }
  return ticks.slice(0, 1);
}

function colorBar({ gradient = [], items }: FeatureLegend): HTMLElement[] {
  const bar = element('div', { className: 'westerly-ramp' });
  const colors = gradient.map(String).filter((color) => CSS.supports('color', color));
  bar.style.backgroundImage = `linear-gradient(to right, ${colors.join()})`;
  const ticks = element('div', { className: 'westerly-ticks westerly-quiet' });
  for (const tick of ticksThatFit(items)) {
    const mark = element('i');
    const label = element('span', { dir: 'auto' }, tick.label);
    const { start, end } = spanOf(tick);
    const place = tick.place ?? 0;
    mark.style.left = `min(${100 * place}%, 100% - 1px)`;
    if (start <= 0) label.style.left = '0';
    else if (end >= 1 - 1e-9) label.style.right = '0';
    else Object.assign(label.style, { left: `${100 * place}%`, translate: '-50%' });
    ticks.append(mark, label);
  }
  return [bar, ticks];
}

function rowsOf(rule: FeatureLegend, strings: typeof SECTION_STRINGS): LegendItem[] {
  const rows = isColorBar(rule) ? [] : [...rule.items];
  if (rule.other) rows.push({ ...rule.other, label: strings.other });
  if (rule.missing) rows.push({ ...rule.missing, label: strings.missing });
  return rows;
}

/** The rules have the same labels, so each row has a swatch for each. */
function list(rules: readonly FeatureLegend[], { strings, counts }: SectionOptions): HTMLElement[] {
  const columns = rules.map((rule) => rowsOf(rule, strings));
  const rows = columns[0].map(({ label, count }, index) => {
    const swatches = rules.map(({ attribute }, column) => swatchFor(attribute, columns[column][index].value));
    return element(
      'li',
      {},
      element('span', { className: 'westerly-swatches' }, ...swatches),
      element('span', {}, element('bdi', {}, label)),
      element('small', { className: 'westerly-quiet' }, counts ? (count?.toLocaleString() ?? '') : ''),
    );
  });
  return rows.length > 0 ? [element('ul', {}, ...rows)] : [];
}

/** Rules that split one property in the same way, such as a fill and an outline, share their rows. */
function groupAlike(rules: readonly FeatureLegend[], strings: typeof SECTION_STRINGS): FeatureLegend[][] {
  const groups = new Map<unknown, FeatureLegend[]>();
  for (const rule of rules) {
    const labels = rowsOf(rule, strings).map(({ label }) => label);
    const key = isColorBar(rule) ? rule : JSON.stringify([rule.by, labels]);
    groups.set(key, [...(groups.get(key) ?? []), rule]);
  }
  return [...groups.values()];
}

/** The legend of one layer or surface. */
export function legendSection(rules: readonly FeatureLegend[], options: SectionOptions): HTMLElement {
  const section = element('div', { className: 'westerly-legend-section' });
  if (options.title) section.append(element('p', { className: 'westerly-legend-title' }, options.title));
  const groups = groupAlike(rules, options.strings);
  const namesProperties = !options.isTitled || new Set(rules.map(({ by }) => by)).size > 1;
  let named = '';
  for (const group of groups) {
    const [first] = group;
    if (namesProperties && first.by && first.by !== named)
      section.append(element('p', { className: 'westerly-quiet' }, first.by));
    named = first.by;
    if (isColorBar(first)) section.append(...colorBar(first));
    section.append(...list(group, options));
  }
  return section;
}
