import type { Input } from '../data/features.ts';
import { decimal, textTable } from '../text.ts';
import { valueTexts } from './value-text.ts';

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
  const line = (feature: Input, index: number) =>
    valueTexts(
      feature,
      centres.map((centre) => centre[index]),
    );
  return textTable(
    header,
    features.map((feature, index) => [feature.name, ...line(feature, index)]),
  );
}
