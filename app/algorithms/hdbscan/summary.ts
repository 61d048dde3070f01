import { counted, decimal, heading, textTable } from '../../text.ts';
import { filledInSpace } from '../advice.ts';
import { centresTable } from '../centres-table.ts';
import type { Advice, ClusterSummary } from '../summary.ts';
import { neighbourhoodSize } from './fit.ts';
import { selectedNodes, type HdbscanModel } from './model.ts';

/** A column that spreads this many times less than another has next to no say in a distance. */
const LOPSIDED = 20;

function noiseCount({ labels }: HdbscanModel): number {
  return labels.reduce((count, label) => count + Number(label < 0), 0);
}

function scaleAdvice({ options, features, spreads }: HdbscanModel): Advice[] {
  const order = [...spreads.keys()].filter((index) => spreads[index] > 0).sort((a, b) => spreads[a] - spreads[b]);
  const [narrow, wide] = [order[0], order[order.length - 1]];
  const ratio = spreads[wide] / spreads[narrow];
  if (options.scale !== 'none' || !(ratio > LOPSIDED)) return [];
  const message =
    `"${features[wide].name}" spreads ${Number(ratio.toPrecision(2)).toLocaleString('en-US')} times as far as ` +
    `"${features[narrow].name}", which therefore hardly counts in the distances.`;
  return [{ message, remedy: { label: 'Standardise the columns', options: { scale: 'standard' } } }];
}

function noiseAdvice(model: HdbscanModel): Advice[] {
  const { options, labels, centres } = model;
  if (2 * noiseCount(model) <= labels.length) return [];
  const size = Math.min(neighbourhoodSize(options), labels.length);
  const smaller = Math.ceil(size / 2);
  if (centres.length > 0) {
    const remedy = { label: `Use neighbourhoods of ${smaller}`, options: { 'min-samples': smaller } };
    return [{ message: 'More than half of the rows are noise.', ...(smaller < size && { remedy }) }];
  }
  const smallest = counted(options['min-cluster-size'], 'row');
  const message = `Every row is noise: the rows never split into two dense groups of ${smallest} or more.`;
  return [{ message, remedy: { label: 'Allow a single cluster', options: { 'allow-single-cluster': true } } }];
}

export function summariseHdbscan(model: HdbscanModel): ClusterSummary {
  const { centres, space, tree } = model;
  const advice = [...scaleAdvice(model), ...noiseAdvice(model), ...filledInSpace(model)];
  return { clusterCount: centres.length, metrics: {}, centres, space, tree, advice };
}

export function hdbscanReport(model: HdbscanModel): string {
  const { options, features, centres } = model;
  const nodes = selectedNodes(model);
  const sizes = nodes.map(({ size }) => size);
  const distance = (density: number) => (density > 0 ? String(Number((1 / density).toPrecision(4))) : 'any');
  const lives = textTable(
    [['Cluster', 'Rows', 'Apart below', 'Ends at']],
    nodes.map(({ cluster, size, birth, death }) => [String(cluster), decimal(size), distance(birth), distance(death)]),
  );
  const details = [
    ...['', 'The distances between which each cluster exists:', ...lives],
    ...['', 'Cluster centres:', ...centresTable(features, centres, sizes)],
  ];
  return [
    heading('HDBSCAN'),
    '',
    `Number of clusters: ${centres.length}`,
    `Noise rows: ${noiseCount(model)}`,
    `Smallest cluster: ${options['min-cluster-size']}`,
    `Neighbourhood size: ${neighbourhoodSize(options)}`,
    ...(centres.length > 0 ? details : []),
    '',
  ].join('\n');
}
