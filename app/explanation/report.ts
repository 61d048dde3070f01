/** An explanation as text, to follow a run's report. */

import { counted, decimal, heading } from '../text.ts';
import { followingSentence, strongestKnown } from './associations.ts';
import { markerNotes, percent } from './phrases.ts';
import { verdictOn } from './stability.ts';
import type {
  ClustersExplanation,
  ComponentsExplanation,
  ExplainedCluster,
  Explanation,
  Marker,
  Rule,
} from './types.ts';

const SHOWN = { markers: 8, unfitted: 5, drivers: 10, known: 30 };

/** Indented lines with the first column to the left, and the others to the right. */
function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows.at(0) ?? []).map((_, index) => Math.max(...rows.map((row) => row[index].length)));
  return rows.map((row) =>
    `  ${row.map((cell, index) => (index === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[index]))).join('  ')}`.trimEnd(),
  );
}

const noted = (name: string, note?: string) => (note ? `${name} (${note})` : name);

function markerRow({ column, label, note, auc }: Marker): string[] {
  const [above, below] = label === undefined ? ['higher', 'lower'] : ['commoner', 'rarer'];
  const name = noted(label === undefined ? column : `${column} = ${label}`, note);
  return [`  ${name}`, auc.toFixed(3), auc > 0.5 ? above : auc < 0.5 ? below : ''];
}

function ruleLines({ where, precision, recall }: Rule): string[] {
  if (where.length === 0) return [];
  const figures = `${percent(precision)} of the rows that meet it are in the cluster, and ${percent(recall)} of the cluster meets it.`;
  return [`  Rule: ${where.join(' and ')}`, `    ${figures}`];
}

function clusterLines(cluster: ExplainedCluster): string[] {
  const { name, size, description, stability, markers, rule, caution, typicalRows } = cluster;
  const title = `${name} (${counted(size, 'row')}): ${description}`;
  if (size === 0) return [title];
  const part = (title: string, shown: readonly Marker[]) =>
    shown.length > 0 ? [[title, 'AUC', ''], ...shown.map(markerRow)] : [];
  return [
    title,
    `  Stability: ${stability === null ? 'undefined' : `${decimal(stability, 3)} (${verdictOn(stability)})`}`,
    ...(rule ? ruleLines(rule) : []),
    ...(caution ? [`  ${caution}`] : []),
    `  Most typical rows: ${typicalRows.map((row) => row + 1).join(', ')}`,
    ...columns([
      ...part('Markers', markers.filter(({ part }) => part !== 'unfitted').slice(0, SHOWN.markers)),
      ...part(
        'Columns that were not fitted',
        markers.filter(({ part }) => part === 'unfitted').slice(0, SHOWN.unfitted),
      ),
    ]),
  ];
}

function clustersReport({ clusters, stabilityMethod, markersPrepared }: ClustersExplanation): string[][] {
  const title = [heading('What marks each cluster')];
  if (clusters.length === 0) return [title, ['There are no clusters to explain.']];
  const notes = [...markerNotes(markersPrepared), `Stability: ${stabilityMethod}`];
  return [title, ...clusters.map(clusterLines), notes];
}

function associationLines({ associations, drivers }: ComponentsExplanation): string[] {
  if (associations.length === 0)
    return ['No column was left out of the fit, so there is none for a component to follow.'];
  const rows = strongestKnown(associations).slice(0, SHOWN.known);
  return [
    followingSentence(associations) ?? 'No leading component clearly follows a column that was left out of the fit.',
    ...columns([
      ['R²', ...drivers.map((_, index) => `PC${index + 1}`)],
      ...rows.map(({ name, shares }) => [name, ...shares.map((share) => share.toFixed(4))]),
    ]),
  ];
}

function componentsReport(explanation: ComponentsExplanation): string[][] {
  const { componentsAboveNoise, moreMayBeAboveNoise, drivers } = explanation;
  return [
    [heading('What each component is')],
    [`Components above noise, by parallel analysis: ${moreMayBeAboveNoise ? 'at least ' : ''}${componentsAboveNoise}`],
    associationLines(explanation),
    ...drivers.map((own, index) =>
      columns([
        [`Strongest columns of PC${index + 1}`, 'Correlation', 'Loading'],
        ...own
          .slice(0, SHOWN.drivers)
          .map(({ column, note, correlation, loading }) => [
            `  ${noted(column, note)}`,
            correlation.toFixed(4),
            loading?.toFixed(4) ?? 'none',
          ]),
      ]),
    ),
  ];
}

export function explanationReport(explanation: Explanation): string {
  const sections = 'clusters' in explanation ? clustersReport(explanation) : componentsReport(explanation);
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
