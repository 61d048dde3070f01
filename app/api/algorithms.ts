/** The declarations behind the options form. */
import { z } from 'zod';
import type { Declaration } from '../algorithms/algorithm.ts';
import type { OptionProblems, OptionValues } from '../algorithms/options.ts';
import { optionValues, type AnalysisSettings } from '../analysis/types.ts';
import type { MetricInfo } from '../evaluation/types.ts';
import { takes } from './method.ts';

/** A pasted scheme or command line. File names in it are never opened: `notes` asks the user to choose them. */
export interface Scheme {
  readonly algorithm: string;
  readonly options: OptionValues;
  /** Left out where the line says nothing of it. A whole command line says all, by what it lacks too. */
  readonly preparation?: Pick<AnalysisSettings, 'prepare' | 'rows'>;
  readonly notes: readonly string[];
}

export const algorithmMethods = {
  'algorithms.list': takes({}).gives<Declaration[]>(),
  'algorithms.check': takes({ algorithm: z.string(), options: optionValues }).gives<OptionProblems>(),
  /** `algorithm` is assumed where the line holds flags alone. */
  'algorithms.parseScheme': takes({ line: z.string().max(10_000), algorithm: z.string() }).gives<Scheme>(),
  'metrics.list': takes({}).gives<MetricInfo[]>(),
};
