/** Groups that leave no valley between them, and that only their gain tells from a single cloud. */
import type { Matrix } from '../../data/table.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import { NATS_PER_PARAMETER } from './candidates/gain.ts';
import type { Candidate } from './candidates/referee.ts';
import { coarseGainOf, isCoarse, type Chance } from './clouds.ts';
import type { AutoModel } from './model.ts';
import type { Range } from './options.ts';

/**
 * Where the rows gain more than a cloud does: the partition that gains most for its number of clusters, and the mixture
 * that BIC chose, whose components may differ in spread. Any other may owe its gain to these, and cut where nothing is.
 */
export function overlappingOf(
  candidates: readonly Candidate[],
  { rows, columns }: Matrix,
  { gain: line = Infinity }: Chance,
  range: Range | null,
): Candidate[] {
  const netOf = ({ gain, clusterCount }: Candidate) =>
    gain - (NATS_PER_PARAMETER * clusterCount * (columns + 1)) / rows;
  const bestOf = (all: readonly Candidate[]) => {
    const most = Math.max(...all.map(netOf));
    return all.filter((one) => netOf(one) === most);
  };
  // A curve gains too, but ever more as it is cut finer.
  if (coarseGainOf(candidates) <= line || !bestOf(candidates).some(isCoarse)) return [];
  const gaining = candidates.filter(({ gain }) => gain > line);
  const wasChosen = ({ method, clusterCount }: Candidate) =>
    method === 'gaussian' && (clusterCount === 2 || clusterCount > (range?.fewest ?? 0));
  return [...new Set([...bestOf(gaining), ...gaining.filter(wasChosen)])];
}

/** The gain of the level in use and the line that it passed, where that is evidence. Of a few rows it is none. */
export function gainEvidence({ levels, level, findings }: AutoModel): { gain: number; line: number } | null {
  const [{ gain }, { gain: line }] = [levels[level], findings.chance];
  return findings.judgedRows >= FEW_ROWS && gain !== undefined && line !== undefined ? { gain, line } : null;
}
