import { readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import type { Plugin } from 'vite';

declare module 'vitest' {
  interface ProvidedContext {
    sampleFolders: string[];
  }
}

const FOLDERS = Object.entries({
  samples: process.env.WESTERLY_SAMPLES,
  'more-samples': process.env.WESTERLY_MORE_SAMPLES,
}).filter((entry): entry is [string, string] => Boolean(entry[1]));

/** The names of the folders that are at hand. */
export const sampleFolders = FOLDERS.map(([name]) => name);

/** Serves each folder of sample files to browser tests, under its name. */
export function serveSamples(): Plugin {
  return {
    name: 'westerly:samples',
    configureServer({ middlewares }): void {
      for (const [name, folder] of FOLDERS) {
        middlewares.use(`/${name}`, (request, response) => {
          const path = posix.normalize(decodeURIComponent(request.url?.split('?')[0] ?? '/'));
          readFile(join(folder, path)).then(
            (bytes) => response.end(bytes),
            () => response.writeHead(404).end(),
          );
        });
      }
    },
  };
}
