import type { MetricInfo } from './types.ts';

/** Every figure that a run can have, in the order that tables show them. */
export const METRICS: MetricInfo[] = [
  {
    name: 'silhouette',
    label: 'Silhouette',
    help: 'How much nearer rows are to their own cluster than to the next, from −1 to 1. Large tables are sampled.',
    better: 'higher',
  },
  {
    name: 'adjustedRand',
    label: 'Adjusted Rand',
    help: 'Agreement with the class: 1 for the same groups, and about 0 for chance.',
    better: 'higher',
  },
  {
    name: 'nmi',
    label: 'NMI',
    help: 'Normalised mutual information: how much the clusters tell about the class, from 0 to 1.',
    better: 'higher',
  },
  {
    name: 'incorrect',
    label: 'Incorrect rows',
    help: 'Rows outside the cluster of their class, under the best one-to-one mapping. Noise counts as incorrect.',
    better: 'lower',
  },
  {
    name: 'squaredError',
    label: 'Squared error',
    help: 'The sum of squared distances from the training rows to their centres. More clusters always lower it.',
    better: 'lower',
  },
  {
    name: 'logLikelihood',
    label: 'Log likelihood',
    help: 'The mean log density of the rows that were judged.',
    better: 'higher',
  },
  {
    name: 'crossValidatedLogLikelihood',
    label: 'CV log likelihood',
    help: 'The mean log density of rows under models that were fitted without them.',
    better: 'higher',
  },
  {
    name: 'bic',
    label: 'BIC',
    help: 'The fit to the training rows, less a penalty for each parameter. Compare it within one algorithm only.',
    better: 'higher',
  },
  {
    name: 'modularity',
    label: 'Modularity',
    help: 'The share of the neighbour graph that lies inside clusters, less what chance would put there. Compare it at one resolution only.',
    better: 'higher',
  },
  {
    name: 'calinskiHarabasz',
    label: 'Calinski-Harabasz',
    help: 'The variance between clusters over the variance within them.',
    better: 'higher',
  },
  {
    name: 'daviesBouldin',
    label: 'Davies-Bouldin',
    help: 'The spread of each cluster and its closest rival over the distance between them, averaged.',
    better: 'lower',
  },
  {
    name: 'distortion',
    label: 'Distortion',
    help: 'The sum of the distances from the training rows to their centres. More clusters always lower it.',
    better: 'lower',
  },
  {
    name: 'varianceCovered',
    label: 'Variance covered',
    help: 'The share of the variance that the kept components hold.',
    better: 'higher',
  },
  { name: 'iterations', label: 'Iterations', help: 'The passes that the fit took.', better: null },
];
