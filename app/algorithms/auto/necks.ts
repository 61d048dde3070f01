/**
 * Cuts a cluster where two solid bodies meet at a narrow neck. BIC covers such bodies with many slices, and no two
 * neighbouring slices show the valley that a few coarse pieces do.
 */
import { clusterPoints } from '../kmeans/points.ts';
import { renumber } from '../mixture/em.ts';
import { membershipOf } from '../mixture/membership.ts';
import { neckEvidence } from './boundary.ts';
import { groupRows, selectCloud, type Cloud } from './cloud.ts';
import { quantile } from './conditioning.ts';
import { mergePieces } from './merging.ts';
import { fitFromGroups, gaussiansOf, scoresOf, type Setting } from './pieces.ts';

const MOST_BODIES = 6;
/**
 * The log-likelihood per row that a Gaussian loses against slices of a filled ellipse or box. It loses more on a bent
 * or hollow shape, whose shadow can have a valley though the shape has none.
 */
const SOLID_LOSS = 0.15;

export interface Sliced {
  readonly cloud: Cloud;
  /** By row, under the mixture of slices. */
  readonly logDensity: Float64Array;
  /** What every boundary in this cloud has to make up, in z². */
  readonly handicap: number;
}

/** Divides `rows`, which so many slices cover, into the rows of each body. */
export function cutAtNecks(sliced: Sliced, rows: Int32Array, slices: number, setting: Setting): Int32Array[] {
  const { engine, seed } = setting;
  const cloud = selectCloud(sliced.cloud, rows);
  const share = rows.length / sliced.logDensity.length;
  for (let clusters = 2; clusters <= Math.min(MOST_BODIES, slices); clusters++) {
    const { assignments } = clusterPoints(engine, cloud.points, { clusters, seed, restarts: 3, iterations: 20 });
    const { components } = fitFromGroups(cloud, assignments, ['full'], setting);
    const scores = scoresOf(engine, cloud, components);
    const losses = membershipOf(scores).logDensity.map((coarse, at) => sliced.logDensity[rows[at]] - coarse);
    // The median, so that the rows of the neck itself do not count.
    if (quantile(losses, 0.5) - Math.log(share) > SOLID_LOSS) continue;
    const merged = mergePieces(
      cloud,
      gaussiansOf(components),
      scores,
      (...pair) => neckEvidence(...pair) - sliced.handicap,
    );
    const bodies = groupRows(renumber(merged.clusters).labels).map((body) => body.map((place) => rows[place]));
    if (bodies.length > 1)
      return bodies.flatMap((body) => cutAtNecks(sliced, body, slices - bodies.length + 1, setting));
  }
  return [rows];
}
