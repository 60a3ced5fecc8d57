import type { Scene } from '../scene.ts';

/** What is known of a scene before its code, and the packages that it needs, are loaded. */
export interface SceneEntry extends Pick<Scene, 'title' | 'order' | 'hint'> {
  readonly id: string;
  readonly source: string;
  readonly thumbnail: string | undefined;
  load(): Promise<Scene>;
}

const loaders = import.meta.glob<Scene>('../scenes/*.ts', { import: 'scene' });
const sources = import.meta.glob<string>('../scenes/*.ts', { eager: true, query: '?raw', import: 'default' });
const thumbnails = import.meta.glob<string>('./thumbnails/*.jpg', {
  eager: true,
  query: '?no-inline',
  import: 'default',
});

/** The text or number that a scene's source gives one of its properties. */
function literal(source: string, name: string): string | undefined {
  const pattern = new RegExp(String.raw`export const scene\b[^]*?\n  ${name}:\s*(['"]?)(.*)\1,\r?\n`);
  return pattern.exec(source)?.[2].replace(/\\(.)/g, '$1');
}

export const CATALOG: readonly SceneEntry[] = Object.entries(sources)
  .map(([path, source]): SceneEntry => {
    const id = path.slice('../scenes/'.length, -'.ts'.length);
    return {
      id,
      source,
      title: literal(source, 'title') ?? id,
      order: Number(literal(source, 'order') ?? Infinity),
      hint: literal(source, 'hint') ?? '',
      thumbnail: thumbnails[`./thumbnails/${id}.jpg`],
      load: loaders[path],
    };
  })
  .sort((a, b) => a.order - b.order);
