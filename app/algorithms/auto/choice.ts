/** Chooses among the candidates: the result, the levels around it, and what the other methods would have given. */
import { adjustedRand } from '../../evaluation/agreement.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import type { Candidate, Referee } from './candidates/referee.ts';
import { lineFor, type Chance } from './clouds.ts';
import { METHODS, type AutoOptions, type Range } from './options.ts';
import type { Ranking } from './ranking.ts';
import type { RunnerUp } from './report.ts';

export const MOST_LEVELS = 8;
/** Partitions whose adjusted Rand index is above this are the same result. */
const SAME_RESULT = 0.97;

export type Division = Pick<Candidate, 'method' | 'labels' | 'clusterCount' | 'separation'>;

export interface Contest {
  readonly candidates: readonly Candidate[];
  readonly ranked: Ranking;
  /** All the rows in one cluster. */
  readonly whole: Division;
  readonly chance: Chance;
  readonly range: Range | null;
}

const isSame = (one: Division, other: Division) => adjustedRand(one.labels, other.labels) >= SAME_RESULT;

/** Each method's best partition that is too fine, brought down into the range. */
export function mergersInto(
  range: Range,
  candidates: readonly Candidate[],
  ranked: Ranking,
  referee: Referee,
): Candidate[] {
  return METHODS.flatMap((method) => {
    const finer = ranked(candidates.filter((one) => one.method === method && one.clusterCount > range.most)).at(0);
    return finer ? referee.mergers(finer, Math.max(2, range.fewest)) : [];
  });
}

/** Where the method has nothing in the range the others step in, and then the nearest count does. */
function entrants({ candidates, range }: Contest, method: AutoOptions['method']): Candidate[] {
  const isOwn = (candidate: Candidate) => method === 'best' || candidate.method === method;
  if (!range) return candidates.filter(isOwn);
  if (range.most === 1) return [];
  const miss = ({ clusterCount }: Candidate) => Math.max(0, range.fewest - clusterCount, clusterCount - range.most);
  const least = Math.min(...candidates.map(miss));
  const nearest = candidates.filter((candidate) => miss(candidate) === least);
  return nearest.some(isOwn) ? nearest.filter(isOwn) : nearest;
}

export function choose(contest: Contest, method: AutoOptions['method']): Division {
  const { ranked, whole, chance, range } = contest;
  const all = entrants(contest, method);
  const beyond = (line: 'seldom' | 'hardlyEver') =>
    all.filter((one) => one.separation > lineFor(chance, one.sizes, line));
  // A number that was asked for, and the methods that divide whatever there is, need no evidence.
  const divides = (range?.fewest ?? 1) > 1 || method === 'compact' || method === 'gaussian';
  const tiers = [beyond('hardlyEver'), whole.labels.length < FEW_ROWS ? beyond('seldom') : [], divides ? all : []];
  return ranked(tiers.find(({ length }) => length > 0) ?? []).at(0) ?? whole;
}

/**
 * Coarse to fine. The best partitions take turns with the best separated, which are often far coarser. One that only
 * takes a few rows from another level is passed over.
 */
export function levelsAround(contest: Contest, method: AutoOptions['method'], chosen: Division): Division[] {
  const levels = [chosen];
  const best = contest.ranked(entrants(contest, method));
  const clearest = best.toSorted((one, other) => other.separation - one.separation);
  for (const candidate of best.flatMap((one, place) => [one, clearest[place]])) {
    const isNew = levels.every((level) => level.clusterCount !== candidate.clusterCount && !isSame(level, candidate));
    if (isNew && levels.push(candidate) === MOST_LEVELS) break;
  }
  return levels.sort((one, other) => one.clusterCount - other.clusterCount);
}

export function runnersUpTo(contest: Contest, chosen: Division): RunnerUp[] {
  const shown = [chosen];
  for (const method of METHODS) {
    const other = choose(contest, method);
    if (other.method === method && other.clusterCount > 1 && !shown.some((one) => isSame(one, other)))
      shown.push(other);
  }
  return shown.slice(1).map(({ method, clusterCount }) => ({ method, clusterCount }));
}
