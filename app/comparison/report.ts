/** A comparison as text, for the command line. */
import { decimal, heading } from '../text.ts';
import type { Comparison, MetricRow } from './types.ts';
import { listed } from './words.ts';

const NO_VALUE = '-';

/** Each column is as wide as it needs, because one long setting would otherwise widen them all. */
function columnsText(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('   ')
      .trimEnd(),
  );
}

function metricCells({ label, values, letters, best }: MetricRow): string[] {
  const marks = (run: number) => (letters[run] ? ` (${letters[run]})` : '') + (best[run] ? ' *' : '');
  return [label, ...values.map((value, run) => (value === null ? NO_VALUE : decimal(value) + marks(run)))];
}

export function comparisonReport({ runs, findings, notes, setup, options, metrics, adjustedRand }: Comparison): string {
  const names = runs.map(({ id }) => `Run ${id}`);
  const table = (rows: string[][], header = names) => (rows.length > 0 ? columnsText([['', ...header], ...rows]) : []);
  const settings = [...setup, ...options].filter(({ notable }) => notable);
  const clustered = [...runs.keys()].filter((run) => runs[run].kind === 'clusterer');
  const agreementRow = (run: number) => [
    names[run],
    ...clustered.map((other) => adjustedRand[run][other]).map((index) => (index === null ? NO_VALUE : decimal(index))),
  ];
  const labelsWith = (note: string) => listed(metrics.filter((row) => row.note === note).map(({ label }) => label));
  const legend = [
    ...(metrics.some(({ best }) => best.includes(true)) ? ['* The best of the values that are comparable.'] : []),
    ...[...new Set(metrics.flatMap(({ note }) => note ?? []))].map((note) => `${labelsWith(note)}. ${note}`),
  ];
  const sections: [title: string, ...blocks: (readonly string[])[]][] = [
    ['Runs', columnsText(runs.map(({ title, caption, status }, run) => [names[run], title, status, caption]))],
    ['Summary', findings, notes],
    [
      'Settings that differ',
      table(settings.map(({ label, values }) => [label, ...values.map((value) => value ?? NO_VALUE)])),
    ],
    ['Metrics', table(metrics.map(metricCells)), legend],
    [
      'Agreement (adjusted Rand)',
      clustered.length > 1
        ? table(
            clustered.map(agreementRow),
            clustered.map((run) => names[run]),
          )
        : [],
    ],
  ];
  const texts = sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, ...blocks]) =>
      [heading(title), ...blocks.map((lines) => lines.join('\n'))].filter(Boolean).join('\n\n'),
    );
  return `${texts.join('\n\n\n')}\n`;
}
