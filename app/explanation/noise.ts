/**
 * How many components stand above noise: Horn's parallel analysis (1965), with each column shuffled on its own as in
 * Buja and Eyuboglu (1992). It departs from them on a large table, where a few shuffles and a margin stand in for many.
 */
import { quietContext } from '../algorithms/algorithm.ts';
import { fitPca } from '../algorithms/pca/fit.ts';
import type { PcaModel } from '../algorithms/pca/model.ts';
import type { AnalysisContext } from '../analysis/fit.ts';
import { preparedRows } from '../analysis/prepare.ts';
import type { ProjectionOutcome } from '../analysis/types.ts';
import { quantileOf } from '../data/order.ts';
import { Random } from '../data/random.ts';
import { rowRange } from '../data/sampling.ts';
import { selectRows, type Table } from '../data/table.ts';
import { isDecomposedWhole } from '../linalg/scatter.ts';
import type { Explained } from './columns.ts';
import { readjusted } from './readjusting.ts';
import type { NoiseLevel } from './types.ts';

const LEVEL = 0.95;
/** With fewer than `enough`, the shuffles cannot show their own 95th percentile. */
const SHUFFLES = { most: 100, enough: 20 };
/** The work for all shuffles, in units of shuffling one cell. A column costs `column`, and `products` products cost one. */
const WORK = { all: 3e7, column: 100, products: 300 };

/** It depends on the shape alone, so that the answer is the same on every machine. */
function shuffleCount(rows: number, columns: number): number {
  const each = rows * columns * (1 + Math.min(rows, columns) / WORK.products) + WORK.column * columns;
  return Math.max(1, Math.min(SHUFFLES.most, Math.floor(WORK.all / each)));
}

/** The standard deviation of the largest eigenvalue of noise, as a share of it: Johnstone (2001). */
function relativeScatter(rows: number, columns: number): number {
  const [n, p] = [Math.sqrt(rows - 1), Math.sqrt(columns)];
  return (1.27 * Math.cbrt(1 / n + 1 / p)) / (n + p);
}

/** In place. Java's generator would take longer than the decomposition, so it only seeds Marsaglia's xorshift. */
function shuffleColumns({ columns }: Table, random: Random): void {
  for (const { values } of columns) {
    let state = random.nextInt() | 1;
    for (let last = values.length - 1; last > 0; last--) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const other = Math.floor(((state >>> 0) / 2 ** 32) * (last + 1));
      const held = values[last];
      values[last] = values[other];
      values[other] = held;
    }
  }
}

/** Unless these are the `ownRows` of the fit, the count is that of a PCA of them with the same settings. */
export function noiseLevelOf(
  run: Explained<ProjectionOutcome> & { readonly ownRows: boolean },
  { engine, progress }: AnalysisContext,
): NoiseLevel {
  const { outcome, subject, ownRows } = run;
  const model = outcome.model as PcaModel;
  const prepared = preparedRows(outcome, subject, engine);
  const [rows, columns] = [prepared.rowCount, model.coding.sources.length];
  const varies = prepared.columns.some(({ values }) => {
    const first = values.find((value) => !Number.isNaN(value)) ?? NaN;
    return values.some((value) => value < first || value > first);
  });
  if (!varies) return { count: 0, atLeast: false, thresholds: [], shuffles: 0 };
  const options = { ...model.options, components: 1, rotate: 'none' } as const;
  const spectrumOf = (table: Table) =>
    engine.arena.scope(() => fitPca(readjusted(table, run, engine), options, quietContext(engine)).eigenvalues);
  const observed = ownRows ? model.eigenvalues : spectrumOf(prepared);

  const shuffles = shuffleCount(rows, columns);
  const shuffled = selectRows(prepared, rowRange(rows));
  const random = new Random(1);
  const spectra = Array.from({ length: shuffles }, (_, done) => {
    progress({ message: 'Comparing the components with noise', fraction: done / shuffles });
    shuffleColumns(shuffled, random);
    return spectrumOf(shuffled);
  });
  // Iterating finds eigenvalues to 0.1%, and from below.
  const slack = options.leading > 0 && !isDecomposedWhole(Math.min(rows, columns), options.leading) ? 1e-3 : 1e-9;
  const margin =
    1 + slack + (shuffles < SHUFFLES.enough ? (3 * relativeScatter(rows, columns)) / Math.sqrt(shuffles) : 0);
  const thresholds = Array.from(
    observed,
    (_, rank) =>
      margin *
      quantileOf(
        Float64Array.from(spectra, (values) => values[rank] ?? 0),
        LEVEL,
      ),
  );
  const firstBelow = observed.findIndex((value, rank) => value <= thresholds[rank] + 1e-12 * observed[0]);
  const atLeast = firstBelow < 0 && model.totalVariance !== undefined;
  return { count: firstBelow < 0 ? observed.length : firstBelow, atLeast, thresholds, shuffles };
}
