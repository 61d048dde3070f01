/** XMeans as Weka 3.6 runs it. Its score is not the paper's BIC, and is kept so that old results reproduce. */
import { Random } from '../../data/random.ts';
import { sum } from '../../data/sum.ts';
import { nearestCentres, Partition, type Centre, type Terrain } from '../centroid/partition.ts';
import type { Labelled, Tally } from './model.ts';
import { settle, terrainOf, TRACE, vectorText, type Setting } from './setting.ts';

interface Split {
  readonly cluster: number;
  readonly children: Centre[];
  readonly score: number;
  readonly gain: number;
}

/** `distortions` are sums of distances, not of their squares. A cluster without spread scores infinity. */
export function wekaScore(sizes: readonly number[], distortions: ArrayLike<number>, columns: number): number {
  const likelihoods = sizes.map((n, cluster) => {
    if (n <= 1) return 0;
    const variance = distortions[cluster] / (n - 1);
    return (
      -(n / 2) * Math.log(2 * Math.PI) -
      Math.floor((n * columns) / 2) * Math.log(variance) -
      (n - 1) / 2 +
      n * Math.log(n)
    );
  });
  const [k, rows] = [sizes.length, sum(sizes)];
  const parameters = k - 1 + k * columns + k;
  return sum(likelihoods) - rows * Math.log(rows) - (parameters / 2) * Math.log(rows);
}

function assess(partition: Partition, centres: readonly Centre[]) {
  const distortions = partition.distortions(false, centres);
  const sizes = centres.map((_, cluster) => partition.size(cluster));
  return { distortions, score: wekaScore(sizes, distortions, centres[0].length) };
}

/** Gives the direction of each split in turn. */
function directions({ splitVectors, rows }: Setting, random: Random): () => Float64Array {
  let next = 0;
  if (splitVectors) return () => splitVectors[next++ % splitVectors.length];
  return () => Float64Array.from(rows.labelCounts, () => random.nextDouble());
}

/** The parent, moved both ways along `direction`. A step is in raw units, though its length is a scaled one. */
function childrenOf(
  setting: Setting,
  members: Int32Array,
  parent: Centre,
  direction: Float64Array,
  length: number,
): Centre[] {
  const { rows } = setting;
  const norm = Math.sqrt(sum(direction.map((value) => value * value))) || 1;
  const step = direction.map((value) => value * (length / norm));
  setting.trace(TRACE.vectors, () => `Split vector: ${vectorText(step)}`);
  // Labels cannot be moved along a direction, so the second child takes those of a row that the direction picks.
  const other = rows.row(members[Math.floor(Math.abs(direction[0] * 1e6)) % members.length]);
  return [
    parent.map((value, column) => (rows.labelCounts[column] > 0 ? value : value + step[column])),
    parent.map((value, column) => (rows.labelCounts[column] > 0 ? other[column] : value - step[column])),
  ];
}

function trySplit(setting: Setting, { engine, metric }: Terrain, members: Int32Array, children: Centre[]): number {
  const { options, trace } = setting;
  return engine.arena.scope(() => {
    const partition = new Partition({ engine, metric, rows: setting.rows.select(engine, members) }, 2);
    partition.assign(children);
    const { passes } = settle(partition, children, options['split-iterations'], (pass) =>
      trace(TRACE.children, () => `Children after pass ${pass}: ${children.map(vectorText).join(' | ')}`),
    );
    trace(TRACE.iterations, () => `The split took ${passes} passes`);
    return assess(partition, children).score;
  });
}

/** The splits to make: the winners, or failing those the cut-off's share, by falling gain. */
function chooseSplits(splits: Split[], clusters: number, { options }: Setting, tally: Tally): Split[] {
  const room = Math.max(0, options['max-clusters'] - clusters);
  const ranked = splits
    .filter(({ gain }) => !Number.isNaN(gain))
    .sort((first, second) => second.gain - first.gain || 0);
  const winners = ranked.filter(({ gain }) => gain > 0);
  if (winners.length > 0) return winners.slice(0, room);
  const forced = ranked.slice(0, Math.min(room, Math.floor(clusters * options.cutoff)));
  const firstLoser = forced.findIndex(({ score }) => !(score > 0));
  if (firstLoser >= 0) forced.length = firstLoser;
  tally.splitsForced += forced.length;
  return forced;
}

export function wekaSearch(setting: Setting): Labelled {
  const { engine, rows, options, space, trace, progress } = setting;
  const terrain = terrainOf(setting, rows, space);
  const random = new Random(options.seed);
  const randomRow = () => rows.row(Math.abs(random.nextInt()) % rows.count).slice();
  let centres = setting.startCentres ?? Array.from({ length: options['min-clusters'] }, randomRow);
  const nextDirection = directions(setting, random);
  const tally = { rounds: 0, splitsTried: 0, splitsMade: 0, splitsForced: 0 };
  const scores = new Map<number, number>();
  let converged = true;

  const assigned = <Result>(candidates: readonly Centre[], use: (partition: Partition) => Result) =>
    engine.arena.scope(() => {
      const partition = new Partition(terrain, candidates.length);
      partition.assign(candidates);
      return use(partition);
    });
  const measure = (candidates: readonly Centre[]) => assigned(candidates, (partition) => assess(partition, candidates));

  const improveParameters = (partition: Partition) => {
    const result = settle(partition, centres, options.iterations, (pass) =>
      progress({ message: `k = ${centres.length}, round ${tally.rounds}, pass ${pass}` }),
    );
    converged = result.converged;
    trace(TRACE.iterations, () => `Round ${tally.rounds} took ${result.passes} passes`);
    centres.forEach((centre, cluster) =>
      trace(TRACE.centres, () => `Round ${tally.rounds}, centre ${cluster}: ${vectorText(centre)}`),
    );
    return { ...assess(partition, centres), members: partition.members() };
  };

  const improveStructure = (members: readonly Int32Array[], distortions: Float64Array) => {
    const splits = members.flatMap((own, cluster): Split[] => {
      if (own.length <= 2) return [];
      progress({ message: `k = ${centres.length}, trying to split cluster ${cluster + 1}` });
      const children = childrenOf(
        setting,
        own,
        centres[cluster],
        nextDirection(),
        Math.sqrt(distortions[cluster] / own.length),
      );
      const score = trySplit(setting, terrain, own, children);
      const parent = wekaScore([own.length], [distortions[cluster]], rows.columns);
      trace(TRACE.splits, () => `Cluster ${cluster} (${own.length} rows) scores ${parent}, and its children ${score}`);
      return [{ cluster, children, score, gain: score - parent }];
    });
    const chosen = chooseSplits(splits, centres.length, setting, tally);
    tally.splitsTried += splits.length;
    tally.splitsMade += chosen.length;
    const children = new Map(chosen.map((split) => [split.cluster, split.children]));
    return centres.flatMap((centre, cluster) => children.get(cluster) ?? [centre]);
  };

  let kept = options.rounds === 0 ? measure(centres) : undefined;
  let growing = true;
  while (!kept || (growing && tally.rounds < options.rounds)) {
    tally.rounds++;
    const settled = assigned(centres, improveParameters);
    kept = settled;
    scores.set(centres.length, settled.score);
    const candidates = improveStructure(settled.members, settled.distortions);
    const tried = candidates.length > centres.length ? measure(candidates) : settled;
    scores.set(candidates.length, tried.score);
    if (tried.score > settled.score) [centres, kept] = [candidates, tried];
    growing = kept !== settled && centres.length < options['max-clusters'];
  }
  return {
    assignments: nearestCentres(terrain, centres),
    centres,
    space,
    bic: Number.isFinite(kept.score) ? kept.score : null,
    distortion: sum(kept.distortions),
    scores: [...scores].map(([k, score]) => ({ k, score })).filter(({ score }) => Number.isFinite(score)),
    tally,
    cutShort: growing,
    converged,
  };
}
