import { tally } from '../../evaluation/evaluate.ts';
import { cutCount, cutTree } from '../../neighbours/merges/joins.ts';
import { counted, heading, textTable } from '../../text.ts';
import { centresTable } from '../centres-table.ts';
import { clusterCentres } from '../embedding.ts';
import type { Advice, ClusterSummary } from '../summary.ts';
import type { HierarchicalModel } from './model.ts';
import { spaceUnder, trainingRows } from './points.ts';

const LISTED_MERGES = 10;

function adviceOn({ options, features, weighted }: HierarchicalModel, clusterCount: number): Advice[] {
  const filled = options.distance === 'gower' ? 0 : features.reduce((sum, { missing }) => sum + missing, 0);
  const messages = [
    clusterCount < options.clusters &&
      `The tree has only ${counted(clusterCount, 'cluster')}, not ${options.clusters}: rows that do not differ are never parted.`,
    filled > 0 &&
      `In the tree, the column's mean or commonest label stands in for ${counted(filled, 'missing cell')}. Gower's distance skips them instead.`,
    weighted && 'The tree counts each row once, whatever its weight.',
  ];
  return messages.flatMap((message) => (message ? { message } : []));
}

export function summariseHierarchical(model: HierarchicalModel): ClusterSummary {
  const { options, features, merges } = model;
  const clusterCount = cutCount(merges, options.clusters);
  return {
    clusterCount,
    metrics: {},
    centres: clusterCentres(trainingRows(model), features, cutTree(merges, clusterCount), clusterCount),
    space: spaceUnder(options.distance, features),
    merges,
    advice: adviceOn(model, clusterCount),
  };
}

export function hierarchicalReport(model: HierarchicalModel): string {
  const { options, features, merges } = model;
  const { clusterCount, centres } = summariseHierarchical(model);
  const { sizes } = tally({ assignments: cutTree(merges, clusterCount) }, clusterCount);
  const last = Array.from(merges.heights.slice(-LISTED_MERGES).reverse(), (height, index) => [
    `${index + 2} to ${index + 1}`,
    String(Number(height.toPrecision(6))),
  ]);
  return [
    heading('Hierarchical clustering'),
    '',
    `Linkage: ${options.linkage}`,
    `Distance: ${options.distance}`,
    `Number of clusters: ${clusterCount}`,
    ...(last.length > 0 ? ['', 'The last merges:', ...textTable([['Clusters', 'Height']], last)] : []),
    ...['', 'Cluster centres:', ...centresTable(features, centres, sizes)],
    '',
  ].join('\n');
}
