/** Which columns a mixture models, and how. Columns that never vary say nothing, and are left out. */
import type { Feature } from '../../data/features.ts';
import { varies } from '../embedding.ts';

export interface Layout {
  /** Indices of features: the d that are Gaussian, and those that are categorical. */
  readonly numeric: readonly number[];
  readonly nominal: readonly number[];
  /** The mean of each numeric column. Components are placed relative to it. */
  readonly offsets: readonly number[];
  /** Where the labels of each nominal column start among all the labels, and then their total. */
  readonly labelStarts: readonly number[];
  readonly labelCount: number;
}

export function layoutOf(features: readonly Feature[]): Layout {
  const used = [...features.keys()].filter((index) => varies(features[index]));
  const numeric = used.filter((index) => features[index].type !== 'nominal');
  const nominal = used.filter((index) => features[index].type === 'nominal');
  const labelStarts = [0];
  nominal.forEach((index, place) => labelStarts.push(labelStarts[place] + features[index].labels.length));
  const offsets = numeric.map((index) => features[index].fill);
  return { numeric, nominal, offsets, labelStarts, labelCount: labelStarts[nominal.length] };
}
