/** An arrangement in a text report. */
import type { Model } from '../../algorithms/algorithm.ts';
import { centresTable } from '../../algorithms/centres-table.ts';
import { counted, heading } from '../../text.ts';
import { namesIn, type Arrangement, type ClusterLabel, type Step } from './arrangement.ts';

const MOST_CENTRE_LINES = 100;

function stepLine(step: Step): string {
  if (step.type === 'split')
    return `Cluster ${step.cluster} was split in two. Its smaller part became the last cluster.`;
  return `Clusters ${step.clusters.slice(0, -1).join(', ')} and ${step.clusters.at(-1)} were merged into cluster ${step.clusters[0]}, and the rest numbered anew.`;
}

/** Empty where no cluster has a name. */
export function namesReport(labels: readonly ClusterLabel[]): string {
  if (labels.every(({ name }) => name === null)) return '';
  const width = String(labels.length - 1).length;
  const lines = namesIn(labels).map((name, cluster) => `${String(cluster).padStart(width)}  ${name}`);
  return [heading('Cluster names'), '', ...lines].join('\n');
}

export function arrangementReport({ features, recipe }: Model, { level, steps, labels, centres }: Arrangement): string {
  const changes = [
    ...(level === undefined ? [] : [`The level of ${counted(level, 'cluster')} was chosen.`]),
    ...steps.map(stepLine),
  ];
  // With a recipe, the report goes on to give the means in the table's own units.
  const means = centres && !recipe ? ['', ...centresTable(features.slice(0, MOST_CENTRE_LINES), centres)] : [];
  const lead = steps.length > 0 ? ['The model above is as it was fitted. All that follows has these changes.'] : [];
  const section = [heading('Changes after the fit'), '', ...lead, ...changes, ...means].join('\n');
  return [changes.length > 0 && section, namesReport(labels)].filter(Boolean).join('\n\n\n');
}
