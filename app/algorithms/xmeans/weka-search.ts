/** XMeans as Weka 3.6 runs it. Its score is not the paper's BIC, and is kept so that old results reproduce. */
import { Random } from '../../data/random.ts';
import { sum } from '../../data/sum.ts';
import { Partition, type Centre } from '../centroid/partition.ts';
import type { Labelled } from './model.ts';
import { terrainOf, TRACE, vectorText, type Setting } from './setting.ts';
import { directions, improveStructure, type Parents } from './weka-splits.ts';
import { assess, assessAfresh, settle, type Scored } from './weka-steps.ts';

/** The clusters after a round's k-means. */
type Settled = Parents & Pick<Labelled, 'converged'>;
type Ending = Scored & Pick<Labelled, 'converged' | 'cutShort'>;

/** k-means from a partition that was assigned to `centres`. It moves them, and leaves each row with its nearest. */
function improveParameters(
  { options, progress, trace }: Setting,
  partition: Partition,
  centres: Centre[],
  round: number,
  order: Int32Array,
): Settled {
  const { passes, converged } = settle(partition, centres, options.iterations, (pass) =>
    progress({ message: `k = ${centres.length}, round ${round}, pass ${pass}` }),
  );
  trace(TRACE.iterations, () => `Round ${round} took ${passes} passes`);
  centres.forEach((centre, cluster) =>
    trace(TRACE.centres, () => `Round ${round}, centre ${cluster}: ${vectorText(centre)}`),
  );
  const settled = { ...assessAfresh(partition, centres), members: partition.members(order), converged };
  if (!converged) partition.assign(centres);
  return settled;
}

export function wekaSearch(setting: Setting): Labelled {
  const { engine, rows, options, space } = setting;
  const terrain = terrainOf(setting, rows, space);
  const random = new Random(options.seed);
  const randomRow = () => rows.row(Math.abs(random.nextInt()) % rows.count);
  const start = setting.startCentres ?? Array.from({ length: options['min-clusters'] }, randomRow);
  const nextDirection = directions(setting, random);
  const tally = { rounds: 0, splitsTried: 0, splitsMade: 0, splitsForced: 0 };
  const scores = new Map<number, number>();
  const order = engine.arena.unclearedIntegers(rows.count);
  const assignments = new Int32Array(rows.count);

  /** Scores centres against the last round's, and runs the next round from the same pass if they win and one is due. */
  const advance = (centres: Centre[], last?: Settled): Settled | Ending => {
    const partition = new Partition(terrain, centres.length);
    partition.assign(centres);
    if (last || options.rounds === 0) {
      const tried = assess(partition, centres);
      if (last) scores.set(centres.length, tried.score);
      if (last && !(tried.score > last.score)) return { ...last, cutShort: false };
      const growing = !last || centres.length < options['max-clusters'];
      if (!growing || tally.rounds >= options.rounds) {
        assignments.set(partition.assignments);
        return { ...tried, converged: last?.converged ?? true, cutShort: growing };
      }
    }
    const settled = improveParameters(setting, partition, centres, ++tally.rounds, order);
    scores.set(centres.length, settled.score);
    assignments.set(partition.assignments);
    return settled;
  };

  let state = engine.arena.scope(() => advance(start));
  while (!('cutShort' in state)) {
    const last: Settled = state;
    const candidates = improveStructure(setting, terrain, last, nextDirection, tally);
    const grew = candidates.length > last.centres.length;
    state = grew ? engine.arena.scope(() => advance(candidates, last)) : { ...last, cutShort: false };
  }
  const { centres, score, distortions, cutShort, converged } = state;
  return {
    assignments,
    centres,
    space,
    bic: Number.isFinite(score) ? score : null,
    distortion: sum(distortions),
    scores: [...scores].map(([k, score]) => ({ k, score })).filter(({ score }) => Number.isFinite(score)),
    tally,
    cutShort,
    converged,
  };
}
