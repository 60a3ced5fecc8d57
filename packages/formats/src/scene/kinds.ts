import type { Renderable, RenderableLayer } from '@westerly/core';
import { checkFunction, checkObject, construct, declarationOf, quote } from '@westerly/core/internal';
import { Graticule, ScreenAnnotation } from '@westerly/shapes';
import { checkImageSource, SHAPE_KINDS } from '@westerly/shapes/internal';
import { ReadError } from '../read/problems.js';

/**
 * A class, or a function that makes an object from the options that were saved for it. `openImagery` and
 * `openTerrain` are kinds too, and get an address before their options.
 */
export type SceneKind =
  | (new (options: never) => Renderable | RenderableLayer)
  | ((saved: never, options: never) => Renderable | RenderableLayer | Promise<object>);

/** By the name under which each is saved, as in `{ AnalyticSurface, VectorTileLayer, openTerrain }`. */
export type SceneKinds = Readonly<Record<string, SceneKind>>;

export function checkKinds(name: string, value: unknown): void {
  for (const [key, kind] of Object.entries(checkObject(name, value) as object))
    checkFunction(`${name}.${key}`, kind);
}

/** The kinds of `@westerly/shapes`, with the caller's added or in their place. */
export function allKinds(given: SceneKinds = {}): ReadonlyMap<string, SceneKind> {
  return new Map(Object.entries({ ...SHAPE_KINDS, Graticule, ScreenAnnotation, ...given }));
}

export function requireKinds(used: readonly string[], kinds: ReadonlyMap<string, SceneKind>): void {
  const missing = [...new Set(used)].filter((kind) => !kinds.has(kind));
  if (missing.length === 0) return;
  const names = missing
    .slice(0, 10)
    .map((kind) => quote(kind))
    .join(', ');
  throw new ReadError(
    'unsupported',
    `The scene holds kinds of object that were not supplied: ${names}. Pass their classes in the kinds option.`,
    { option: 'kinds' },
  );
}

export function create(kind: SceneKind, options: object): Renderable {
  // `new` also serves for a plain function that returns an object, but not for an arrow function.
  return kind.prototype
    ? construct(kind as new (options: never) => Renderable, options)
    : (kind as (options: object) => Renderable)(options);
}

/** Whether an option holds an image, which may be given as an address. Takes an object or its prototype. */
export function isImageOption(owner: object | undefined, name: string): boolean {
  if (name === 'image' || name === 'icon') return true;
  return owner !== undefined && declarationOf(owner).options.get(name)?.check === checkImageSource;
}

/** The object's `toOptions()`, or for a class without one, every property that has a getter and a setter. */
export function optionsOf(renderable: Renderable): Record<string, unknown> | undefined {
  const source = renderable as unknown as Record<string, unknown>;
  if (typeof source.toOptions === 'function') return { ...(source.toOptions() as object) };
  const options: Record<string, unknown> = {};
  for (
    let owner = Object.getPrototypeOf(source);
    owner && owner !== Object.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [key, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
      if (get && set) options[key] = source[key];
  }
  return Object.keys(options).length > 0 ? options : undefined;
}
