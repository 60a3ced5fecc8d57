import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findBreaks } from '../../tools/api/breaks.js';
import { findUnexported } from '../../tools/api/unexported.js';
import { repository } from '../../tools/packages.js';

// The release's own declarations, edited in memory, stand for a later build.
const entry = `${repository}api/0.1.0/*.d.ts`;

/** Each edit names a package, a declaration in it, and a replacement within that declaration. */
function edited(edits) {
  const texts = new Map();
  for (const [name, declaration, from, to] of edits) {
    const file = entry.replace('*', name);
    const text = texts.get(file) ?? readFileSync(file, 'utf8');
    const start = text.search(new RegExp(`(class|interface|type|function) ${declaration}\\b`));
    const at = text.indexOf(from, start);
    expect(start >= 0 && at >= 0, `${declaration} has ${from}`).toBe(true);
    texts.set(file, text.slice(0, at) + to + text.slice(at + from.length));
  }
  return texts;
}

// Each touches a different export, so one compilation judges them all.
const BREAKS = {
  'a required option': ['shapes', 'OrbitOptions', '{', '{ readonly laps: number;'],
  'a required method of Renderable': ['core', 'Renderable', '{', '{ dispose(): void;'],
  'an abstract class': ['core', 'RenderableLayer', 'class', 'abstract class'],
  'an abstract member': ['shapes', 'AbstractSurfaceObject', '{', '{ abstract paint(): void;'],
  'a lost option': ['formats', 'WriteOptions', 'readonly routes?: boolean;', ''],
  'a lost optional parameter': ['core', 'distanceBetween', ', pathType?: PathType', ''],
  'a narrower parameter of a method': ['editor', 'PolygonShape', 'Iterable<number>', 'number[]'],
  'a wider result': ['core', 'LengthMeasurer', 'Globe): number', 'Globe): number | undefined'],
  'a lost setter': ['core', 'UnitsFormat', 'set dms(value: boolean);', ''],
  'a lost choice': ['shapes', 'OrbitType', "'left'", "'port'"],
  'a lost protected member': ['shapes', 'Shape', 'protected beginDrawing', 'protected begin'],
  'a field in place of an accessor': ['editor', 'EditHistory', 'get canUndo(): boolean', 'canUndo: boolean'],
  'a lost event': ['editor', 'DrawToolEvents', 'cancel', 'abort'],
};

test('each kind of break is found, in the export that has it', () => {
  const breaks = findBreaks('0.1.0', entry, edited(Object.values(BREAKS)));
  const blamed = new Set(breaks.map((message) => message.split(' ')[0]));
  expect(Object.keys(BREAKS).filter((what) => !blamed.has(BREAKS[what][1]))).toEqual([]);
  expect(blamed).not.toContain('Grid');
});

test('additions pass', () => {
  const additions = [
    ['core', 'RenderableLayer', '(renderable: T)', '(renderable: T, index?: number)'],
    ['core', 'RenderableLayer', '{', '{ sort(): void;'],
    ['core', 'Renderable', '{', '{ dispose?(): void;'],
    ['core', 'DrawContext', '{', '{ drawModel(): void;'],
    ['core', 'WindowEvents', '{', '{ destroy: undefined;'],
    ['shapes', 'OrbitOptions', '{', '{ readonly laps?: number;'],
    ['formats', 'Format', '=', "= 'shapefile' |"],
    ['formats', 'WriteOptions', 'name?: string', 'name?: string | URL'],
    // Accessors that a table makes are declared by a mapped type.
    ['shapes', 'Orbit', 'get width(): number;', ''],
    ['shapes', 'Orbit', 'set width(value: number);', ''],
    ['shapes', 'Orbit', '\n}', "\n}\ninterface Orbit extends Record<'width', number> {}"],
  ];
  expect(findBreaks('0.1.0', entry, edited(additions))).toEqual([]);
});

test('a public type that cannot be imported is found', () => {
  const texts = edited([
    ['core', 'Grid', '\n}', '\n  get cell(): Cell;\n}\ninterface Cell { size: number }'],
  ]);
  expect(findUnexported(['core'], entry, texts)).toEqual(['Grid names Cell, which is not exported']);
});
