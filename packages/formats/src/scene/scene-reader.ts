import type { Renderable, RenderableLayer } from '@westerly/core';
import { checkArray, checkInteger, checkObject, checkString, quote } from '@westerly/core/internal';
import { Shape, ShapeAttributes } from '@westerly/shapes';
import type { ReadContext } from '../read/context.js';
import { messageOf, ReadError } from '../read/problems.js';
import { isPlainObject } from '../write/plain.js';
import type { SceneDocument } from './document.js';
import { create, isImageOption, requireKinds, type SceneKind } from './kinds.js';
import { createLayer, createPlainLayer, createTileLayer, TILE_LAYER } from './layers.js';
import { dropSurplusPoints, tidyColors } from './leniencies.js';
import { mayFetch, SOURCE_KINDS } from './sources.js';
import { decode } from './values.js';

/** Runs `action`, and blames a part of the file for whatever that throws. */
export function within<T>(part: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof ReadError) throw cause;
    throw new ReadError('malformed', `The scene is damaged at ${part}: ${messageOf(cause)}.`, { cause });
  }
}

/** Builds a document's layers. It touches nothing that existed before. */
export class SceneReader {
  readonly #document: SceneDocument;
  readonly #kinds: ReadonlyMap<string, SceneKind>;
  readonly #context: ReadContext;
  readonly #tables = new Map<string, unknown[]>();
  /** Plain layers in the place of those that may not be fetched. They are kept only if they hold shapes. */
  readonly #standIns = new Set<RenderableLayer>();

  constructor(document: SceneDocument, kinds: ReadonlyMap<string, SceneKind>, context: ReadContext) {
    this.#document = document;
    this.#kinds = kinds;
    this.#context = context;
  }

  decode(json: unknown): unknown {
    return decode(json, (table, index) => this.#follow(table, index));
  }

  async readLayers(): Promise<RenderableLayer[]> {
    const optionsIn = (json: unknown): object =>
      this.#vetPatterns(this.decode(tidyColors(checkObject('options', json))) as object);
    this.#requireKinds();
    await this.#build('images', (url) =>
      url === null ? undefined : this.#allowed(checkString('An image', url)),
    );
    await this.#build('attributes', (options) => new ShapeAttributes(optionsIn(options)));
    const layers = await this.#build('layers', ({ kind, options }) =>
      this.#createLayer(kind, this.decode(checkObject('options', options)) as Record<string, unknown>),
    );
    const objects = await this.#build('objects', ({ kind, options }) =>
      this.#create(kind, optionsIn(options)),
    );
    await this.#build('data', (json) => this.decode(json));
    this.#document.objects.forEach(({ properties, delegateOwner }, index) => {
      const shape = objects[index];
      if (!(shape instanceof Shape)) return;
      within(`objects[${index}]`, () => {
        if (properties !== undefined) shape.properties = this.decode(properties) as Shape['properties'];
        if (delegateOwner !== undefined) shape.delegateOwner = this.decode(delegateOwner);
      });
    });
    this.#document.layers.forEach((saved, index) =>
      within(`layers[${index}]`, () =>
        layers[index].addAll(
          checkArray('objects', saved.objects).map((at) => this.#follow('objects', at) as Renderable),
        ),
      ),
    );
    return layers.filter((layer) => layer.size > 0 || !this.#standIns.has(layer));
  }

  async #build<Name extends 'images' | 'attributes' | 'layers' | 'objects' | 'data', T>(
    name: Name,
    make: (saved: SceneDocument[Name][number]) => T,
  ): Promise<T[]> {
    const built: T[] = [];
    this.#tables.set(name, built);
    for (const saved of within(name, () => checkArray(name, this.#document[name]))) {
      built.push(within(`${name}[${built.length}]`, () => make(saved as SceneDocument[Name][number])));
      await this.#context.pause();
    }
    return built;
  }

  #follow(name: string, index: unknown): unknown {
    const table = this.#tables.get(name);
    if (!table?.length) throw new TypeError(`it refers to ${quote(name)}, of which there are none before it`);
    return table[checkInteger(`An index into ${name}`, index, 0, table.length - 1)];
  }

  #requireKinds(): void {
    const used = within('objects', () => this.#document.objects.map(({ kind }) => checkString('kind', kind)));
    const streams = within('layers', () => this.#document.layers.some(({ kind }) => kind === TILE_LAYER));
    if (streams && this.#context.options.fetchLinks !== false) used.push(TILE_LAYER);
    requireKinds(used, this.#kinds);
  }

  #createLayer(kind: unknown, options: Record<string, unknown>): RenderableLayer {
    const allows = (image: unknown): boolean =>
      typeof image === 'string' && this.#allowed(image) !== undefined;
    if (kind !== TILE_LAYER) return createLayer(kind, options, allows);
    if (mayFetch(options.url, 'The layer', this.#context))
      return createTileLayer(this.#kinds.get(kind) as SceneKind, options, allows);
    const standIn = createPlainLayer(options);
    this.#standIns.add(standIn);
    return standIn;
  }

  #create(kind: string, options: object): Renderable {
    if (Object.hasOwn(options, '__proto__')) throw new TypeError(`${kind} has no option "__proto__"`);
    if (SOURCE_KINDS.includes(kind)) throw new TypeError(`${kind} is a source, and cannot be in a layer`);
    const maker = this.#kinds.get(kind) as SceneKind;
    for (const [name, value] of Object.entries(options)) {
      // An address may stand in the option itself, as well as in the table of images.
      if (typeof value === 'string' && isImageOption(maker.prototype as object | undefined, name))
        Reflect.set(options, name, this.#allowed(value));
    }
    dropSurplusPoints(options, this.#context);
    const made = create(maker, options);
    if (typeof made?.render !== 'function')
      throw new TypeError(`${kind} gave ${quote(made)}, which cannot be drawn`);
    // A user's constructor may copy every option onto its object, even over a method.
    const method = Object.keys(options).find(
      (key) => Object.hasOwn(made, key) && key in Object.getPrototypeOf(made),
    );
    if (method) throw new TypeError(`${kind} has no option ${quote(method)}`);
    return made;
  }

  /** A pattern whose image is lost, or may not be fetched, becomes a plain fill. Attributes may be written in place. */
  #vetPatterns(options: object): object {
    for (const [name, value] of Object.entries(options) as [string, unknown][]) {
      if (Array.isArray(value) && isPlainObject(value[0]))
        value.filter(isPlainObject).forEach((item) => this.#vetPatterns(item));
      if (!isPlainObject(value)) continue;
      if (name !== 'interiorPattern') this.#vetPatterns(value);
      else if ('image' in value && !(typeof value.image === 'string' && this.#allowed(value.image)))
        Reflect.set(options, name, 'none');
    }
    return options;
  }

  #allowed(url: string): string | undefined {
    if (url.startsWith('data:') || this.#context.options.fetchLinks !== false) return url;
    this.#context.warn(
      'ignored',
      `The image ${quote(url)} was left out, because the fetchLinks option is off.`,
    );
    return undefined;
  }
}
