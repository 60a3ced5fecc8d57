import { run } from '../../tools/npm.js';
import { repository } from '../../tools/packages.js';

export async function setup() {
  await run(repository, 'npm', 'run', 'build');
}
