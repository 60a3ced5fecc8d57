import { RenderableLayer, type Position, type Renderable } from '@westerly/core';
import { declarationOf, hasSetter, quote } from '@westerly/core/internal';
import { Shape, ShapeAttributes, type ImageSource } from '@westerly/shapes';
import { lastingUrl } from '../images.js';
import { messageOf } from '../read/problems.js';
import { defined } from '../read/records.js';
import type { Pacer } from '../pacer.js';
import { isPlainObject } from '../write/plain.js';
import { kindOf, Report, type Note } from '../write/report.js';
import {
  SCENE_FORMAT,
  SCENE_VERSION,
  type Json,
  type JsonRecord,
  type SavedLayer,
  type SavedObject,
  type SceneDocument,
} from './document.js';
import { create, isImageOption, optionsOf, type SceneKind } from './kinds.js';
import { describeLayer } from './layers.js';
import { encode, type Encoding } from './values.js';

type Options = Record<string, unknown>;

const IMAGE_CLASSES = /^(HTMLImageElement|HTMLCanvasElement|OffscreenCanvas|ImageBitmap)$/;
/** Options whose object, and not the copy in `toOptions()`, is saved, so that it stays shared. */
const SHARED_OPTIONS = ['attributes', 'highlightAttributes', 'annotation'];
const RAMP_COLORS = 256;

/** Options that may be functions, and the lists that stand in for them. */
const SAMPLERS: Readonly<Record<string, (given: never, options: Options) => unknown[]>> = {
  positionColors: (colorOf: (position: Position, ordinal: number) => unknown, { positions }) =>
    (positions as Position[]).map((position, ordinal) => colorOf(position, ordinal)),
  ramp: (colorOf: (fraction: number) => unknown) =>
    Array.from({ length: RAMP_COLORS }, (_, i) => colorOf(i / (RAMP_COLORS - 1))),
};

/** Drops a subclass's own options, which the parent class that it comes back as would refuse. */
function reduceTo(parent: object, options: Options, reason: string, note: Note): void {
  const declared = declarationOf(parent).options;
  const lost = declared.size > 0 ? Object.keys(options).filter((name) => !hasSetter(parent, name)) : [];
  for (const name of lost) options[name] = undefined;
  note('approximated', lost.length > 0 ? `${reason}, without its ${lost.join(', ')}` : reason);
}

/** An image in a layer's style, marked so that an address is not taken for plain text. */
class StyleImage {
  readonly image: ImageSource;

  constructor(image: unknown) {
    this.image = image as ImageSource;
  }
}

/** Gives each distinct thing an index, in the order in which they are met. */
class Table<T> {
  readonly indices = new Map<T, number>();
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  refer(item: T): Json {
    if (!this.indices.has(item)) this.indices.set(item, this.indices.size);
    return { $: this.#name, index: this.indices.get(item) };
  }
}

/** One save in progress. */
export class SceneWriter {
  readonly report = new Report();
  readonly #kinds: ReadonlyMap<string, SceneKind>;
  readonly #names: ReadonlyMap<unknown, string>;
  readonly #layers: readonly RenderableLayer[];
  readonly #objects: { source: Renderable; saved: { -readonly [K in keyof SavedObject]: SavedObject[K] } }[] =
    [];
  /** Undefined for what cannot be saved, and for an object whose options are still being encoded. */
  readonly #indices = new Map<Renderable, number | undefined>();
  readonly #attributes = new Table<ShapeAttributes>('attributes');
  readonly #images = new Table<ImageSource>('images');
  readonly #imageNotes = new Map<ImageSource, Note>();
  readonly #dataTable = new Table<object>('data');
  readonly #data: Json[] = [];

  constructor(layers: readonly RenderableLayer[], kinds: ReadonlyMap<string, SceneKind>) {
    this.#layers = layers;
    this.#kinds = kinds;
    this.#names = new Map(Array.from(kinds, ([name, kind]) => [kind, name]));
  }

  async toDocument(window: object | undefined, pacer: Pacer): Promise<SceneDocument> {
    const general = this.#encodingFor(this.report.about());
    const layers: SavedLayer[] = [];
    for (const layer of this.#layers) {
      const { kind, options } = describeLayer(layer, this.report.about(), (image) => new StyleImage(image));
      const objects: number[] = [];
      for (const renderable of [...layer]) {
        const index = this.#indexOf(renderable);
        if (index !== undefined) objects.push(index);
        await pacer.pause();
      }
      layers.push({ kind, options: encode(options, 'layer', general) as JsonRecord, objects });
    }
    // This may add objects that are in no layer, and the loop reaches those too.
    for (const { source, saved } of this.#objects) {
      if (!(source instanceof Shape)) continue;
      const encoding = this.#encodingFor(this.report.about(source));
      saved.properties = this.#encodeShared(source.properties, 'properties', encoding);
      saved.delegateOwner = this.#encodeShared(source.delegateOwner, 'delegateOwner', encoding);
      await pacer.pause();
    }
    const attributes: SceneDocument['attributes'][number][] = [];
    const savedWindow = window && encode(defined(window), 'window', general);
    for (const each of this.#attributes.indices.keys()) {
      attributes.push(this.#encodeAttributes(each));
      await pacer.pause();
    }
    return {
      format: SCENE_FORMAT,
      version: SCENE_VERSION,
      window: savedWindow,
      layers,
      objects: this.#objects.map(({ saved }) => saved),
      attributes,
      data: this.#data,
      images: await Promise.all(Array.from(this.#images.indices.keys(), (image) => this.#urlOf(image))),
    };
  }

  /** An object's index follows those of all that its options refer to, so that it can be built after them. */
  #indexOf(source: Renderable): number | undefined {
    if (this.#indices.has(source)) return this.#indices.get(source);
    this.#indices.set(source, undefined);
    const note = this.report.about(source);
    try {
      const saved = this.#describe(source, note);
      this.#indices.set(source, this.#objects.push({ source, saved }) - 1);
    } catch (error) {
      note('skipped', `not saved, because ${messageOf(error)}`);
    }
    return this.#indices.get(source);
  }

  #describe(source: Renderable, note: Note): SavedObject {
    const own = (source as Partial<Shape>).kind;
    const kind =
      this.#names.get(source.constructor) ?? (typeof own === 'string' && own !== 'Shape' ? own : undefined);
    if (kind === undefined)
      throw new Error(`it has no kind; add its class to the kinds option, as in { ${kindOf(source)} }`);
    const known = this.#kinds.get(kind);
    const options = optionsOf(source);
    if (!options) throw new Error('it has no toOptions method');
    if (!known)
      note('approximated', `it can be restored only with its class in the kinds option, as in { ${kind} }`);
    else if (known.prototype && known !== source.constructor && source instanceof known)
      reduceTo(
        known.prototype as object,
        options,
        `its class, ${source.constructor.name}, is not in the kinds option, so it comes back as a plain ${kind}`,
        note,
      );
    if (source instanceof Shape) options.properties = options.delegateOwner = undefined;

    const encoding = this.#encodingFor(note);
    const entries = Object.entries(defined(options)).map(([key, value]) => {
      if (isImageOption(source, key) && typeof value === 'string')
        return [key, this.#referToImage(value, note)];
      if (SHARED_OPTIONS.includes(key) && source instanceof Shape) value = Reflect.get(source, key) ?? value;
      if (typeof value === 'function') {
        if (known && value === Reflect.get(create(known, {}), key)) return [key, undefined];
        if (Object.hasOwn(SAMPLERS, key)) {
          note('approximated', `its ${key} is a function, and was saved as the colours that it gives`);
          value = SAMPLERS[key](value as never, options);
        }
      }
      return [key, encode(value, key, encoding)];
    });
    return { kind, options: Object.fromEntries(entries) as JsonRecord };
  }

  #encodeAttributes(attributes: ShapeAttributes): JsonRecord {
    const { interiorPattern: pattern, ...plain } = attributes.toOptions();
    if (pattern === 'none') return plain;
    const image = typeof pattern === 'object' && pattern.image;
    const saved = image ? { ...pattern, image: this.#referToImage(image, this.report.about()) } : pattern;
    return { ...plain, interiorPattern: saved as Json };
  }

  /** Plain objects go into the `data` table, so that shapes that share one still do. */
  #encodeShared(value: unknown, path: string, encoding: Encoding): Json | undefined {
    if (value === undefined) return undefined;
    if (!isPlainObject(value) && !Array.isArray(value)) return encode(value, path, encoding);
    if (!this.#dataTable.indices.has(value)) this.#data.push(encode(value, path, encoding) ?? {});
    return this.#dataTable.refer(value);
  }

  #encodingFor(note: Note): Encoding {
    return {
      lose: (path, reason) => note('ignored', `${quote(path)} was not saved, because ${reason}`),
      refer: (value) => {
        if (Array.isArray(value)) return undefined;
        if (value instanceof ShapeAttributes) return this.#attributes.refer(value);
        if (value instanceof StyleImage) return this.#referToImage(value.image, note);
        if (IMAGE_CLASSES.test(Object.prototype.toString.call(value).slice(8, -1)))
          return this.#referToImage(value as ImageSource, note);
        const isLayer = value instanceof RenderableLayer;
        if (!isLayer && typeof (value as Renderable).render !== 'function') return undefined;
        const index = (isLayer ? this.#layers.indexOf(value) : this.#indexOf(value as Renderable)) ?? -1;
        return index < 0 ? undefined : { $: isLayer ? 'layers' : 'objects', index };
      },
    };
  }

  #referToImage(image: ImageSource, note: Note): Json {
    if (!this.#imageNotes.has(image)) this.#imageNotes.set(image, note);
    return this.#images.refer(image);
  }

  #urlOf(image: ImageSource): Promise<string | null> {
    return lastingUrl(image).catch((error: unknown) => {
      this.#imageNotes.get(image)?.('ignored', `its image was not saved: ${messageOf(error)}`);
      return null;
    });
  }
}
