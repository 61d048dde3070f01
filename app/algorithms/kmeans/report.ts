import type { Feature } from '../../data/features.ts';
import { sum } from '../../data/sum.ts';
import { decimal, heading, textTable } from '../../text.ts';
import { parseDistance } from '../centroid/distance-spec.ts';
import { deviationTexts, valueTexts } from '../value-text.ts';
import { KMEANS_DISTANCES, type Group, type KMeansModel } from './model.ts';

function share(count: number, { size }: Group): string {
  return `${count} (${String(Math.floor((100 * count) / size)).padStart(3)}%)`;
}

function spreadLines(feature: Feature, column: number, firstLabel: number, groups: readonly Group[]): string[][] {
  const line = (name: string, cell: (spread: NonNullable<Group['spread']>, group: Group) => string) => [
    name,
    ...groups.map((group) => (group.spread ? cell(group.spread, group) : '')),
  ];
  if (feature.type !== 'nominal')
    return [line('', ({ deviations }) => `+/-${deviationTexts(feature, [deviations[column]])[0]}`), []];
  const lines = feature.labels.map((label, index) =>
    line(`  ${label}`, ({ labels }, group) => share(labels[firstLabel + index], group)),
  );
  const missing = ({ size, spread }: Group) =>
    size - sum(spread?.labels.subarray(firstLabel, firstLabel + feature.labels.length) ?? []);
  if (missing(groups[0]) > 0) lines.push(line('  missing', (_, group) => share(missing(group), group)));
  return [...lines, []];
}

export function kmeansReport({ options, features, clusters, overall, changes, squaredError }: KMeansModel): string {
  const groups = [overall, ...clusters];
  let firstLabel = 0;
  const body = features.flatMap((feature, column) => {
    const centres = [
      feature.name,
      ...valueTexts(
        feature,
        groups.map(({ centre }) => centre[column]),
      ),
    ];
    const spread = overall.spread ? spreadLines(feature, column, firstLabel, groups) : [];
    firstLabel += feature.labels.length;
    return [centres, ...spread];
  });
  const header = [
    ['', '', 'Cluster#'],
    ['Attribute', 'Full Data', ...clusters.map((_, cluster) => String(cluster))],
    ['', ...groups.map(({ size }) => `(${decimal(size)})`)],
  ];
  const manhattan = parseDistance(options.distance, KMEANS_DISTANCES).kind === 'manhattan';
  return [
    heading('kMeans'),
    '',
    `Number of iterations: ${changes.length}`,
    `${manhattan ? 'Sum of within cluster distances' : 'Within cluster sum of squared errors'}: ${squaredError}`,
    ...(options['keep-missing'] ? [] : ['Missing values globally replaced with mean/mode']),
    '',
    'Cluster centroids:',
    ...textTable(header, body),
    '',
  ].join('\n');
}
