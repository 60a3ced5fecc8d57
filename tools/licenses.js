import { readdirSync, readFileSync } from 'node:fs';

const RULE = `\n\n${'='.repeat(80)}\n\n`;

const LICENSE_FILE = /licen[cs]e|^copying|^notice/i;
const LICENSE_SECTION = /^#+ Licen[cs]\w+\s([^]*?)(?=^#|(?![^]))/im;

/** Its licence files. A library with none may have the text in its README. */
function licenseTextsIn(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const textsOf = (pattern) =>
    files
      .filter(({ name }) => pattern.test(name))
      .map(({ name }) => readFileSync(`${folder}/${name}`, 'utf8'));
  const texts = textsOf(LICENSE_FILE);
  if (texts.length > 0) return texts;
  return textsOf(/^readme\.md$/i).flatMap((text) => text.match(LICENSE_SECTION)?.[1] ?? []);
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const texts = licenseTextsIn(folder).map((text) => text.trim());
  if (texts.length === 0 && !license) throw new Error(`${name} would be bundled, but states no licence.`);
  const by = author ? `, by ${author.name ?? author}` : '';
  const body =
    texts.length > 0 ? texts : [`Its package holds no text. See https://spdx.org/licenses/${license}.html`];
  return [`${name} ${version}${by} (${license ?? 'see below'})`, ...body].join('\n\n');
}

/** A Vite plugin that writes one file with `preface`, and then the licence of each library that was bundled. */
export function licensesPlugin(fileName, preface) {
  return {
    name: 'westerly:licenses',
    generateBundle(_, bundle) {
      const ids = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
      const folders = new Set(
        ids.flatMap((id) => id.match(/^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []),
      );
      const notices = [...folders].sort().map(noticeOf);
      const source = [preface.trim(), ...notices].join(RULE);
      this.emitFile({ type: 'asset', fileName, source: `${source}\n` });
    },
  };
}
