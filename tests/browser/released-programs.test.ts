import { test } from 'vitest';
import '../support/globe.ts';

// Each program checks its own results, and throws if one is wrong. The install tests run them on the build.
const programs = import.meta.glob(['../../api/*/programs/*.ts', '!**/support.ts'], { import: 'default' });

test.each(Object.keys(programs))('%s still works', async (path) => {
  const program = await programs[path]();
  await program();
});
