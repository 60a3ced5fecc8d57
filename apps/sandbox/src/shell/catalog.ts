import type { Scene } from '../scene.ts';
import { isTouchScreen } from './screen.ts';

type Group = NonNullable<Scene['group']>;

/** What people come to do, in the gallery's order. */
export const GROUPS: Record<Group, string> = {
  show: 'Show your data',
  draw: 'Draw and edit',
  analyse: 'Analyse terrain',
  bring: 'Bring files and servers',
  extend: 'Build on it',
};

/** What is known of a scene before its code, and the packages that it needs, are loaded. */
export interface SceneEntry extends Required<Pick<Scene, 'title' | 'group' | 'order' | 'hint'>> {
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

const rankOf = ({ group }: SceneEntry): number => Object.keys(GROUPS).indexOf(group);

export const CATALOG: readonly SceneEntry[] = Object.entries(sources)
  .map(([path, source]): SceneEntry => {
    const id = path.slice('../scenes/'.length, -'.ts'.length);
    return {
      id,
      source,
      title: literal(source, 'title') ?? id,
      group: (literal(source, 'group') ?? 'show') as Group,
      order: Number(literal(source, 'order') ?? Infinity),
      hint: (isTouchScreen() ? literal(source, 'touchHint') : undefined) ?? literal(source, 'hint') ?? '',
      thumbnail: thumbnails[`./thumbnails/${id}.jpg`],
      load: loaders[path],
    };
  })
  .sort((a, b) => rankOf(a) - rankOf(b) || a.order - b.order);
