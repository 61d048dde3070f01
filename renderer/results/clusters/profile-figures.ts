/** The sizes of the clusters, and what sets each apart. */
import type { ClusterResult, Trait, Traits } from '../../../app/api.ts';
import { formatDate } from '../../charts/axis.ts';
import type { Figure, TableFigure } from '../../charts/figure.ts';
import { heatMap } from '../../charts/heat-map.ts';
import { clustersOf, formatCount, formatNumber, formatPercent, plural, type Cell } from '../../ui/index.ts';
import { shareText, valueText } from '../explaining/marker-text.ts';
import type { Group } from '../plot/plot.ts';

const MOST_MAPPED_TRAITS = 24;
/** In standard deviations. A greater difference gets the same full colour. */
const STRONGEST_EFFECT = 2.5;

/** The clusters, then the noise and the outliers if there are any. */
export function groupSizes({ sizes, profile, noiseCount, outlierCount, labels }: ClusterResult) {
  const clusters = clustersOf({ labels });
  const entry = (group: Group, name: string, size: number, description: string) => ({ group, name, size, description });
  const others = [
    entry(-1, clusters.name(-1), noiseCount, 'in no cluster'),
    entry('outliers', 'Outliers', outlierCount, 'counted in a cluster, but far from it'),
  ];
  return [
    ...sizes.map((size, cluster) => entry(cluster, clusters.name(cluster), size, profile.descriptions[cluster])),
    ...others.filter(({ size }) => size > 0),
  ];
}

export function sizeTable(result: ClusterResult) {
  return {
    title: 'Cluster sizes',
    columns: [
      { label: 'Cluster' },
      { label: 'Rows', format: formatCount },
      { label: 'Share', format: (share) => formatPercent(share, 1) },
      { label: 'What sets it apart' },
    ],
    rows: groupSizes(result).map(({ name, size, description }) => [name, size, size / result.rowCount, description]),
  } satisfies TableFigure;
}

const traitName = ({ column, label }: Trait) => (label === null ? column : `${column} = ${label}`);

const kindOf = ({ type, binary }: Trait) => (type === 'date' ? 'date' : binary ? 'share' : 'number');

function meanText(trait: Trait, mean: number): string {
  const kind = kindOf(trait);
  return kind === 'date' ? formatDate(mean) : kind === 'share' ? shareText(mean) : formatNumber(mean);
}

function shownOf(shown: number, { traitCount }: Traits): string {
  return shown < traitCount ? ` These are the ${shown} of ${formatCount(traitCount)} that differ most.` : '';
}

function profileMap({ sizes, labels }: ClusterResult, profile: Traits, title: string): Figure {
  const traits = profile.traits.slice(0, MOST_MAPPED_TRAITS);
  const many = sizes.length > 7;
  const clusters = clustersOf({ labels });
  return {
    title,
    subtitle: `Red is above the other rows and blue below them, in the cluster's mean or its share of a label.${shownOf(traits.length, profile)}`,
    description: `A heat map of ${plural(sizes.length, 'cluster')} by ${traits.map(traitName).join(', ')}. The table below has the numbers.`,
    ...heatMap({
      rows: traits.map(traitName),
      columns: sizes.map((_, cluster) => (many ? clusters.short(cluster) : clusters.name(cluster))),
      columnTitle: many ? 'Cluster' : undefined,
      values: traits.map(({ effects }) => effects),
      ...{ scale: 'diverging', limit: STRONGEST_EFFECT, ends: ['Lower', 'Higher'] },
      text: (row, cluster) => valueText({ kind: kindOf(traits[row]) }, traits[row].means[cluster]),
      tip: (row, cluster) => ({
        title: `${clusters.name(cluster)}: ${traitName(traits[row])}`,
        colour: clusters.colour(cluster),
        lines: [
          ['In this cluster', meanText(traits[row], traits[row].means[cluster])],
          ['In all rows', meanText(traits[row], traits[row].overall)],
          ['From the others', `${formatNumber(traits[row].effects[cluster], 2)} standard deviations`],
        ],
      }),
    }),
  };
}

function profileTable({ sizes, labels }: ClusterResult, profile: Traits, title: string): TableFigure {
  const clusters = clustersOf({ labels });
  const cell = (trait: Trait, mean: number): Cell => (trait.type === 'date' ? meanText(trait, mean) : mean);
  return {
    title,
    subtitle: `Means, and for a label its share from 0 to 1. Separation is the part of a column's variance that lies between the clusters.${shownOf(profile.traits.length, profile)}`,
    columns: [
      'Column',
      { label: 'Separation', format: formatPercent },
      'All rows',
      ...sizes.map((_, cluster) => clusters.name(cluster)),
    ],
    rows: profile.traits.map((trait) => [
      traitName(trait),
      trait.separation,
      ...[trait.overall, ...trait.means].map((mean) => cell(trait, mean)),
    ]),
  };
}

/** A heat map, where there is something to compare, and then a table. */
function traitFigures(result: ClusterResult, profile: Traits, titles: { map: string; table: string }) {
  if (result.sizes.length === 0 || profile.traits.length === 0) return [];
  const comparable = result.sizes.length > 1 || result.noiseCount > 0;
  const table = profileTable(result, profile, titles.table);
  return comparable ? [profileMap(result, profile, titles.map), table] : [table];
}

export function profileFigures(result: ClusterResult): (Figure | TableFigure)[] {
  return traitFigures(result, result.profile, { map: 'What sets each cluster apart', table: 'Cluster profiles' });
}

export function unfittedFigures(result: ClusterResult, unfitted: Traits): (Figure | TableFigure)[] {
  return traitFigures(result, unfitted, {
    map: 'Columns that were not fitted',
    table: 'Profiles of the columns not fitted',
  });
}
