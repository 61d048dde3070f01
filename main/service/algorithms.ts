import { optionProblems } from '../../app/algorithms/options.ts';
import { algorithmNamed, algorithms, declarationOf } from '../../app/algorithms/registry.ts';
import type { algorithmMethods } from '../../app/api/algorithms.ts';
import { METRICS } from '../../app/evaluation/metrics.ts';
import { parseScheme } from '../cli/scheme.ts';
import type { HandlersOf } from './context.ts';

export const algorithmHandlers: HandlersOf<typeof algorithmMethods> = {
  'algorithms.list': () => algorithms.map(declarationOf),
  'algorithms.check': ({ algorithm, options }) => optionProblems(algorithmNamed(algorithm), options),
  'algorithms.parseScheme': ({ line, algorithm }) => parseScheme(line, algorithm),
  'metrics.list': () => METRICS,
};
