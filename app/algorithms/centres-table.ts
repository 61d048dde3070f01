import type { Feature } from '../data/features.ts';
import { decimal, textTable } from '../text.ts';

/** The lines of a report that give each cluster's size and centre. */
export function centresTable(
  features: readonly Feature[],
  centres: readonly Float64Array[],
  sizes: readonly number[],
): string[] {
  const header = [
    ['Cluster', ...centres.map((_, cluster) => String(cluster))],
    ['', ...sizes.map((size) => `(${decimal(size)})`)],
  ];
  const cell = ({ type, labels }: Feature, value: number) => {
    if (Number.isNaN(value)) return 'missing';
    return type === 'nominal' ? labels[value] : decimal(value);
  };
  const line = (feature: Feature, index: number) => centres.map((centre) => cell(feature, centre[index]) ?? 'missing');
  return textTable(
    header,
    features.map((feature, index) => [feature.name, ...line(feature, index)]),
  );
}
