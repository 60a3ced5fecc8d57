/**
 * The text of a module that exports every name of the given ones, which are keyed by their files.
 * `export *` would silently drop a name that two of them use for different things, so that throws.
 */
export function exportAll(modules) {
  const owners = new Map();
  for (const [file, exports] of modules) {
    for (const [name, value] of Object.entries(exports)) {
      const owner = owners.get(name);
      if (owner === undefined) owners.set(name, file);
      else if (modules.get(owner)[name] !== value)
        throw new Error(`${owner} and ${file} export different things as ${name}. Rename one.`);
    }
  }
  return [...owners].map(([name, file]) => `export { ${name} } from ${JSON.stringify(file)};\n`).join('');
}
