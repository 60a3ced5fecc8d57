import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compact } from '../../tools/compact.js';

function compile(source, transform) {
  const folder = mkdtempSync(join(tmpdir(), 'westerly-compact-'));
  writeFileSync(join(folder, 'a.ts'), source);
  const program = ts.createProgram([join(folder, 'a.ts')], {
    target: ts.ScriptTarget.ES2023,
    noLib: true,
    types: [],
  });
  let code;
  program.emit(
    undefined,
    (_, text) => (code = text),
    undefined,
    false,
    transform && { before: [transform(program)] },
  );
  rmSync(folder, { recursive: true });
  return code;
}

const run = (code) => new Function(`${code}; return result;`)();

test.each([
  [
    'numbers, but not names that hide them',
    `const SIZE = 12; let grows = 1; grows++;
     const result = [SIZE.toFixed(1), -SIZE, { SIZE }, { SIZE: 3 }.SIZE, ((SIZE) => SIZE)(5), grows];`,
    '-SIZE',
  ],
  [
    'pairs, but not those with holes, defaults, spreads or spare items',
    `const log = []; const note = (value) => (log.push(value), value);
     const [a, { length }] = [note(1), note('ab')];
     const [, b] = [note(2), note(3)]; const [c = 4] = [undefined]; const [d, e] = [...[], 5]; const [f] = [6, note(7)];
     let [g, h] = [8, 9]; [g, h] = [h, g];
     const result = [a, length, b, c, d, e, f, g, h, log];`,
    'const [a,',
  ],
  [
    'fields that the constructor sets, but no others',
    `class A { readonly given: number; readonly fixed = 2; later: number | undefined; readonly #own: number;
       constructor() { this.given = this.#own = 1; } }
     const result = { ...new A() };`,
    'given;',
  ],
])('compacts %s', (_, source, gone) => {
  const [plain, compacted] = [compile(source), compile(source, compact)];
  expect(run(compacted)).toStrictEqual(run(plain));
  expect(plain).toContain(gone);
  expect(compacted).not.toContain(gone);
});

test('takes comments and spare spaces out of shaders, and out of no other text', () => {
  const text = '`#define A 1\n  // why\n  x = a - -b; // how\n  y = ${2}.0;\n#endif`';
  expect(run(compile(`const result = [/* glsl */ ${text}, ${text}];`, compact))).toEqual([
    '#define A 1\nx=a - -b;y=2.0;\n#endif',
    '#define A 1\n  // why\n  x = a - -b; // how\n  y = 2.0;\n#endif',
  ]);
});
