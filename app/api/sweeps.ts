/** Experiments over datasets, algorithms, options and seeds. */
import { sweepPlan, type Stability, type Sweep, type SweepDetail, type Verdict } from '../experiments/types.ts';
import { id, takes } from './method.ts';

export const sweepMethods = {
  /** How many runs the plan makes, or what is wrong with it. */
  'sweeps.check': takes({ plan: sweepPlan }).gives<{ runCount: number; problem: string | null }>(),
  /** Queues its runs and answers. It shows as one job. */
  'sweeps.start': takes({ plan: sweepPlan }).gives<Sweep>(),
  /** The newest first. A sweep goes when the last of its runs is deleted. */
  'sweeps.list': takes({}).gives<Sweep[]>(),
  'sweeps.get': takes({ id }).gives<SweepDetail>(),
  'sweeps.stability': takes({ id }).gives<Stability>(),
  'sweeps.verdict': takes({ id }).gives<Verdict>(),
  'sweeps.cancel': takes({ id }).gives<Sweep>(),
  'sweeps.resume': takes({ id }).gives<Sweep>(),
};
