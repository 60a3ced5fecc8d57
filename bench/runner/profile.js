import { existsSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';

const TOP = 15;
const sourceMaps = new Map();

function sourceOf({ url, lineNumber, columnNumber }, folder) {
  if (!url.startsWith('http')) return '';
  const file = join(folder, `${new URL(url).pathname}.map`);
  if (!sourceMaps.has(file))
    sourceMaps.set(
      file,
      existsSync(file) ? new SourceMap(JSON.parse(readFileSync(file, 'utf8'))) : undefined,
    );
  const source = sourceMaps.get(file)?.findEntry(lineNumber, columnNumber).originalSource ?? '';
  return source.replace(/^.*(node_modules|packages|\.\.)\//, '').replace(/\/(src|Source)\//, '/');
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
