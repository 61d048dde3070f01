import { describeFeatures, standardDeviation } from '../../data/features.ts';
import { sum } from '../../data/sum.ts';
import type { Table } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import { symmetricEigen } from '../../linalg/eigen.ts';
import { addUpperProducts, transposed, viewOf } from '../../linalg/packed.ts';
import { asRows, copyVectors, dotProducts } from '../../linalg/products.ts';
import type { FitContext } from '../algorithm.ts';
import { planCoding, readInput } from './coding.ts';
import type { Coding, PcaModel, PcaOptions } from './model.ts';
import { eachSlab, type Source } from './slabs.ts';

/** The matrix that is kept for display stops at this many inputs. */
const MOST_SHOWN = 250;
/** Next to the largest eigenvalue, less than this is rounding. */
const NEGLIGIBLE = 1e-14;

const isWide = ({ coding, table }: Source) => coding.means.length > table.rowCount;

/** The coding with each input's sample standard deviation about its mean for a scale. */
function standardised(source: Source): Coding {
  const totals = new Float64Array(source.coding.means.length);
  eachSlab(source, isWide(source) ? 'inputs' : 'rows', ({ squares, firstInput }) => {
    for (let index = 0; index < squares.length; index++) totals[firstInput + index] += squares[index];
  });
  return { ...source.coding, scales: totals.map((total) => Math.sqrt(total / (source.table.rowCount - 1)) || 1) };
}

/** The coding of the correlation matrix, and that of the scores. As in Weka, row weights count only for the scores. */
function scaledCodings(source: Source): [matrix: Coding, scores: Coding] {
  const { table, coding } = source;
  if (!table.weights) {
    const both = standardised(source);
    return [both, both];
  }
  const values = new Float64Array(table.rowCount);
  const [means, deviations] = [coding.means.slice(), coding.scales.slice()];
  coding.means.forEach((weightedMean, input) => {
    readInput(source, table, input, 0, values);
    const { fill } = source.features[coding.sources[input]];
    values.forEach((value, row) => (values[row] = Number.isNaN(value) ? fill : value));
    means[input] = sum(values) / values.length;
    deviations[input] = standardDeviation(values, weightedMean, table.weights);
  });
  const plain = standardised({ ...source, coding: { ...coding, means } });
  return [plain, { ...coding, scales: deviations.map((deviation, input) => deviation || plain.scales[input]) }];
}

/** The products of the inputs with each other, or of the rows with each other, over n − 1. */
function scatter(source: Source, of: 'inputs' | 'rows', progress?: FitContext['progress']): Float64Array {
  const { engine, table, coding } = source;
  const size = of === 'inputs' ? coding.means.length : table.rowCount;
  const products = engine.arena.floats(size * size);
  eachSlab(source, of === 'inputs' ? 'rows' : 'inputs', ({ vectors, firstRow, firstInput }) => {
    progress?.({
      message: 'Building the matrix',
      fraction: 0.6 * (firstRow / table.rowCount + firstInput / coding.means.length),
    });
    addUpperProducts(
      engine,
      of === 'inputs' ? asRows(vectors) : transposed(asRows(vectors)),
      viewOf(products, size, size),
    );
  });
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      products[row * size + column] = products[column * size + row] /= table.rowCount - 1;
    }
  }
  return products;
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

/** The components that eigenvectors of the rows × rows matrix stand for: each weighs the rows into one. */
function weighRows(source: Source, eigenvectors: Float64Array, count: number): Float64Array {
  const { engine, table, coding } = source;
  const weights = copyVectors(engine, eigenvectors, count, table.rowCount);
  const loadings = new Float64Array(count * coding.means.length);
  eachSlab(source, 'inputs', ({ vectors, firstInput }) => {
    const part = dotProducts(engine, weights, vectors);
    for (let component = 0; component < count; component++) {
      const own = part.subarray(component * vectors.count, (component + 1) * vectors.count);
      loadings.set(own, component * coding.means.length + firstInput);
    }
  });
  return loadings;
}

/** With more inputs than rows, the rows × rows matrix is decomposed. It has the same eigenvalues, apart from zeros. */
function decompose(source: Source, options: PcaOptions, progress: FitContext['progress']) {
  const { engine, table, coding } = source;
  const inputs = coding.means.length;
  const wide = isWide(source);
  const size = wide ? table.rowCount : inputs;
  const products = scatter(source, wide ? 'rows' : 'inputs', progress);
  progress({ message: 'Finding the eigenvectors', fraction: 0.6 });
  const { values, vectors } = symmetricEigen(engine, { rows: size, columns: size, values: products });
  if (!(values[0] > 0)) throw new PukekoError('The columns vary too little for PCA to measure. Scale them up.');
  const eigenvalues = wide
    ? values.filter((value) => value > NEGLIGIBLE * values[0])
    : values.map((value) => Math.max(0, value));
  const componentCount = keptCount(eigenvalues, options);
  const loadings = wide
    ? weighRows(source, vectors.values, componentCount)
    : vectors.values.slice(0, componentCount * size);
  const scratch = engine.arena.floats(inputs);
  for (let start = 0; start < loadings.length; start += inputs) {
    scratch.set(loadings.subarray(start, start + inputs));
    engine.call('orientVector', scratch, inputs);
    loadings.set(scratch, start);
  }

  const matrixSize = Math.min(inputs, MOST_SHOWN);
  const shown = { ...source, coding: { ...coding, means: coding.means.subarray(0, matrixSize) } };
  const matrix = (!wide && size === matrixSize ? products : scatter(shown, 'inputs')).slice();
  return { eigenvalues, componentCount, loadings, matrix, matrixSize };
}

export function fitPca(table: Table, options: PcaOptions, { engine, progress }: FitContext): PcaModel {
  if (table.rowCount < 2) throw new PukekoError('PCA needs at least two rows, and this table has one.');
  progress({ message: 'Preparing the columns', fraction: 0 });
  const features = describeFeatures(table, engine);
  const source = { engine, table, features, coding: planCoding(table, features) };
  if (source.coding.sources.length === 0) {
    throw new PukekoError('Every column is constant, so PCA has no variance to explain. Include a column that varies.');
  }
  const [matrixCoding, coding] = options['centre-only'] ? [source.coding, source.coding] : scaledCodings(source);
  const components = engine.arena.scope(() => decompose({ ...source, coding: matrixCoding }, options, progress));
  return { algorithm: 'pca', options, features, coding, ...components };
}
