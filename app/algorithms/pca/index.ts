/**
 * Principal components: Hotelling (1933), as Weka computes them. It departs from the paper in coding labels as 0/1
 * columns, and in replacing missing values. It departs from Weka in fixing signs: the largest loading is positive.
 */
import { sum } from '../../data/sum.ts';
import { isDecomposedWhole, mostVectors } from '../../linalg/scatter.ts';
import { counted } from '../../text.ts';
import { filledCells } from '../advice.ts';
import type { Projection, Shape } from '../algorithm.ts';
import type { Advice, ProjectionSummary } from '../summary.ts';
import { inputNames } from './coding.ts';
import { fitPca } from './fit.ts';
import { pcaOptions, pcaSchema, totalVarianceOf, type PcaModel, type PcaOptions } from './model.ts';
import { componentNames } from './names.ts';
import { pcaReport } from './report.ts';
import { applyPca, pcaScores } from './transform.ts';

function constantColumns({ features }: PcaModel): Advice[] {
  const names = features.filter(({ minimum, maximum }) => minimum === maximum).map(({ name }) => `"${name}"`);
  if (names.length === 0) return [];
  const listed = names.slice(0, 5).join(', ') + (names.length > 5 ? ' and more' : '');
  return [{ message: `PCA left out ${counted(names.length, 'constant column')}: ${listed}.` }];
}

function summarise(model: PcaModel): ProjectionSummary {
  const { eigenvalues, componentCount, loadings, matrix, matrixSize, totalVariance, rotated } = model;
  return {
    inputs: inputNames(model),
    eigenvalues,
    ...(totalVariance !== undefined && { totalVariance }),
    ...(rotated && { variances: rotated.variances }),
    componentCount,
    loadings,
    componentNames: componentNames(model),
    matrixKind: model.options['centre-only'] ? 'covariance' : 'correlation',
    matrix,
    matrixSize,
    metrics: { varianceCovered: sum(eigenvalues.subarray(0, componentCount)) / totalVarianceOf(model) },
    advice: [...constantColumns(model), ...filledCells(model.features)],
  };
}

/** The matrix, or the vectors that stand in for it; a slab; and the loadings, which rotating and applying them copy. */
function estimateBytes({ rows, width }: Shape, { leading, components, rotate }: PcaOptions): number {
  const size = Math.min(rows, width);
  const kept = Math.min(size, ...[leading, components].filter((limit) => limit > 0));
  const side = leading > 0 && !isDecomposedWhole(size, leading) ? mostVectors(size, leading) : size;
  const loadingCopies = rotate === 'none' ? 3 : 10;
  return 8 * (side * (size + side) + 2 * kept * size + loadingCopies * kept * width + 512 * size + 128 * width);
}

export const pca: Projection<PcaOptions, PcaModel> = {
  name: 'pca',
  kind: 'projection',
  title: 'PCA',
  purpose: 'Sum many related columns up in a few, to see the data or to cluster it afterwards.',
  wekaClasses: [
    'weka.attributeSelection.PrincipalComponents',
    'weka.filters.unsupervised.attribute.PrincipalComponents',
  ],
  paper: {
    citation:
      'H. Hotelling (1933). Analysis of a complex of statistical variables into principal components. ' +
      'Journal of Educational Psychology 24(6), 417–441.',
    bibtex: `@article{hotelling1933,
  author  = {Harold Hotelling},
  title   = {Analysis of a complex of statistical variables into principal components},
  journal = {Journal of Educational Psychology},
  volume  = {24},
  number  = {6},
  pages   = {417--441},
  year    = {1933}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  ignoresWeights: () =>
    'As in Weka, the components ignore the row weights, which only centre and scale the scores. ' +
    'To make a row count more, repeat it.',
  options: pcaOptions,
  unscaled: (options) => ({ ...options, 'centre-only': true }),
  modelSchema: pcaSchema,
  estimateBytes,
  fit: (table, options, context) => ({ model: fitPca(table, options, context) }),
  scores: pcaScores,
  apply: applyPca,
  report: pcaReport,
  summarise,
};
