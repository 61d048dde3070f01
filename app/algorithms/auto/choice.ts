/** Chooses among the candidates: the result, the levels around it, and what the other methods would have given. */
import { adjustedRand } from '../../evaluation/agreement.ts';
import { APART } from '../../evaluation/separation.ts';
import type { Classes } from './candidates/classes.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import type { Candidate, Referee } from './candidates/referee.ts';
import { lineFor, type Chance } from './clouds.ts';
import type { AutoLevel } from './model.ts';
import { METHODS, type AutoOptions, type Range } from './options.ts';
import { ALIKE, type Ranking } from './ranking.ts';
import type { RunnerUp } from './report.ts';

export const MOST_LEVELS = 8;
/** Partitions whose adjusted Rand index is above this are the same result. */
const SAME_RESULT = 0.97;

export type Division = Pick<Candidate, 'method' | 'labels' | 'clusterCount' | 'separation'> &
  Pick<AutoLevel, 'classGain' | 'dip' | 'densityDip'>;

export interface Contest {
  readonly candidates: readonly Candidate[];
  readonly ranked: Ranking;
  /** All the rows in one cluster. */
  readonly whole: Division;
  readonly chance: Chance;
  /** The candidates that their gain sets beyond chance. */
  readonly overlapping: readonly Candidate[];
  /** The mixture, if its dips set it beyond chance. */
  readonly dipping: Division | null;
  /** The latent classes of a table with labels, the best first. */
  readonly classes: readonly Classes[];
  /** Whether the candidates were found among labels, where a gap is no evidence. */
  readonly onLabels: boolean;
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

const classesFor = ({ classes }: Contest, method: AutoOptions['method']) =>
  method === 'best' || method === 'gaussian' ? classes : [];

/** Where clusters touch, a graph or k-means puts their boundaries less well than a mixture does, and may miss one. */
function isRedrawnBy(mixture: Division, winner: Division): boolean {
  return (
    winner.separation < APART &&
    winner.clusterCount <= mixture.clusterCount &&
    adjustedRand(mixture.labels, winner.labels) >= ALIKE
  );
}

/** The best of the entrants that the evidence bears out, if any. */
function proven(contest: Contest, all: readonly Candidate[]): Division | undefined {
  const { ranked, whole, chance, overlapping, dipping } = contest;
  const beyond = (line: 'seldom' | 'hardlyEver') =>
    all.filter((one) => one.separation > lineFor(chance, one.sizes, line));
  const passing = beyond('hardlyEver');
  const gaining = all.filter((one) => overlapping.includes(one));
  // A dense core leaves no valley beside its sparse wings, so a mixture that gains competes as if it had just passed.
  const mixture = gaining.find((one) => one.method === 'gaussian' && !passing.includes(one));
  const competes = mixture && passing.every(({ separation }) => separation < APART);
  const credited = competes ? [{ ...mixture, separation: lineFor(chance, mixture.sizes) }] : [];
  const few = whole.labels.length < FEW_ROWS;
  const tiers = [[...passing, ...credited], gaining, few ? beyond('seldom') : []];
  const winner = ranked(tiers.find(({ length }) => length > 0) ?? []).at(0);
  const isEntrant = dipping && all.some(({ labels }) => labels === dipping.labels);
  if (isEntrant && (!winner || isRedrawnBy(dipping, winner))) return dipping;
  return winner && winner === credited[0] ? mixture : winner;
}

export function choose(contest: Contest, method: AutoOptions['method']): Division {
  const { ranked, whole, chance, onLabels, range } = contest;
  const all = entrants(contest, method);
  const classes = classesFor(contest, method);
  const best = classes.at(0);
  const gaining = classes.find(({ classGain }) => classGain > 0);
  // A mixture cuts a curve into pieces. So it overrules the numbers only if they, or the labels alone, bear it out.
  if (best && (method === 'gaussian' || best.separation > lineFor(chance, best.sizes))) return best;
  const winner = gaining && gaining.labelGain > 0 ? gaining : (proven(contest, all) ?? gaining);
  const asked = (range?.fewest ?? 1) > 1;
  // A number that was asked for, and the methods that divide whatever there is, need no evidence.
  const divides = asked || (onLabels ? method !== 'best' : method === 'compact' || method === 'gaussian');
  return winner ?? (divides ? (best ?? ranked(all).at(0)) : undefined) ?? whole;
}

/**
 * Coarse to fine. The best partitions take turns with the best separated, which are often far coarser, and with the
 * latent classes. One that only takes a few rows from another level is passed over.
 */
export function levelsAround(contest: Contest, method: AutoOptions['method'], chosen: Division): Division[] {
  const levels = [chosen];
  const all = entrants(contest, method);
  const best = contest.ranked(all);
  const clearest = best.toSorted((one, other) => other.separation - one.separation);
  const gaining = all.filter((one) => contest.overlapping.includes(one));
  const classes = classesFor(contest, method).filter(({ classGain }) => classGain > 0);
  const turns = best.flatMap((one, place) => [...classes.slice(place, place + 1), one, clearest[place]]);
  for (const candidate of [...gaining, ...turns]) {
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
