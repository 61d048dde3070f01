/** Weka's Ranker, which cuts the list of principal components short. Here that is a limit on the components kept. */
import type { Declaration } from '../../app/algorithms/algorithm.ts';
import type { OptionValues } from '../../app/algorithms/options.ts';
import type { ProjectionSummary } from '../../app/algorithms/summary.ts';
import { sum } from '../../app/data/sum.ts';
import { UsageError } from '../../app/errors.ts';
import { parseArguments, parseNumber, type CommandSyntax } from './arguments.ts';
import { splitWords } from './words.ts';

const RANKER = 'weka.attributeSelection.Ranker';

const rankerSyntax: CommandSyntax = {
  name: `pca -s ${RANKER}`,
  usage: '[-N N] [-T X]',
  summary: 'Ranks the components by merit: the share of the variance that is left after each.',
  groups: [
    {
      title: 'Options, inside the quotes of -s',
      flags: [
        { name: 'count', short: ['N'], valueName: 'N', help: 'Keeps this many components. Default: -1, all.' },
        { name: 'threshold', short: ['T'], valueName: 'X', help: 'Without -N, keeps those whose merit is above this.' },
      ],
    },
  ],
};

export interface Ranker {
  readonly count?: number;
  /** Left out where it would keep every component. */
  readonly threshold?: number;
}

export function parseRanker(spec = RANKER): Ranker {
  const [name = '', ...words] = splitWords(spec);
  if (name !== RANKER && name !== 'Ranker') throw new UsageError(`-s must be ${RANKER}, not "${name}".`);
  const given = parseArguments(rankerSyntax, words);
  const count = given.integer('count', -1) ?? -1;
  const threshold = parseNumber(given.text('threshold') ?? '-1');
  if (Number.isNaN(threshold))
    throw new UsageError(`The Ranker's -T must be a number, not "${given.text('threshold')}".`);
  return count > 0 ? { count } : threshold >= 0 ? { threshold } : {};
}

export function countAboveMerit(summary: ProjectionSummary, threshold: number): number {
  const { eigenvalues, componentCount, totalVariance: total = sum(eigenvalues) } = summary;
  let count = 0;
  for (let kept = 0; count < componentCount; count++) {
    kept += eigenvalues[count];
    if (1 - kept / total <= threshold) break;
  }
  if (count === 0) throw new UsageError(`No component has a merit above ${threshold}. Lower the Ranker's -T.`);
  return count;
}

/** Sets the option whose flag is -M, unless it is lower already. */
export function withComponentLimit(algorithm: Declaration, options: OptionValues, count?: number): OptionValues {
  const name = Object.keys(algorithm.options).find((key) => algorithm.options[key].flag === 'M');
  if (name === undefined || count === undefined) return options;
  const limit = Number(options[name]);
  return { ...options, [name]: limit > 0 ? Math.min(limit, count) : count };
}
