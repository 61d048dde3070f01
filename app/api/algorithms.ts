/** The declarations behind the options form. */
import { z } from 'zod';
import type { Declaration } from '../algorithms/algorithm.ts';
import type { OptionProblems, OptionValues } from '../algorithms/options.ts';
import { optionValues } from '../analysis/types.ts';
import { takes } from './method.ts';

export interface MetricInfo {
  readonly name: string;
  readonly label: string;
  readonly help: string;
  /** Null for a figure that is no measure of quality, such as the iteration count. */
  readonly better: 'higher' | 'lower' | null;
}

/** A pasted scheme or command line. File names in it are never opened: `notes` asks the user to choose them. */
export interface Scheme {
  readonly algorithm: string;
  readonly options: OptionValues;
  readonly notes: readonly string[];
}

export const algorithmMethods = {
  'algorithms.list': takes({}).gives<Declaration[]>(),
  'algorithms.check': takes({ algorithm: z.string(), options: optionValues }).gives<OptionProblems>(),
  /** `algorithm` is assumed where the line holds flags alone. */
  'algorithms.parseScheme': takes({ line: z.string().max(10_000), algorithm: z.string() }).gives<Scheme>(),
  'metrics.list': takes({}).gives<MetricInfo[]>(),
};
