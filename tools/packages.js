import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('..', import.meta.url));
export const packageNames = readdirSync(`${repository}packages`).filter((name) => !name.startsWith('.'));
export const manifestOf = (folder) => JSON.parse(readFileSync(`${repository}${folder}/package.json`, 'utf8'));
