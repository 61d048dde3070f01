/**
 * Latent classes, for a table with labels. Any label leaves a gap between its values, so labels are kept out of the
 * neighbour graph. They count here instead, in mixtures that are Gaussian in the numbers and categorical in the labels.
 */
import { mean, sum } from '../../../data/sum.ts';
import type { Column, Matrix } from '../../../data/table.ts';
import type { Engine, Task } from '../../../kernels/engine.ts';
import { fitOfGroups, runEm } from '../../mixture/em.ts';
import { membershipOf } from '../../mixture/membership.ts';
import { Observations } from '../../mixture/observations.ts';
import { mostStartClusters, prepareStarts, startPartition, type Starts } from '../../mixture/starts.ts';
import { crossTable } from '../cross-table.ts';
import type { Range } from '../options.ts';
import { componentCounts, countsFor } from './counts.ts';
import { NATS_PER_PARAMETER } from './gain.ts';
import { mixtureGround } from './gaussian.ts';
import type { Candidate, Referee } from './referee.ts';

/** Labels start EM from poorer partitions than numbers do, so it goes on for longer. */
const EM = { iterations: 30, tolerance: 3e-4 };

export interface Classes extends Candidate {
  /** Above 0 where the classes are borne out. See `gainsOf`. */
  readonly classGain: number;
  /** The same without the numbers. */
  readonly labelGain: number;
}

export interface LabelledRows {
  readonly numbers: Matrix;
  readonly nominal: readonly Column[];
  /** The same rows with a coordinate for each label, from which EM starts. */
  readonly points: Matrix;
}

interface ClassFit extends Omit<LabelledRows, 'points'> {
  readonly starts: Starts;
  readonly count: number;
}

/** Its score is the integrated completed likelihood (Biernacki et al., 2000), per row. */
export const classesTask: Task<ClassFit, { labels: Int32Array; score: number }> = {
  name: 'classes',
  run({ numbers, nominal, starts, count }, engine) {
    const { table, layout, floors, families } = mixtureGround(numbers, nominal);
    const observations = new Observations(engine, table, layout, () => false);
    const { components, bic } = [0, 1]
      .map((attempt) => fitOfGroups(observations, startPartition(engine, starts, count, attempt), families, floors))
      .map((start) => runEm(observations, start.components, { ...EM, floors }))
      .reduce((best, fit) => (fit.bic > best.bic ? fit : best));
    const { assignments, confidence } = membershipOf(observations.scores(components));
    return { labels: assignments, score: bic / numbers.rows + mean(confidence.map(Math.log)) };
  },
};

/** What the clusters tell of a column of labels, as mutual information per row, and how many parameters that takes in each. */
function toldOf({ labels, values }: Column, { labels: clusters, clusterCount }: Candidate) {
  const width = labels.length;
  const { cells, down, across, count: known } = crossTable([clusters, clusterCount], [values, width]);
  const expected = (at: number) => (down[Math.floor(at / width)] * across[at % width]) / known;
  const nats = sum(cells.map((count, at) => count && count * Math.log(count / expected(at))));
  return { information: nats / values.length, parameters: across.filter(Boolean).length - 1 };
}

/**
 * The gain of the numbers, with what the classes tell of the labels, less the price of their parameters. The label that
 * they tell most of is left out, or a town and its region, or an age and its band, would make classes of any table.
 */
export function gainsOf(candidate: Candidate, { numbers, nominal }: Omit<LabelledRows, 'points'>) {
  const told = nominal.map((column) => toldOf(column, candidate));
  const information = told.map((column) => column.information);
  const ofLabels = sum(told.map((column) => column.parameters));
  const gainWith = (ofNumbers: number, columns: number) => {
    const parameters = (candidate.clusterCount - 1) * (columns + 1 + ofLabels);
    return ofNumbers + sum(information) - Math.max(...information) - (NATS_PER_PARAMETER * parameters) / numbers.rows;
  };
  const labelGain = gainWith(-candidate.information, 0);
  return { classGain: numbers.columns > 0 ? gainWith(candidate.gain, numbers.columns) : labelGain, labelGain };
}

/** The best first. Each has at least two classes, and scores better than one class does, unless that is out of the range. */
export function latentClasses(
  engine: Engine,
  { points, ...rows }: LabelledRows,
  { seed, range, referee }: { seed: number; range: Range | null; referee: Referee },
  onProgress: (fraction: number) => void,
): Classes[] {
  const wanted = componentCounts(countsFor(points.rows, range), rows.numbers, range);
  const starts = prepareStarts(engine, points, Math.max(1, ...wanted), seed);
  // The longest goes first, so that no thread is left with it at the end.
  const counts = [...new Set([1, ...wanted])].filter((count) => count <= mostStartClusters(starts)).reverse();
  const inputs = counts.map((count) => ({ ...rows, starts, count }));
  const fits = engine.map(classesTask, inputs, (done) => onProgress(done / counts.length));
  const fewest = range?.fewest ?? 1;
  const least = fewest > 1 ? -Infinity : fits[fits.length - 1].score;
  return fits
    .filter(({ score }) => score > least)
    .sort((one, other) => other.score - one.score)
    .map(({ labels }) => referee.judged('gaussian', labels))
    .filter(({ clusterCount }) => clusterCount >= Math.max(2, fewest))
    .map((candidate) => ({ ...candidate, ...gainsOf(candidate, rows) }));
}
