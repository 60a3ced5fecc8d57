/** The sample files, for browser tests. Such a test is declared with `skipIf(!hasSamples)` or the like. */
import { inject } from 'vitest';

const served = inject('sampleFolders');

export const hasSamples = served.includes('samples');
export const hasMoreSamples = served.includes('more-samples');

export const sampleUrl = (path) => `${location.origin}/samples/${path}`;
export const moreSampleUrl = (path) => `${location.origin}/more-samples/${path}`;
