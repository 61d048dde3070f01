/** The half of a round in which Weka's XMeans tries to split each cluster in two. */
import type { Random } from '../../data/random.ts';
import { sum } from '../../data/sum.ts';
import { Partition, type Centre, type Terrain } from '../centroid/partition.ts';
import type { Tally } from './model.ts';
import { TRACE, vectorText, type Setting } from './setting.ts';
import { assess, assessAfresh, settle, wekaScore, type Scored } from './weka-steps.ts';

/** A child with less than this share of its parent's distortion may have none at all, but for rounding. */
const SLIGHT_SHARE = 1e-6;

export interface Parents extends Scored {
  /** The rows of each cluster, in the arena. */
  readonly members: readonly Int32Array[];
}

interface Split {
  readonly cluster: number;
  readonly children: Centre[];
  readonly score: number;
  readonly gain: number;
}

/** Gives the direction of each split in turn. */
export function directions({ splitVectors, rows }: Setting, random: Random): () => Float64Array {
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

function trySplit(
  setting: Setting,
  { engine, metric, grid }: Terrain,
  members: Int32Array,
  children: Centre[],
  distortion: number,
): number {
  const { options, trace } = setting;
  return engine.arena.scope(() => {
    const partition = new Partition({ engine, metric, grid, rows: setting.rows.view(engine.arena, members) }, 2);
    partition.assign(children);
    const { passes } = settle(partition, children, options['split-iterations'], (pass) =>
      trace(TRACE.children, () => `Children after pass ${pass}: ${children.map(vectorText).join(' | ')}`),
    );
    trace(TRACE.iterations, () => `The split took ${passes} passes`);
    const { score, distortions } = assess(partition, children);
    return Math.min(...distortions) > SLIGHT_SHARE * distortion ? score : assessAfresh(partition, children).score;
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

/** Tries to split each cluster, and returns the centres with the chosen splits made. */
export function improveStructure(
  setting: Setting,
  terrain: Terrain,
  parents: Parents,
  nextDirection: () => Float64Array,
  tally: Tally,
) {
  const { centres, members, distortions } = parents;
  const splits = members.flatMap((own, cluster): Split[] => {
    if (own.length <= 2) return [];
    setting.progress({ message: `k = ${centres.length}, trying to split cluster ${cluster + 1}` });
    const length = Math.sqrt(distortions[cluster] / own.length);
    const children = childrenOf(setting, own, centres[cluster], nextDirection(), length);
    const score = trySplit(setting, terrain, own, children, distortions[cluster]);
    const parent = wekaScore([own.length], [distortions[cluster]], setting.rows.columns);
    setting.trace(
      TRACE.splits,
      () => `Cluster ${cluster} (${own.length} rows) scores ${parent}, and its children ${score}`,
    );
    return [{ cluster, children, score, gain: score - parent }];
  });
  const chosen = chooseSplits(splits, centres.length, setting, tally);
  tally.splitsTried += splits.length;
  tally.splitsMade += chosen.length;
  const children = new Map(chosen.map((split) => [split.cluster, split.children]));
  return centres.flatMap((centre, cluster) => children.get(cluster) ?? [centre]);
}
