import { quote } from '@westerly/core/internal';
import { openZip } from '../archive/zip.js';
import type { TimeSpan } from '../feature.js';
import { FeatureBuilder } from '../geometry/feature-builder.js';
import type { ReadContext } from '../read/context.js';
import type { FileSet, SourceFile } from '../read/files.js';
import { enforce } from '../read/limits.js';
import { ReadError, Unusable } from '../read/problems.js';
import { isZip } from '../read/signatures.js';
import { decodeText } from '../text/decode.js';
import type { Text } from '../text/long-text.js';
import { child, childText, parseXml, rootName, type XmlElement } from '../xml/parse.js';
import { collectSchema, propertiesOf, timeOf, type Schemas } from './data.js';
import { addWaypoint, isMission, isWaypoint, waylineOf, type Wayline } from './dji.js';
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
  readonly wayline?: Wayline;
  /** In a mission's template: its waypoints are read from its waylines instead. */
  readonly hasWaylines?: boolean;
}

interface KmlDocument {
  readonly origin: Origin;
  readonly styles: StyleSheet;
  readonly schemas: Schemas;
  readonly isMission: boolean;
  /** The line of the last element, to gauge progress by. Undefined for a linked document. */
  readonly lines: number | undefined;
}

const TOP: Inherited = { folder: [], visible: true, depth: 0 };
const CONTAINERS = new Set(['kml', 'document', 'folder']);
const UNSUPPORTED = new Set(['screenoverlay', 'photooverlay', 'tour', 'networklinkcontrol']);

function mainDocument(archive: FileSet): SourceFile {
  const documents = archive.files.filter(({ name }) => /\.kml$/i.test(name));
  // A DJI mission's waylines are what the drone flies; its template may hold no positions at all.
  const named = archive.find('doc.kml') ?? archive.find('wpmz/waylines.wpml');
  const main = named ?? documents.find(({ name }) => !name.includes('/')) ?? documents[0];
  if (main) return main;
  const names = archive.files.map(({ name }) => name);
  throw new ReadError('unsupported', `The zip archive has no KML file: it holds ${quote(names)}.`);
}

/** What relative links start from. */
function addressOf({ options, file }: ReadContext): string | undefined {
  return options.baseUrl ?? file.source.url;
}

class KmlReader {
  readonly #context: ReadContext;
  readonly #links: Links;
  /** Each document is read once, which ends circles of links. */
  readonly #visited = new Set<unknown>();

  constructor(context: ReadContext) {
    this.#context = context;
    this.#links = new Links(context);
    const url = addressOf(context);
    if (url) this.#visited.add(new URL(url).href);
    for (const file of context.file.set.opened) this.#visited.add(file);
  }

  async readArchive(archive: FileSet, url: string | undefined, inherited: Inherited): Promise<void> {
    const main = mainDocument(archive);
    const readFile = async (file: SourceFile, hasWaylines: boolean): Promise<void> => {
      this.#visited.add(file);
      const text = await decodeText(await file.load(), this.#context);
      await this.readDocument(text, { url, archive, path: file.name }, { ...inherited, hasWaylines });
    };
    await readFile(main, false);
    // The template has the area that a mapping mission covers.
    const template = /\.wpml$/i.test(main.name) && archive.find('wpmz/template.kml');
    if (template) await readFile(template, true);
    for (const file of archive.files) {
      if (/\.km[lz]$/i.test(file.name) && !this.#visited.has(file)) {
        const reason = `${quote(main.name)} has no network link to it`;
        this.#context.warn('skipped', `${quote(file.name)} in the archive was skipped because ${reason}.`);
      }
    }
  }

  async readDocument(text: Text, origin: Origin, inherited: Inherited): Promise<void> {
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
    await this.#readChildren(
      top,
      { origin, styles, schemas, isMission: isMission(text), lines: isMain ? lines : undefined },
      inherited,
    );
  }

  async #readChildren(parent: XmlElement, document: KmlDocument, inherited: Inherited): Promise<void> {
    const context = this.#context;
    const leave = document.styles.enter(parent);
    if (document.isMission) inherited = { ...inherited, wayline: waylineOf(parent) };
    for (const element of parent.children) {
      const { name, line, spelling } = element;
      // Of two styles with one id, a placemark means the last before it.
      document.styles.collect(element);
      if (inherited.hasWaylines && isWaypoint(element)) continue;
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
    leave();
  }

  #within(container: XmlElement, outer: Inherited): Inherited {
    const { folder, visible, time } = outer;
    const name = childText(container, 'name');
    const report = (problem: string): void =>
      this.#context.warn('ignored', `In the folder on line ${container.line}, ${problem}.`);
    return {
      ...outer,
      folder: name === undefined ? folder : [...folder, name],
      visible: visible && childFlag(container, 'visibility') !== false,
      time: timeOf(container, report) ?? time,
    };
  }

  async #readFeature(element: XmlElement, document: KmlDocument, inherited: Inherited): Promise<void> {
    const builder = new FeatureBuilder(this.#context, childText(element, 'name'), element.line);
    const properties = propertiesOf(element, document.schemas);
    if (inherited.wayline && isWaypoint(element))
      await addWaypoint(builder, element, inherited.wayline, properties);
    else if (element.name === 'placemark') await addGeometries(builder, element);
    else await addOverlay(builder, element, this.#links, document.origin);
    builder.finish({
      id: element.attributes.id,
      properties,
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
      if (typeof key !== 'string') from.archive?.opened.add(key);
      const bytes = await load();
      if (isZip(bytes)) return await this.readArchive(await openZip(bytes, context), origin.url, inherited);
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

export function readKml(text: Text, context: ReadContext): Promise<void> {
  const { set, name } = context.file;
  return new KmlReader(context).readDocument(
    text,
    { url: addressOf(context), archive: set, path: name },
    TOP,
  );
}

export function readKmz(archive: FileSet, context: ReadContext): Promise<void> {
  return new KmlReader(context).readArchive(archive, addressOf(context), TOP);
}
