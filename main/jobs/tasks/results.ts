/** The worker's share of main/service/results.ts. */
import type { ProjectionSummary } from '../../../app/algorithms/summary.ts';
import type { Outcome } from '../../../app/analysis/types.ts';
import { sourceRows } from '../../../app/data/rows.ts';
import type { Column, Matrix, Table } from '../../../app/data/table.ts';
import { writeCsvRows } from '../../../app/formats/write.ts';
import { placeRows, rowsWithin } from '../../../app/views/axes.ts';
import type { Components } from '../../../app/views/components.ts';
import { loadingLines } from '../../../app/views/loadings.ts';
import { mapOfRun } from '../../../app/views/map.ts';
import { pointClasses, pointLabels } from '../../../app/views/point-columns.ts';
import { describeResult, type ViewedRun } from '../../../app/views/result.ts';
import { axisSource, runScatter } from '../../../app/views/scatter.ts';
import type { Axis, EarlierAxes, Range } from '../../../app/views/types.ts';
import { writeFileAtomically } from '../../files/atomic.ts';
import { contentOf, shared } from '../../store/packing.ts';
import type { TaskContext } from './index.ts';

interface PlotInput {
  readonly run: ViewedRun;
  readonly components: Components | null | undefined;
  readonly map: Matrix | undefined;
}

interface Cells {
  readonly column: Column;
  readonly rows: Int32Array;
}

export const resultTasks = {
  describeResult: (run: ViewedRun, { engine }: TaskContext) => describeResult(run, engine),

  drawScatter(input: PlotInput & { axes?: readonly Axis[]; earlier?: EarlierAxes }, { engine }: TaskContext) {
    const { run, components, map, axes, earlier } = input;
    const source = { ...axisSource(run, engine, components), map };
    return {
      scatter: runScatter(run, source, axes, engine, earlier),
      // Only new ones go back, as those of a wide table are slow to copy. A projection's are its own model.
      fitted: components === undefined && run.outcome.kind === 'clusterer' ? source.components : undefined,
    };
  },

  drawMap: ({ outcome, subject }: { outcome: Outcome; subject: Table }, { engine, progress }: TaskContext) =>
    contentOf(shared(mapOfRun(outcome, subject, engine, progress))),

  classifyPoints: ({ column, rows }: Cells) => pointClasses(column, rows),

  labelPoints: ({ column, rows }: Cells) => pointLabels(column, rows),

  writeLoadings({ summary, path }: { summary: ProjectionSummary; path: string }) {
    const { header, rows } = loadingLines(summary);
    writeFileAtomically(path, writeCsvRows(header, rows));
  },

  findRowsWithin(input: PlotInput & { axes: readonly Axis[]; ranges: readonly Range[] }, { engine }: TaskContext) {
    const source = { ...axisSource(input.run, engine, input.components), map: input.map };
    return sourceRows(source.rows, rowsWithin(placeRows(source, input.axes, engine), input.ranges));
  },
};
