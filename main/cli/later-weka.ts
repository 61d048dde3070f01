/** Weka 3.8 spells out flags that 3.6 does not have in every scheme line. At their defaults they ask for nothing new. */
import { UsageError } from '../../app/errors.ts';
import { parseNumber } from './arguments.ts';

/** Null for a flag that may have any value: it only sets a thread count, or tunes canopies, which are off. */
const DEFAULTS: Partial<Record<string, Record<string, number | null>>> = {
  'weka.clusterers.SimpleKMeans': {
    '-init': 0,
    '-max-candidates': null,
    '-periodic-pruning': null,
    '-min-density': null,
    '-t1': null,
    '-t2': null,
    '-num-slots': null,
  },
  'weka.clusterers.EM': { '-X': 10, '-max': -1, '-ll-cv': 1e-6, '-ll-iter': 1e-6, '-K': 10, '-num-slots': null },
};

export function withoutLaterFlags(command: string, args: readonly string[]): { args: string[]; notes: string[] } {
  const defaults = new Map(Object.entries(DEFAULTS[command] ?? {}));
  const kept: string[] = [];
  const dropped: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const flag = args[index];
    const expected = defaults.get(flag);
    if (expected === undefined) {
      kept.push(flag);
      continue;
    }
    const value = parseNumber(args[++index] ?? '');
    if (Number.isNaN(value)) throw new UsageError(`${flag} needs a number.`);
    if (expected !== null && value !== expected) {
      throw new UsageError(
        `${flag} is from a later Weka than 3.6.14, which Pukeko follows. Remove it, or give it ${expected}.`,
      );
    }
    dropped.push(flag);
  }
  const note = `Passed over ${dropped.join(', ')}, from a later Weka. Results are those of Weka 3.6.14, and may differ.`;
  return { args: kept, notes: dropped.length > 0 ? [note] : [] };
}
