import { relative } from 'node:path';

const FRACTIONS = { median: 0.5, p95: 0.95, max: 1 };

function quantile(samples, fraction) {
  const sorted = samples.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

/** Undefined where the row has words, or nothing. */
function figureOf(row, { key, statistic = 'median' }) {
  const samples = row.measures[key];
  return Array.isArray(samples) ? quantile(samples, FRACTIONS[statistic]) : undefined;
}

function format(value, like = value) {
  const digits = like >= 100 ? 0 : like >= 10 ? 1 : like >= 0.1 ? 2 : 3;
  return value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

const judge = (value, target) => (value <= target ? `(≤ ${target} ✓)` : `(≤ ${target} **missed**)`);
const isWesterly = (row) => row.contestant === 'westerly';

function cellOf(row, column) {
  const [samples, figure] = [row.measures[column.key], figureOf(row, column)];
  if (figure === undefined) return samples ?? '';
  const parts = [format(figure)];
  if (samples.length > 1 && !column.statistic)
    parts.push(`± ${format((quantile(samples, 0.75) - quantile(samples, 0.25)) / 2, figure)}`);
  if (column.limit !== undefined && isWesterly(row)) parts.push(judge(figure, column.limit));
  return parts.join(' ');
}

function ratioRow(label, columns, targetKey, row, baseOf) {
  const cells = columns.map((column) => {
    const [target, ratio] = [column[targetKey], figureOf(row, column) / baseOf(column)];
    return target !== undefined && ratio > 0 ? `${format(ratio)} ${judge(ratio, target)}` : '';
  });
  return cells.some(Boolean) ? [[label, ...cells]] : [];
}

function table(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

function formatGroup(group, rows, allColumns) {
  const columns = allColumns.filter(({ key }) => rows.some((row) => key in row.measures));
  const [ours, peers] = [rows.filter(isWesterly), rows.filter((row) => !isWesterly(row))];
  const bestPeer = (column) => Math.min(...peers.map((row) => figureOf(row, column) ?? Infinity));
  return table(
    [group, ...columns.map(({ title }) => title)],
    [
      ...rows.map((row) => [
        row.failure ? `${row.label}: **${row.failure.replaceAll('|', '/')}**` : row.label,
        ...columns.map((column) => cellOf(row, column)),
      ]),
      ...ours.flatMap((row) => ratioRow(`${row.label} ÷ best peer`, columns, 'share', row, bestPeer)),
      ...ours
        .slice(1)
        .flatMap((row, i) =>
          ratioRow(`${row.label} ÷ ${ours[i].label}`, columns, 'growth', row, (column) =>
            figureOf(ours[i], column),
          ),
        ),
    ],
  );
}

function formatProfile({ label, group }, { phase, file, duration, top }) {
  const lines = top.map(({ name, source, self, total }) =>
    `${self.toFixed(1).padStart(9)}${total.toFixed(1).padStart(9)}  ${name}  ${source}`.trimEnd(),
  );
  const heading = `${[group, label, phase].filter(Boolean).join(', ')}: ${format(duration)} ms (${relative('', file)})`;
  return [heading, '```', '     self    total', ...lines, '```', ''].join('\n');
}

/** A Markdown table for each group of rows, then any profiles. */
export function formatWorkload({ title, columns, targets, rows }) {
  const groups = [...new Set(rows.map(({ group = '' }) => group))];
  const tables = groups.map((name) =>
    formatGroup(
      name,
      rows.filter(({ group = '' }) => group === name),
      columns.map((column) => ({ ...column, ...targets?.[name]?.[column.key] })),
    ),
  );
  const profiles = rows.flatMap((row) => row.profiles.map((profile) => formatProfile(row, profile)));
  return [`## ${title}\n`, ...tables, ...profiles].join('\n');
}
