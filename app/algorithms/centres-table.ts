import type { Input } from '../data/features.ts';
import { decimal, textTable } from '../text.ts';

/** The lines of a report that give each cluster's size and centre. */
export function centresTable(
  features: readonly Input[],
  centres: readonly Float64Array[],
  sizes?: readonly number[],
): string[] {
  const header = [
    ['Cluster', ...centres.map((_, cluster) => String(cluster))],
    ...(sizes ? [['', ...sizes.map((size) => `(${decimal(size)})`)]] : []),
  ];
  const cell = ({ type, labels }: Input, value: number) => {
    if (Number.isNaN(value)) return 'missing';
    return type === 'nominal' ? labels[value] : decimal(value);
  };
  const line = (feature: Input, index: number) => centres.map((centre) => cell(feature, centre[index]) ?? 'missing');
  return textTable(
    header,
    features.map((feature, index) => [feature.name, ...line(feature, index)]),
  );
}
