import { quote } from '@westerly/core/internal';
import type { EmbeddedImage, Style } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { defined } from '../read/records.js';
import { child, children, childText, type XmlElement } from '../xml/parse.js';
import type { Links, Origin } from './links.js';
import { childFlag, childNumber, kmlColor } from './values.js';

export interface Styles {
  readonly style?: Style;
  readonly highlightStyle?: Style;
}

/** Style maps that lead to style maps. Real files have one or two. */
const LONGEST_CHAIN = 20;

function overlay(base: Style | undefined, top: Style | undefined): Style | undefined {
  return base && top ? { ...base, ...top } : (top ?? base);
}

/** KML counts from the bottom left. Pixels would need the icon's size, so such an icon stays centred. */
function anchorOf(hotSpot: XmlElement | undefined): Style['iconAnchor'] {
  const { x, y, xunits = 'fraction', yunits = 'fraction' } = hotSpot?.attributes ?? {};
  const anchor = { x: Number(x), y: 1 - Number(y) };
  const inFractions = xunits === 'fraction' && yunits === 'fraction';
  return inFractions && Number.isFinite(anchor.x + anchor.y) ? anchor : undefined;
}

/** One document's shared styles, each worked out once. */
export class StyleSheet {
  readonly #context: ReadContext;
  readonly #links: Links;
  readonly #origin: Origin;
  readonly #shared = new Map<string, XmlElement>();
  readonly #resolved = new Map<XmlElement, Styles>();

  constructor(context: ReadContext, links: Links, origin: Origin) {
    this.#context = context;
    this.#links = links;
    this.#origin = origin;
  }

  /** Offer every element before asking for any style, since a style may follow its first use. */
  collect(element: XmlElement): void {
    const { name, attributes } = element;
    // Google Earth on the web wraps its styles, and names the wrapper.
    const selector = name === 'cascadingstyle' ? child(element, 'style') : element;
    if (attributes.id && (selector?.name === 'style' || selector?.name === 'stylemap')) {
      this.#shared.set(attributes.id.replace(/^#/, ''), selector);
    }
  }

  /**
   * Makes a container's own styles the ones in force, since merged files repeat their ids.
   * Returns a function that brings back those from outside it.
   */
  enter(container: XmlElement): () => void {
    const own = container.children.filter(({ name, attributes }) => attributes.id && name.includes('style'));
    const ids = own.map(({ attributes }) => attributes.id?.replace(/^#/, '') ?? '');
    const outer = ids.map((id) => this.#shared.get(id));
    for (const element of own.reverse()) this.collect(element);
    return () => outer.forEach((element, index) => element && this.#shared.set(ids[index], element));
  }

  /** For a placemark or a style map's pair: its shared style, with its own on top. */
  async stylesOf(owner: XmlElement, depth = 0): Promise<Styles> {
    const url = childText(owner, 'styleurl');
    const shared = url === undefined ? {} : await this.#follow(url, depth);
    const inline = child(owner, 'style') ?? child(owner, 'stylemap');
    if (!inline) return shared;
    const own = await this.#select(inline, depth);
    return {
      style: overlay(shared.style, own.style),
      highlightStyle:
        (shared.highlightStyle ?? own.highlightStyle) &&
        overlay(shared.highlightStyle ?? shared.style, own.highlightStyle ?? own.style),
    };
  }

  async #follow(url: string, depth: number): Promise<Styles> {
    const element = this.#shared.get(url.slice(url.indexOf('#') + 1));
    if (!element || depth > LONGEST_CHAIN) {
      const problem = element ? 'leads back to itself' : 'is not in the document';
      this.#context.warnOnce('ignored', `The style ${quote(url)} ${problem}, so the default is used.`);
      return {};
    }
    const styles = this.#resolved.get(element) ?? (await this.#select(element, depth + 1));
    this.#resolved.set(element, styles);
    return styles;
  }

  async #select(selector: XmlElement, depth: number): Promise<Styles> {
    if (selector.name === 'style') return { style: await this.#read(selector) };
    const pairs = children(selector, 'pair');
    const styleFor = async (key: string): Promise<Style | undefined> => {
      const pair = pairs.find((item) => (childText(item, 'key') ?? 'normal').toLowerCase() === key);
      return pair && (await this.stylesOf(pair, depth)).style;
    };
    return { style: await styleFor('normal'), highlightStyle: await styleFor('highlight') };
  }

  async #read(element: XmlElement): Promise<Style | undefined> {
    const [line, polygon, icon, label] = ['linestyle', 'polystyle', 'iconstyle', 'labelstyle'].map((name) =>
      child(element, name),
    );
    const style = defined({
      lineColor: this.#color(line),
      lineWidth: this.#size(line, 'width'),
      fillColor: this.#color(polygon),
      fill: childFlag(polygon, 'fill'),
      outline: childFlag(polygon, 'outline'),
      markerColor: this.#color(icon),
      markerScale: this.#size(icon, 'scale'),
      markerHeading: childNumber(icon, 'heading'),
      icon: await this.#icon(childText(child(icon, 'icon'), 'href')),
      iconAnchor: anchorOf(child(icon, 'hotspot')),
      labelColor: this.#color(label),
      labelScale: this.#size(label, 'scale'),
    });
    return Object.keys(style).length > 0 ? style : undefined;
  }

  #color(element: XmlElement | undefined): string | undefined {
    if (childText(element, 'colormode')?.toLowerCase() === 'random') {
      this.#context.warnOnce('approximated', 'Random colours are drawn in their base colour.');
    }
    const text = childText(element, 'color');
    const color = text === undefined ? undefined : kmlColor(text);
    if (text && !color) this.#context.warnOnce('ignored', `The colour ${quote(text)} is not KML's aabbggrr.`);
    return color;
  }

  #size(element: XmlElement | undefined, name: string): number | undefined {
    const [text, size] = [childText(element, name), childNumber(element, name)];
    if (text === undefined || (size !== undefined && size >= 0)) return size;
    this.#context.warnOnce('ignored', `The ${name} ${quote(text)} in a style is not a size.`);
    return undefined;
  }

  async #icon(href: string | undefined): Promise<EmbeddedImage | undefined> {
    try {
      return href === undefined ? undefined : await this.#links.image(href, this.#origin);
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      this.#context.warnOnce('ignored', `An icon was left out because ${error.message}.`);
      return undefined;
    }
  }
}
