import { quote } from '@westerly/core/internal';
import { ZipArchive, type ZipEntry } from '../archive/zip.js';
import type { TimeSpan } from '../feature.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import { detectContainer } from '../read/detect.js';
import { enforce } from '../read/limits.js';
import { ReadError, Unusable } from '../read/problems.js';
import { decodeText } from '../text/decode.js';
import { child, childText, parseXml, rootName, type XmlElement } from '../xml/parse.js';
import { collectSchema, propertiesOf, timeOf, type Schemas } from './data.js';
import { addGeometries } from './geometry.js';
import { Links, type Origin } from './links.js';
import { addOverlay } from './overlay.js';
import { StyleSheet } from './styles.js';
import { childFlag } from './values.js';

/** What a feature takes from the folders and links around it. */
interface Inherited {
  readonly folder: readonly string[];
  readonly visible: boolean;
  readonly time?: TimeSpan;
  /** Network links followed to get here. */
  readonly depth: number;
}

interface KmlDocument {
  readonly origin: Origin;
  readonly styles: StyleSheet;
  readonly schemas: Schemas;
  /** The line of the last element, to gauge progress by. Undefined for a linked document. */
  readonly lines: number | undefined;
}

const TOP: Inherited = { folder: [], visible: true, depth: 0 };
const CONTAINERS = new Set(['kml', 'document', 'folder']);
const UNSUPPORTED = new Set(['screenoverlay', 'photooverlay', 'tour', 'networklinkcontrol']);

function mainDocument(archive: ZipArchive): ZipEntry {
  const documents = archive.entries.filter(({ name }) => /\.kml$/i.test(name));
  const main = archive.find('doc.kml') ?? documents.find(({ name }) => !name.includes('/')) ?? documents[0];
  if (main) return main;
  const names = archive.entries.map(({ name }) => name);
  let advice = `it holds ${quote(names)}. Unzip it first`;
  if (names.some((name) => /\.shp$/i.test(name))) advice = 'it holds a shapefile. Convert that to GeoJSON';
  if (names.some((name) => /^(xl\/|content\.xml)/.test(name))) advice = 'it is a spreadsheet. Save it as CSV';
  throw new ReadError('unsupported', `The zip archive has no KML file: ${advice}.`);
}

class KmlReader {
  readonly #context: ReadContext;
  readonly #links: Links;
  /** Each document is read once, which ends circles of links. */
  readonly #visited = new Set<unknown>();

  constructor(context: ReadContext) {
    this.#context = context;
    this.#links = new Links(context);
    if (context.options.baseUrl) this.#visited.add(new URL(context.options.baseUrl).href);
  }

  async readArchive(bytes: Uint8Array, url: string | undefined, inherited: Inherited): Promise<void> {
    const archive = await ZipArchive.open(bytes);
    const main = mainDocument(archive);
    this.#visited.add(main);
    const text = await decodeText(await archive.read(main, this.#context), this.#context);
    await this.readDocument(text, { url, archive, path: main.name }, inherited);
    for (const entry of archive.entries) {
      if (/\.km[lz]$/i.test(entry.name) && !this.#visited.has(entry)) {
        const reason = `${quote(main.name)} has no network link to it`;
        this.#context.warn('skipped', `${quote(entry.name)} in the archive was skipped because ${reason}.`);
      }
    }
  }

  async readDocument(text: string, origin: Origin, inherited: Inherited): Promise<void> {
    const context = this.#context;
    if (rootName(text) === '') throw new ReadError('malformed', 'The KML has no elements.');
    const styles = new StyleSheet(context, this.#links, origin);
    const schemas: Schemas = new Map();
    let lines = 1;
    const isMain = inherited.depth === 0;
    if (isMain) context.stage(0.5);
    const top = await parseXml(text, context, (element) => {
      styles.collect(element);
      collectSchema(element, schemas);
      lines = Math.max(lines, element.line);
      return false;
    });
    if (isMain) context.stage(1);
    await this.#readChildren(top, { origin, styles, schemas, lines: isMain ? lines : undefined }, inherited);
  }

  async #readChildren(parent: XmlElement, document: KmlDocument, inherited: Inherited): Promise<void> {
    const context = this.#context;
    for (const element of parent.children) {
      const { name, line, spelling } = element;
      if (CONTAINERS.has(name)) await this.#readChildren(element, document, this.#within(element, inherited));
      else if (name === 'networklink') await this.#followLink(element, document.origin, inherited);
      else if (name === 'placemark' || name === 'groundoverlay')
        await this.#readFeature(element, document, inherited);
      else if (UNSUPPORTED.has(name) || child(element, 'placemark') || child(element, 'point')) {
        new FeatureBuilder(context, childText(element, 'name'), line).skip(
          'it',
          `${spelling} is not supported`,
        );
      } else continue;
      // The elements take more memory than the features made from them.
      element.children = [];
      await context.pause(document.lines && (line - 1) / document.lines);
    }
  }

  #within(container: XmlElement, { folder, visible, time, depth }: Inherited): Inherited {
    const name = childText(container, 'name');
    const report = (problem: string): void =>
      this.#context.warn('ignored', `In the folder on line ${container.line}, ${problem}.`);
    return {
      folder: name === undefined ? folder : [...folder, name],
      visible: visible && childFlag(container, 'visibility') !== false,
      time: timeOf(container, report) ?? time,
      depth,
    };
  }

  async #readFeature(element: XmlElement, document: KmlDocument, inherited: Inherited): Promise<void> {
    const builder = new FeatureBuilder(this.#context, childText(element, 'name'), element.line);
    if (element.name === 'placemark') await addGeometries(builder, element);
    else await addOverlay(builder, element, this.#links, document.origin);
    builder.finish({
      id: element.attributes.id,
      properties: propertiesOf(element, document.schemas),
      folder: inherited.folder,
      visible: inherited.visible && childFlag(element, 'visibility') !== false,
      time: timeOf(element, (problem) => builder.warn('ignored', problem)) ?? inherited.time,
      ...(await document.styles.stylesOf(element)),
    });
  }

  async #followLink(element: XmlElement, from: Origin, outer: Inherited): Promise<void> {
    const context = this.#context;
    const inherited = { ...this.#within(element, outer), depth: outer.depth + 1 };
    enforce(context.limits, 'nesting', inherited.depth);
    try {
      const href = childText(child(element, 'link') ?? child(element, 'url'), 'href');
      if (href === undefined) throw new Unusable('it has no address');
      const { key, origin, load } = this.#links.locate(href, from);
      if (this.#visited.has(key)) throw new Unusable(`${quote(href)} has been read already`);
      this.#visited.add(key);
      const bytes = await load();
      if (detectContainer(bytes) === 'zip') return await this.readArchive(bytes, origin.url, inherited);
      const text = await decodeText(bytes, context);
      if (!CONTAINERS.has(rootName(text))) throw new Unusable(`${quote(href)} is not KML`);
      await this.readDocument(text, origin, inherited);
    } catch (error) {
      const damaged = error instanceof ReadError && error.code !== 'limit';
      if (!damaged && !(error instanceof Unusable)) throw error;
      const reason = damaged ? `its file cannot be read (${error.message})` : error.message;
      new FeatureBuilder(context, childText(element, 'name'), element.line).skip('a network link', reason);
    }
  }
}

export function readKml(text: string, context: ReadContext): Promise<void> {
  return new KmlReader(context).readDocument(text, { url: context.options.baseUrl }, TOP);
}

export function readKmz(bytes: Uint8Array, context: ReadContext): Promise<void> {
  return new KmlReader(context).readArchive(bytes, context.options.baseUrl, TOP);
}
