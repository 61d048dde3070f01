/** Running an analysis, and writing out what it found. */
import type { Model } from '../../../app/algorithms/algorithm.ts';
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { analyse } from '../../../app/analysis/analyse.ts';
import type { Layout } from '../../../app/analysis/arrangement/edits.ts';
import { learnSplit, rearrange, type Arrangeable } from '../../../app/analysis/arrangement/outcome.ts';
import type { Account } from '../../../app/analysis/methods/methods.ts';
import { encodeModel } from '../../../app/analysis/model-file.ts';
import { preparedRows } from '../../../app/analysis/prepare.ts';
import type { AnalysisInput, ClusterOutcome, Outcome } from '../../../app/analysis/types.ts';
import { writeResults, type ExportStyle } from '../../../app/analysis/workbook-export.ts';
import type { Table } from '../../../app/data/table.ts';
import { PukekoError } from '../../../app/errors.ts';
import { agreementOf } from '../../../app/experiments/settings.ts';
import { readModelFile } from '../../files/models.ts';
import { contentOf, shared } from '../../store/packing.ts';
import { exportTable } from './datasets.ts';
import { deliver } from './delivery.ts';
import type { TaskContext } from './index.ts';

export const runTasks = {
  analyse: ({ input, availableBytes }: { input: AnalysisInput; availableBytes: number }, context: TaskContext) =>
    contentOf(shared(analyse(input, { engine: context.engine, progress: context.progress, availableBytes }))),

  prepareRows: (input: Pick<Outcome, 'model' | 'kept'> & { subject: Table }, { engine }: TaskContext) =>
    preparedRows(input, input.subject, engine),

  rearrange: ({ run, layout }: { run: Arrangeable; layout: Layout }, { engine }: TaskContext) =>
    rearrange(run, layout, engine),

  learnSplit: (input: { run: Arrangeable; shown: ClusterOutcome; cluster: number }, { engine }: TaskContext) =>
    learnSplit(input.run, input.shown, input.cluster, engine),

  agreement: ({ clusterings }: { clusterings: readonly Int32Array[] }) => agreementOf(clusterings),

  readModel: ({ path, name }: { path: string; name: string }) => readModelFile(path, name),

  exportModel: ({ path, model }: { path: string | null; model: Model }) =>
    deliver(path, [Buffer.from(encodeModel(model))]),

  exportResults: (
    { path, account, subject, style }: { path: string | null; account: Account; subject: Table; style: ExportStyle },
    { engine }: TaskContext,
  ) => deliver(path, writeResults(account, subject, style, engine)),

  exportOutput({ path, model, option }: { path: string | null; model: Model; option: string }) {
    const outputs = algorithmNamed(model.algorithm).outputs?.(model) ?? {};
    if (!Object.hasOwn(outputs, option)) throw new PukekoError(`This run has no output named "${option}".`);
    return exportTable({ path, table: outputs[option], format: 'arff', rows: undefined });
  },
};
