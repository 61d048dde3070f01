/** Agglomerative clustering: Müllner (2011). Ward's linkage is SciPy's, and R's `ward.D2`. */
import { describeFeatures } from '../../data/features.ts';
import { nearestPoints } from '../../neighbours/merges/distances.ts';
import { cutTree } from '../../neighbours/merges/joins.ts';
import { mergeTree, mergeTreeBytes } from '../../neighbours/merges/tree.ts';
import type { Clusterer } from '../algorithm.ts';
import { hierarchicalOptions, hierarchicalSchema, type HierarchicalModel, type HierarchicalOptions } from './model.ts';
import { coordinateShares, pointsUnder, trainingRows } from './points.ts';
import { hierarchicalReport, summariseHierarchical } from './summary.ts';

function recut(model: HierarchicalModel, clusters: number) {
  return {
    model: { ...model, options: { ...model.options, clusters } },
    training: { assignments: cutTree(model.merges, clusters) },
  };
}

export const hierarchical: Clusterer<HierarchicalOptions, HierarchicalModel> = {
  name: 'hierarchical',
  kind: 'clusterer',
  title: 'Hierarchical',
  purpose:
    'A tree of ever larger groups, which you cut where you like. Good for few rows, and for groups within groups.',
  wekaClasses: [],
  paper: {
    citation: 'D. Müllner (2011). Modern hierarchical, agglomerative clustering algorithms. arXiv:1109.2378.',
    bibtex: `@misc{muellner2011,
  author = {Daniel M{\\"u}llner},
  title  = {Modern hierarchical, agglomerative clustering algorithms},
  note   = {arXiv:1109.2378},
  year   = {2011}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  options: hierarchicalOptions,
  modelSchema: hierarchicalSchema,
  report: hierarchicalReport,
  summarise: summariseHierarchical,
  recut,

  estimateBytes: ({ rows, columns, width }, options) =>
    8 * rows * (columns + width) + mergeTreeBytes(rows, width, options),
  lighter: ({ linkage, distance }) =>
    linkage === 'single' || (linkage === 'ward' && distance === 'euclidean')
      ? undefined
      : "Use Ward's linkage with the Euclidean distance, or single linkage: those keep no table of distances.",

  fit(table, options, { engine, progress }) {
    const features = describeFeatures(table, engine);
    const method = { ...options, shares: coordinateShares(features) };
    const report = (fraction: number) => progress({ message: 'Merging clusters', fraction });
    const merges = mergeTree(engine, pointsUnder(options.distance, table, features), method, report);
    const cells = new Float64Array(table.rowCount * features.length);
    table.columns.forEach(({ values }, index) => cells.set(values, index * table.rowCount));
    const model = { algorithm: 'hierarchical', options, features, cells, merges, weighted: table.weights !== null };
    return recut(model, options.clusters);
  },

  apply(model, table, engine) {
    const { features, merges, options } = model;
    const [points, queries] = [trainingRows(model), table].map((rows) => pointsUnder(options.distance, rows, features));
    const clusters = cutTree(merges, options.clusters);
    const nearest = nearestPoints(engine, points, queries, { ...options, shares: coordinateShares(features) });
    return { assignments: nearest.map((row) => clusters[row]) };
  },
};
