import { describeFeatures } from '../../data/features.ts';
import { sum } from '../../data/sum.ts';
import type { Matrix, Table } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import { spectrumOf } from '../../linalg/eigen.ts';
import { copyOut, mirror, type View } from '../../linalg/packed.ts';
import { during, leadingEigen, NEGLIGIBLE, orient, scatterOf, weighRows, type Slabs } from '../../linalg/scatter.ts';
import type { OnProgress } from '../../linalg/tridiagonal.ts';
import type { FitContext } from '../algorithm.ts';
import { planCoding } from './coding.ts';
import type { PcaModel, PcaOptions } from './model.ts';
import { inputVariances, scaledCodings } from './scaling.ts';
import { inputSlabs, isWide, rowSlabs, sourceOf, type Source } from './slabs.ts';
import { rotateComponents } from './varimax.ts';

/** The matrix that is kept for display stops at this many inputs. */
const MOST_SHOWN = 250;

/** Reports on the step that takes the fit from one share of its work to another. */
type Step = (message: string, from: number, to: number) => OnProgress;

interface Decomposition extends Pick<PcaModel, 'eigenvalues' | 'totalVariance'> {
  /** Those of the kept components, in the space of the slabs' rows. */
  readonly vectors: Matrix;
  /** The matrix for display, where it came on the way. */
  readonly matrix?: Float64Array;
}

/** The first inputs' covariances, from the upper triangle of their scatter. */
function shownMatrix({ engine, table }: Source, scatter: View): Float64Array {
  const size = Math.min(scatter.rows, MOST_SHOWN);
  const corner = { ...scatter, rows: size, columns: size };
  mirror(engine, corner);
  return engine.arena.scope(() => {
    const matrix = engine.arena.copyFloats(copyOut(corner).values);
    engine.call('divideAll', matrix, matrix.length, table.rowCount - 1);
    return matrix.slice();
  });
}

function firstInputsMatrix(source: Source): Float64Array {
  const { engine, coding } = source;
  const shown = { ...source, coding: { ...coding, means: coding.means.subarray(0, MOST_SHOWN) } };
  return engine.arena.scope(() => shownMatrix(source, scatterOf(engine, inputSlabs(shown))));
}

/** From those of the scatter. A wide table's zeros are left out, as most of them are never computed. */
function eigenvaluesOf(source: Source, ofScatter: Float64Array): Float64Array {
  const values = ofScatter.map((value) => Math.max(0, value) / (source.table.rowCount - 1));
  if (!(values[0] > 0)) throw new PukekoError('The columns vary too little for PCA to measure. Scale them up.');
  return isWide(source) ? values.filter((value) => value > NEGLIGIBLE * values[0]) : values;
}

function keptCount(eigenvalues: Float64Array, total: number, { variance, components }: PcaOptions): number {
  const rank = eigenvalues.filter((value) => value > NEGLIGIBLE * eigenvalues[0]).length;
  const limit = components === -1 ? rank : Math.min(components, rank);
  let count = 1;
  for (let covered = eigenvalues[0]; count < limit && covered / total < variance; count++) {
    covered += eigenvalues[count];
  }
  return count;
}

/** Every eigenvalue, and then only the vectors that are kept. */
function decomposeWhole(source: Source, slabs: Slabs, options: PcaOptions, step: Step): Decomposition {
  const { engine } = source;
  const scatter = scatterOf(engine, slabs, step('Building the matrix', 0, 0.55));
  const matrix = isWide(source) ? undefined : shownMatrix(source, scatter);
  const spectrum = spectrumOf(engine, scatter, step('Finding the eigenvalues', 0.55, 0.85));
  const eigenvalues = eigenvaluesOf(source, spectrum.values);
  const count = keptCount(eigenvalues, sum(eigenvalues), options);
  return { eigenvalues, matrix, vectors: copyOut(spectrum.vectors(count, step('Finding the components', 0.85, 0.9))) };
}

function decomposeLeading(source: Source, slabs: Slabs, options: PcaOptions, step: Step): Decomposition {
  const wanted = Math.min(options.leading, slabs.size);
  const totalVariance = sum(inputVariances(source));
  const found = leadingEigen(source.engine, slabs, wanted, step('Finding the leading components', 0, 0.9));
  const eigenvalues = eigenvaluesOf(source, found.values);
  const rows = keptCount(eigenvalues, totalVariance, options);
  const vectors = { rows, columns: slabs.size, values: found.vectors.values.slice(0, rows * slabs.size) };
  return { eigenvalues, totalVariance, vectors };
}

/** With more inputs than rows, the rows × rows matrix is decomposed, and each eigenvector weighs the rows into a component. */
function decompose(source: Source, options: PcaOptions, step: Step) {
  const { engine, coding } = source;
  const slabs = isWide(source) ? rowSlabs(source) : inputSlabs(source);
  const { vectors, matrix, ...spectrum } = engine.arena.scope(() =>
    (options.leading > 0 ? decomposeLeading : decomposeWhole)(source, slabs, options, step),
  );
  const loadings = isWide(source)
    ? weighRows(engine, slabs, vectors, step('Finding the components', 0.9, 1))
    : vectors.values;
  orient(engine, loadings, coding.means.length);
  return {
    ...spectrum,
    componentCount: vectors.rows,
    loadings,
    matrix: matrix ?? firstInputsMatrix(source),
    matrixSize: Math.min(coding.means.length, MOST_SHOWN),
  };
}

export function fitPca(table: Table, options: PcaOptions, { engine, progress }: FitContext): PcaModel {
  if (table.rowCount < 2) throw new PukekoError('PCA needs at least two rows, and this table has one.');
  progress({ message: 'Preparing the columns', fraction: 0 });
  const features = describeFeatures(table, engine);
  const source = sourceOf(engine, table, { features, coding: planCoding(table, features) });
  if (source.coding.sources.length === 0) {
    throw new PukekoError('Every column is constant, so PCA has no variance to explain. Include a column that varies.');
  }
  const [matrixCoding, coding] = options['centre-only'] ? [source.coding, source.coding] : scaledCodings(source);
  const rotates = options.rotate === 'varimax';
  const share = rotates ? 0.5 : 1;
  const step: Step = (message, from, to) =>
    during((fraction) => progress({ message, fraction }), from * share, to * share);
  const components = decompose({ ...source, coding: matrixCoding }, options, step);
  const model = { algorithm: 'pca', options, features, coding, ...components };
  if (!rotates) return model;
  const report = (done: number) =>
    progress({ message: 'Rotating the components', fraction: share + done * (1 - share) });
  return { ...model, ...rotateComponents(engine, model, report) };
}
