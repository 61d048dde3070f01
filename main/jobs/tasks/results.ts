/** The worker's share of main/service/results.ts. */
import type { ProjectionSummary } from '../../../app/algorithms/summary.ts';
import { sourceRows } from '../../../app/data/rows.ts';
import { writeCsvRows } from '../../../app/formats/write.ts';
import { placeRows, rowsWithin } from '../../../app/views/axes.ts';
import type { Components } from '../../../app/views/components.ts';
import { loadingLines } from '../../../app/views/loadings.ts';
import { describeResult, type ViewedRun } from '../../../app/views/result.ts';
import { axisSource, runScatter } from '../../../app/views/scatter.ts';
import type { Axis, Range } from '../../../app/views/types.ts';
import { writeFileAtomically } from '../../files/atomic.ts';
import type { TaskContext } from './index.ts';

interface PlotInput {
  readonly run: ViewedRun;
  readonly components: Components | null | undefined;
}

export const resultTasks = {
  describeResult: (run: ViewedRun) => describeResult(run),

  drawScatter({ run, components, axes }: PlotInput & { axes?: readonly Axis[] }, { engine }: TaskContext) {
    const source = axisSource(run, engine, components);
    return {
      scatter: { ...runScatter(run, source, axes, engine), componentCount: source.components?.titles.length ?? 0 },
      // Only new ones go back, as those of a wide table are slow to copy. A projection's are its own model.
      fitted: components === undefined && run.outcome.kind === 'clusterer' ? source.components : undefined,
    };
  },

  writeLoadings({ summary, path }: { summary: ProjectionSummary; path: string }) {
    const { header, rows } = loadingLines(summary);
    writeFileAtomically(path, writeCsvRows(header, rows));
  },

  findRowsWithin(input: PlotInput & { axes: readonly Axis[]; ranges: readonly Range[] }, { engine }: TaskContext) {
    const source = axisSource(input.run, engine, input.components);
    return sourceRows(source.rows, rowsWithin(placeRows(source, input.axes, engine), input.ranges));
  },
};
