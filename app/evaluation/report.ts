/** The evaluation part of a text report. Where Weka prints a figure, it has Weka's wording and layout. */
import { sum } from '../data/sum.ts';
import { aligned, decimal } from '../text.ts';
import type { ClassEvaluation } from './classes.ts';
import type { Tally } from './evaluate.ts';
import { METRICS } from './metrics.ts';
import type { Metrics, Silhouettes } from './types.ts';

function figure(value: number | null, decimals: number): string {
  return value !== null && Number.isFinite(value) ? decimal(value, decimals) : 'undefined';
}

export function tallyReport(rows: 'training' | 'testing', { sizes, noise, logLikelihood }: Tally): string {
  const total = sum(sizes);
  const lines = sizes.flatMap((size, cluster) => {
    const name = String(cluster).padStart(String(sizes.length).length);
    const share = String(Math.round((100 * size) / total)).padStart(3);
    return size > 0 ? [`${name}      ${String(size).padStart(String(total).length)} (${share}%)`] : [];
  });
  if (noise > 0) lines.push('', `Unclustered instances : ${noise}`);
  if (logLikelihood !== undefined) lines.push('', '', `Log likelihood: ${figure(logLikelihood, 5)}`);
  return [`=== Clustering stats for ${rows} data ===`, '', 'Clustered Instances', ...lines].join('\n');
}

export function crossValidationReport(folds: number, logLikelihood: number): string {
  return `${folds} fold CV Log Likelihood: ${figure(logLikelihood, 4)}`;
}

export function classesReport(
  className: string,
  { table, metrics: { incorrect }, judgedCount }: ClassEvaluation,
): string {
  if (!table || incorrect === null) return '';
  const { classes, counts, mapping } = table;
  const shown = mapping.flatMap((_, cluster) => (counts.some((row) => row[cluster] > 0) ? [cluster] : []));
  const largest = counts.flat().reduce((most, count) => Math.max(most, count), mapping.length - 1);
  const cells = (cell: (cluster: number) => number) =>
    shown.map((cluster) => String(cell(cluster)).padStart(String(largest).length + 1)).join('');
  const nameWidth = String(mapping.length - 1).length;
  const percent = aligned((100 * incorrect) / judgedCount, 8, 4);
  return [
    `Class attribute: ${className}`,
    'Classes to Clusters:',
    '',
    `${cells((cluster) => cluster)}  <-- assigned to cluster`,
    ...classes.map((name, index) => `${cells((cluster) => counts[index][cluster])} | ${name}`),
    '',
    ...shown.map(
      (cluster) => `Cluster ${String(cluster).padStart(nameWidth)} <-- ${classes[mapping[cluster]] ?? 'No class'}`,
    ),
    '',
    `Incorrectly clustered instances :\t${incorrect}.0\t${percent} %`,
  ].join('\n');
}

export function qualityReport(metrics: Metrics, silhouettes: Silhouettes | null): string {
  const sample = silhouettes?.sampled ? ` (sampled: ${silhouettes.rows.length} rows)` : '';
  const lines = METRICS.filter(({ name }) => name in metrics && name !== 'incorrect').map(
    ({ name, label }) => `${label}:`.padEnd(20) + figure(metrics[name], 4) + (name === 'silhouette' ? sample : ''),
  );
  return ['=== Cluster quality ===', '', ...lines].join('\n');
}
