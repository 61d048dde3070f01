/** All that a worker thread can be asked to do. A task is `(input, context: TaskContext) => output`. */
import type { Engine } from '../../../app/kernels/engine.ts';
import type { Progress } from '../../../app/progress.ts';
import { comparisonTasks } from './comparisons.ts';
import { datasetTasks } from './datasets.ts';
import { explanationTasks } from './explanations.ts';
import { preparationTasks } from './preparation.ts';
import { resultTasks } from './results.ts';
import { runTasks } from './runs.ts';
import { storageTasks } from './storage.ts';
import { tableTasks } from './tables.ts';
import { treeTasks } from './trees.ts';

export interface TaskContext {
  readonly engine: Engine;
  readonly progress: (progress: Progress) => void;
}

export const tasks = {
  ...storageTasks,
  ...datasetTasks,
  ...preparationTasks,
  ...runTasks,
  ...tableTasks,
  ...treeTasks,
  ...resultTasks,
  ...explanationTasks,
  ...comparisonTasks,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
