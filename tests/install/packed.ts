import { join } from 'node:path';
import { inject } from 'vitest';
import { manifestOf } from '../../tools/packages.js';

/** The folder that `pack-first.ts` made. */
export const work = inject('work');

export const tarball = (name) => join(work, `${name}-${manifestOf('.').version}.tgz`);
