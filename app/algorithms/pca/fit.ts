import { describeFeatures, standardDeviation } from '../../data/features.ts';
import type { Table } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import type { Engine } from '../../kernels/engine.ts';
import { symmetricEigen } from '../../linalg/eigen.ts';
import {
  allocateVectors,
  copyVectors,
  dotProducts,
  TILE,
  tiles,
  transpose,
  vectorAt,
  type Vectors,
} from '../../linalg/products.ts';
import type { FitContext } from '../algorithm.ts';
import { sum } from '../centroid/partition.ts';
import { planCoding, readInput } from './coding.ts';
import type { PcaModel, PcaOptions } from './model.ts';

/** The matrix that is kept for display stops at this many inputs. */
const MOST_SHOWN = 250;
/** Next to the largest eigenvalue, less than this is rounding. */
const NEGLIGIBLE = 1e-14;

/**
 * The centred (and scaled) inputs, one vector each. It also sets the coding's scales. As in Weka, row weights move
 * the means and scales that scores use, but count for nothing in the matrix.
 */
function prepare(engine: Engine, table: Table, model: Pick<PcaModel, 'features' | 'coding' | 'options'>): Vectors {
  const { coding, features } = model;
  const standardise = !model.options['centre-only'];
  const inputs = allocateVectors(engine, coding.sources.length, table.rowCount);
  const { count, length, values } = inputs;
  const weighted = new Float64Array(count);
  coding.sources.forEach((source, input) => {
    const vector = vectorAt(inputs, input);
    if (coding.labels[input] < 0 && features[source].missing === 0) vector.set(table.columns[source].values);
    else readInput(model, table, input, 0, vector);
    if (table.weights) weighted[input] = standardDeviation(vector, coding.means[input], table.weights);
  });
  const deviations = engine.arena.floats(count);
  const means = engine.arena.copyFloats(coding.means);
  engine.blocks('centreVectors', tiles(count), TILE, values, count, length, means, deviations, Number(standardise));
  if (standardise) coding.scales.set(deviations.map((deviation, input) => weighted[input] || deviation || 1));
  return inputs;
}

function keptCount(eigenvalues: Float64Array, { variance, components }: PcaOptions): number {
  const total = sum(eigenvalues);
  const rank = eigenvalues.filter((value) => value > NEGLIGIBLE * eigenvalues[0]).length;
  const limit = components === -1 ? rank : Math.min(components, rank);
  let count = 1;
  for (let covered = eigenvalues[0]; count < limit && covered / total < variance; count++) {
    covered += eigenvalues[count];
  }
  return count;
}

/** XXᵀ / (n − 1) for the vectors of X. */
function scatter(engine: Engine, vectors: Vectors, rowCount: number): Float64Array {
  const products = dotProducts(engine, vectors, vectors);
  for (let cell = 0; cell < products.length; cell++) products[cell] /= rowCount - 1;
  return products;
}

/**
 * With more inputs than rows, the rows × rows matrix is decomposed instead. It has the same eigenvalues apart from
 * zeros, and each of its eigenvectors weighs the rows into a component.
 */
function decompose(inputs: Vectors, options: PcaOptions, { engine, progress }: FitContext) {
  const wide = inputs.count > inputs.length;
  progress({ message: 'Multiplying the columns', fraction: 0.2 });
  const vectors = wide ? transpose(engine, inputs) : inputs;
  const size = vectors.count;
  const products = scatter(engine, vectors, inputs.length);
  progress({ message: 'Finding the eigenvectors', fraction: 0.6 });
  const eigen = symmetricEigen(engine, { rows: size, columns: size, values: products });
  if (!(eigen.values[0] > 0)) throw new PukekoError('The columns vary too little for PCA to measure. Scale them up.');
  const eigenvalues = wide
    ? eigen.values.filter((value) => value > NEGLIGIBLE * eigen.values[0])
    : eigen.values.map((value) => Math.max(0, value));
  const componentCount = keptCount(eigenvalues, options);
  const loadings = wide
    ? dotProducts(engine, copyVectors(engine, eigen.vectors.values, componentCount, size), inputs)
    : engine.arena.copyFloats(eigen.vectors.values.subarray(0, componentCount * size));
  engine.blocks('orientVector', componentCount, loadings, inputs.count);

  const matrixSize = Math.min(inputs.count, MOST_SHOWN);
  const matrix =
    wide || size > matrixSize ? scatter(engine, { ...inputs, count: matrixSize }, inputs.length) : products;
  return { eigenvalues, componentCount, loadings: loadings.slice(), matrix: matrix.slice(), matrixSize };
}

export function fitPca(table: Table, options: PcaOptions, context: FitContext): PcaModel {
  if (table.rowCount < 2) throw new PukekoError('PCA needs at least two rows, and this table has one.');
  context.progress({ message: 'Preparing the columns', fraction: 0 });
  const features = describeFeatures(table);
  const coding = planCoding(table, features);
  if (coding.sources.length === 0) {
    throw new PukekoError('Every column is constant, so PCA has no variance to explain. Include a column that varies.');
  }
  const prepared = { algorithm: 'pca', options, features, coding };
  return context.engine.arena.scope(() => ({
    ...prepared,
    ...decompose(prepare(context.engine, table, prepared), options, context),
  }));
}
