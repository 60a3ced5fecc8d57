// Makes the root package: every package's build in one folder, importing each other by relative path.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { manifestOf, packageNames, repository } from './packages.js';

const root = manifestOf('.');
rmSync(`${repository}dist`, { recursive: true, force: true });

for (const name of packageNames) {
  for (const [dependency, range] of Object.entries(manifestOf(`packages/${name}`).dependencies ?? {})) {
    if (!dependency.startsWith('@westerly/') && root.dependencies[dependency] !== range) {
      throw new Error(
        `The root package.json must depend on ${dependency}@${range}, as packages/${name} does.`,
      );
    }
  }
  const source = `${repository}packages/${name}/dist`;
  const files = readdirSync(source, { recursive: true }).map((file) => file.replaceAll('\\', '/'));
  for (const file of files.filter((each) => /\.(js|ts|map)$/.test(each))) {
    const folder = posix.dirname(`${name}/${file}`);
    const relativeTo = (target, entry = 'index') =>
      `'./${posix.relative(`/${folder}`, `/${target}/${entry}.js`)}'`.replace('./../', '../');
    const text = readFileSync(`${source}/${file}`, 'utf8');
    mkdirSync(`${repository}dist/${folder}`, { recursive: true });
    writeFileSync(
      `${repository}dist/${name}/${file}`,
      file.endsWith('.map')
        ? text
        : text.replace(
            /(?<=(?:from|import|module)[ (])["']@westerly\/(\w+)(?:\/(\w+))?["']/g,
            (_, target, entry) => relativeTo(target, entry),
          ),
    );
  }
}
