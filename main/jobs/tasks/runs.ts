/** Running an analysis, and writing out what it found. */
import type { Model } from '../../../app/algorithms/algorithm.ts';
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { analyse } from '../../../app/analysis/analyse.ts';
import { resultTable } from '../../../app/analysis/result-table.ts';
import type { AnalysisInput, Outcome } from '../../../app/analysis/types.ts';
import { selectRows, type Table } from '../../../app/data/table.ts';
import { PukekoError } from '../../../app/errors.ts';
import { agreementOf } from '../../../app/experiments/settings.ts';
import type { OutputFormat } from '../../../app/formats/types.ts';
import { readModelFile, writeModelFile } from '../../files/models.ts';
import { writeTableFile } from '../../files/tables.ts';
import { contentOf, shared } from '../../store/packing.ts';
import type { TaskContext } from './index.ts';

interface RowsToWrite {
  readonly path: string;
  readonly format: OutputFormat;
  readonly outcome: Outcome;
  readonly subject: Table;
  readonly classColumn: string | null;
  readonly rows: Int32Array | undefined;
}

export const runTasks = {
  analyse: ({ input, availableBytes }: { input: AnalysisInput; availableBytes: number }, context: TaskContext) =>
    contentOf(shared(analyse(input, { engine: context.engine, progress: context.progress, availableBytes }))),

  agreement: ({ clusterings }: { clusterings: readonly Int32Array[] }) => agreementOf(clusterings),

  readModel: ({ path, name }: { path: string; name: string }) => readModelFile(path, name),

  writeModel: ({ path, model }: { path: string; model: Model }) => writeModelFile(path, model),

  writeResultTable({ path, format, outcome, subject, classColumn, rows }: RowsToWrite, { engine }: TaskContext): void {
    const stray = rows?.find((row) => row < 0 || row >= subject.rowCount);
    if (stray !== undefined) throw new PukekoError(`There is no row ${stray + 1} among ${subject.rowCount} rows.`);
    const table = resultTable(outcome, subject, engine, { classColumn });
    writeTableFile(path, rows ? selectRows(table, rows) : table, format);
  },

  writeOutput({ path, model, option }: { path: string; model: Model; option: string }): void {
    const outputs = algorithmNamed(model.algorithm).outputs?.(model) ?? {};
    if (!Object.hasOwn(outputs, option)) throw new PukekoError(`This run has no output named "${option}".`);
    writeTableFile(path, outputs[option], 'arff');
  },
};
