import type { OptionDeclarations, ValuesOf } from '../options.ts';

export const hdbscanOptions = {
  'min-cluster-size': {
    type: 'integer',
    label: 'Smallest cluster',
    help: 'The fewest rows that count as a cluster. Smaller groups are noise, or part of a larger cluster.',
    default: 10,
    minimum: 2,
    main: true,
  },
  'min-samples': {
    type: 'integer',
    label: 'Neighbourhood size',
    help: 'The rows, itself included, over which the density at a row is measured. More gives smoother clusters and more noise.',
    default: -1,
    minimum: 1,
    special: { value: -1, meaning: 'the size of the smallest cluster' },
    main: true,
  },
  scale: {
    type: 'choice',
    label: 'Scale columns',
    help: 'Measure distances in the units of the columns (none), in standard deviations (standard), or in ranges (range).',
    default: 'none',
    choices: ['none', 'standard', 'range'],
    main: true,
  },
  selection: {
    type: 'choice',
    label: 'Cluster selection',
    help: 'Take the most persistent clusters of the tree (eom, for excess of mass), or its finest ones (leaf).',
    default: 'eom',
    choices: ['eom', 'leaf'],
  },
  stability: {
    type: 'choice',
    label: 'Stability',
    help:
      "How long a small group that breaks off a cluster counts towards it: until each row is alone, as in R's dbscan " +
      'package (r), or until it breaks off, as in the paper (paper).',
    default: 'r',
    choices: ['r', 'paper'],
  },
  'allow-single-cluster': {
    type: 'switch',
    label: 'Allow a single cluster',
    help: 'Let the whole table be one cluster. Without this, rows that never split into two clusters are all noise.',
    default: false,
  },
} as const satisfies OptionDeclarations;

export type HdbscanOptions = ValuesOf<typeof hdbscanOptions>;
