import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const TOP = 15;
const sourcesByChunk = new Map();

/** The source file of each line of a chunk, from the region comments in an unminified build. */
function sourcesOf(file) {
  if (!sourcesByChunk.has(file)) {
    let source = '';
    const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
    sourcesByChunk.set(
      file,
      lines.map((line) => (source = /^\/\/#region (.*)/.exec(line)?.[1] ?? source)),
    );
  }
  return sourcesByChunk.get(file);
}

function sourceOf({ url, lineNumber }, folder) {
  if (!url.startsWith('http') || !url.endsWith('.js')) return '';
  const source = sourcesOf(join(folder, new URL(url).pathname))[lineNumber] ?? '';
  return source.replace(/^.*(node_modules|packages)\//, '').replace(/\/(src|Source)\//, '/');
}

/** The functions with the most self time, in milliseconds, each with the time under it too. */
export function summarizeProfile({ nodes, samples, timeDeltas }, folder) {
  const byId = new Map(nodes.map((node) => [node.id, { ...node, self: 0 }]));
  samples.forEach((id, i) => (byId.get(id).self += (timeDeltas[i + 1] ?? 0) / 1000));
  const functions = new Map();
  const onStack = new Set();
  const visit = ({ callFrame, self, children = [] }) => {
    const name = callFrame.functionName || '(anonymous)';
    const key = `${name} ${callFrame.url} ${callFrame.lineNumber}`;
    if (!functions.has(key))
      functions.set(key, { name, source: sourceOf(callFrame, folder), self: 0, total: 0 });
    const outermost = !onStack.has(key);
    onStack.add(key);
    const total = children.reduce((sum, id) => sum + visit(byId.get(id)), self);
    functions.get(key).self += self;
    if (outermost) {
      functions.get(key).total += total;
      onStack.delete(key);
    }
    return total;
  };
  const duration = visit(byId.get(nodes[0].id));
  return { duration, top: [...functions.values()].sort((a, b) => b.self - a.self).slice(0, TOP) };
}
