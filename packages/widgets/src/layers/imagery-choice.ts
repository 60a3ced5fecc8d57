import type { ImagerySource, RenderableLayer } from '@westerly/core';
import { checkArray, checkOptions, checkString, outOfRange, wrongType } from '@westerly/core/internal';

/** One base map that the user can choose. A function is called when the choice is first made. */
export interface ImageryChoice {
  /** Plain text, which no other choice has. */
  readonly name: string;
  /** What `wwd.imagery` is set to. Default false, a plain globe. */
  readonly imagery?: ImagerySource | (() => ImagerySource | Promise<ImagerySource>);
  /** Layers that go under all others while it is chosen, such as a vector map. Default: none. */
  readonly layers?:
    readonly RenderableLayer[] | (() => readonly RenderableLayer[] | Promise<readonly RenderableLayer[]>);
  /** The address of a small picture of it. Default: none. */
  readonly thumbnail?: string;
}

export interface BaseMap {
  readonly imagery: ImagerySource;
  readonly layers: readonly RenderableLayer[];
}

function checkLayers(name: string, value: unknown): void {
  checkArray(name, value).forEach((layer, i) => {
    if (typeof (layer as RenderableLayer | undefined)?.addAll !== 'function')
      throw wrongType(`${name}[${i}]`, 'a RenderableLayer', layer);
  });
}

export function checkChoices(name: string, value: unknown): void {
  const choices = checkArray(name, value) as readonly ImageryChoice[];
  if (choices.length === 0) throw outOfRange(name, 'a list of one or more', value);
  choices.forEach((choice, i) => {
    const path = `${name}[${i}]`;
    checkOptions(path, choice, {
      name: () => undefined,
      // The window checks it, when it is chosen.
      imagery: () => undefined,
      layers: (key, layers) => typeof layers === 'function' || checkLayers(`${path}.${key}`, layers),
      thumbnail: (key, address) => checkString(`${path}.${key}`, address),
    });
    checkString(`${path}.name`, choice.name);
    if (choices.findIndex((other) => other.name === choice.name) < i)
      throw outOfRange(`${path}.name`, 'unlike the others', choice.name);
  });
}

/** Not a promise when there is nothing to wait for, so that no frame shows the imagery from before. */
export function loadChoice({ imagery = false, layers = [] }: ImageryChoice): BaseMap | Promise<BaseMap> {
  if (typeof imagery !== 'function' && typeof layers !== 'function') return { imagery, layers };
  const parts = [
    typeof imagery === 'function' ? imagery() : imagery,
    typeof layers === 'function' ? layers() : layers,
  ] as const;
  return Promise.all(parts).then((loaded) => {
    checkLayers('layers', loaded[1]);
    return { imagery: loaded[0], layers: loaded[1] };
  });
}
