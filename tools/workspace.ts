import { fileURLToPath } from 'node:url';
import type { Alias } from 'vite';

export const repository = fileURLToPath(new URL('..', import.meta.url));

/** Resolves the packages to their sources, so that nothing needs building first. */
export const sourceAliases: Alias[] = [
  { find: /^@?westerly\/(\w+)$/, replacement: `${repository}packages/$1/src/index.ts` },
  { find: /^@westerly\/(\w+)\/internal$/, replacement: `${repository}packages/$1/src/internal.ts` },
  // Data packages do not export their files, so these are read by path.
  { find: /^@data\/(.*)$/, replacement: `${repository}node_modules/$1` },
];
