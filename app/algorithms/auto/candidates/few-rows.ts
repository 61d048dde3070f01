/** With a handful of rows, a wide gap and a narrow one cut the same few links. Only the distances tell them apart. */
import { Judge, type Separation, type Surroundings } from '../../../evaluation/separation.ts';
import type { Engine } from '../../../kernels/engine.ts';

export const FEW_ROWS = 30;

/** Its separation is the mean silhouette. */
export class DistanceJudge extends Judge {
  private readonly distances: number[][];

  constructor(engine: Engine, surroundings: Surroundings) {
    super(engine, surroundings);
    const { rows, columns, values } = surroundings.points;
    const all = Array.from({ length: rows }, (_, row) => values.subarray(row * columns, (row + 1) * columns));
    this.distances = all.map((one) => all.map((other) => Math.hypot(...one.map((value, at) => value - other[at]))));
  }

  override judge(labels: Int32Array): Separation {
    const judged = super.judge(labels);
    const { sizes } = judged;
    let total = 0;
    labels.forEach((label, row) => {
      const sums = sizes.map(() => 0);
      this.distances[row].forEach((distance, other) => (sums[labels[other]] += distance));
      const within = sums[label] / (sizes[label] - 1);
      const beyond = Math.min(...sums.map((own, cluster) => (cluster === label ? Infinity : own / sizes[cluster])));
      total += (beyond - within) / Math.max(beyond, within) || 0;
    });
    return { ...judged, separation: total / labels.length };
  }
}
