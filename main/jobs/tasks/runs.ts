/** Running an analysis, and writing out what it found. */
import type { Model } from '../../../app/algorithms/algorithm.ts';
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { analyse } from '../../../app/analysis/analyse.ts';
import { resultTable } from '../../../app/analysis/result-table.ts';
import type { AnalysisInput } from '../../../app/analysis/types.ts';
import { PukekoError } from '../../../app/errors.ts';
import { agreementOf } from '../../../app/experiments/settings.ts';
import { readModelFile, writeModelFile } from '../../files/models.ts';
import { writeTableFile } from '../../files/tables.ts';
import { contentOf, shared } from '../../store/packing.ts';
import { writeTable, type Destination, type Result } from './datasets.ts';
import type { TaskContext } from './index.ts';

export const runTasks = {
  analyse: ({ input, availableBytes }: { input: AnalysisInput; availableBytes: number }, context: TaskContext) =>
    contentOf(shared(analyse(input, { engine: context.engine, progress: context.progress, availableBytes }))),

  agreement: ({ clusterings }: { clusterings: readonly Int32Array[] }) => agreementOf(clusterings),

  readModel: ({ path, name }: { path: string; name: string }) => readModelFile(path, name),

  writeModel: ({ path, model }: { path: string; model: Model }) => writeModelFile(path, model),

  writeResultTable: (
    { outcome, subject, classColumn, ...destination }: Result & Destination,
    { engine }: TaskContext,
  ) => writeTable({ ...destination, table: resultTable(outcome, subject, engine, { classColumn }) }),

  writeOutput({ path, model, option }: { path: string; model: Model; option: string }): void {
    const outputs = algorithmNamed(model.algorithm).outputs?.(model) ?? {};
    if (!Object.hasOwn(outputs, option)) throw new PukekoError(`This run has no output named "${option}".`);
    writeTableFile(path, outputs[option], 'arff');
  },
};
