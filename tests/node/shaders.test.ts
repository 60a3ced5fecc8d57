import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

// The compilers that regroup a sum are on no machine that runs these tests, so the sources are read instead.
test("shaders subtract the eye's large half only behind the guard against regrouping", () => {
  const folder = join(import.meta.dirname, '../../packages/core/src');
  const subtractions = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => readFileSync(join(folder, file), 'utf8').split('\n'))
    // In a morph the small halves are left out, so there is nothing to regroup.
    .filter((line) => /- u_eyeHigh/.test(line) && !line.includes('morphed('));
  expect(subtractions.length).toBeGreaterThan(0);
  for (const line of subtractions) expect(line).toContain('settled(high - u_eyeHigh)');
});
