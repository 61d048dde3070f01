/** Puts any row in a cluster of a released model: by its mixture, or else by its nearest training row. */
import { indexOfLargest } from '../../../data/features.ts';
import type { Column, Matrix, Table } from '../../../data/table.ts';
import type { Engine } from '../../../kernels/engine.ts';
import { copyVectors, dotProducts } from '../../../linalg/products.ts';
import { nearestNeighbours } from '../../../neighbours/kd-tree.ts';
import type { Clustering } from '../../algorithm.ts';
import { part, type Components } from '../../mixture/components.ts';
import { fillGaps } from '../../mixture/donors.ts';
import { Observations } from '../../mixture/observations.ts';
import { mixtureInput } from '../candidates/gaussian.ts';
import { scaleNumbers, usedFeatures, withLabels, withMeans } from '../points.ts';
import type { ReleasedModel } from './model.ts';

interface Cloud {
  readonly points: Matrix;
  readonly nominal: readonly Column[];
}

/** Of one row. Its remoteness grows as it lies farther from the rows of its cluster. */
type Verdict = (row: number) => { cluster: number; confidence: number; remoteness: number };

const VOTERS = 8;
/** Remoteness is the distance to this neighbour, counted from 0. */
const WITNESS = 4;
/** Not quite 1, and the stored points hold exactly this. */
const LABEL_LENGTH = Math.SQRT2 * Math.SQRT1_2;

function project(engine: Engine, { rows, columns, values }: Matrix, axes: Float64Array): Matrix {
  const count = axes.length / columns;
  return engine.arena.scope(() => {
    const points = copyVectors(engine, values, rows, columns);
    const directions = copyVectors(engine, axes, count, columns);
    return { rows, columns: count, values: dotProducts(engine, points, directions).slice() };
  });
}

function byMixture(engine: Engine, { points, nominal }: Cloud, components: Components, clusters: Int32Array): Verdict {
  const { table, layout } = mixtureInput(points, nominal);
  const { columns, values } = engine.arena.scope(() =>
    new Observations(engine, table, layout, () => false).scores(components),
  );
  return (row) => {
    const scores = part(values, row, columns);
    const best = indexOfLargest(scores);
    let [own, total] = [0, 0];
    for (let component = 0; component < columns; component++) {
      const share = Math.exp(scores[component] - scores[best]);
      total += share;
      if (clusters[component] === clusters[best]) own += share;
    }
    return { cluster: clusters[best], confidence: own / total, remoteness: -scores[best] - Math.log(own) };
  };
}

function byNeighbours(engine: Engine, { points, nominal }: Cloud, values: Float64Array, clusters: Int32Array): Verdict {
  const queries = withLabels(points, nominal, new Float64Array(nominal.length).fill(LABEL_LENGTH));
  const known = { rows: clusters.length, columns: queries.columns, values };
  const { count, rows, distances } = nearestNeighbours(engine, known, queries, Math.min(VOTERS, known.rows));
  return (row) => {
    const cluster = clusters[rows[row * count]];
    let votes = 0;
    for (let at = row * count; at < (row + 1) * count; at++) votes += Number(clusters[rows[at]] === cluster);
    return { cluster, confidence: votes / count, remoteness: distances[row * count + Math.min(WITNESS, count - 1)] };
  };
}

export function applyReleased({ features, released }: ReleasedModel, table: Table, engine: Engine): Clustering {
  const { preparation, rule, fences } = released;
  const { space, donors, axes } = preparation;
  const scaled = scaleNumbers(table, features, space);
  const cloud = {
    points: axes.length > 0 ? project(engine, withMeans(scaled), axes) : fillGaps(engine, scaled, donors),
    nominal: usedFeatures(features, space).nominal.map((index) => table.columns[index]),
  };
  const verdictOn =
    rule.kind === 'mixture'
      ? byMixture(engine, cloud, rule.components, rule.clusters)
      : byNeighbours(engine, cloud, rule.points, rule.clusters);
  const { rowCount } = table;
  const assignments = new Int32Array(rowCount);
  const [confidence, outliers] = [new Float64Array(rowCount), new Uint8Array(rowCount)];
  for (let row = 0; row < rowCount; row++) {
    const verdict = verdictOn(row);
    assignments[row] = verdict.cluster;
    confidence[row] = verdict.confidence;
    outliers[row] = Number(verdict.remoteness > fences[verdict.cluster]);
  }
  return { assignments, confidence, outliers };
}
