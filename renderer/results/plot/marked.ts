/** A plot's points, with the cells of the columns that colour, shape and label them. */
import type { PlotColumns, PointClasses, RunScatter } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { resolveMarks, type Mark, type Marks } from './choices.ts';

export interface MarkedScatter extends RunScatter {
  readonly columns: PlotColumns;
  readonly marks: Marks;
  /** Null for a channel that shows no column. */
  readonly colours: PointClasses | null;
  readonly shapes: PointClasses | null;
  readonly labels: readonly (string | null)[] | null;
}

export async function withMarks(
  runId: number,
  { colour, shape, label }: Partial<Marks>,
  points: Promise<RunScatter>,
  known: Promise<PlotColumns> = bridge.call('results.plotColumns', { runId }),
): Promise<MarkedScatter> {
  const [scatter, columns] = await Promise.all([points, known]);
  const marks = resolveMarks({ colour, shape, label }, scatter, columns);
  const cells = (column: number) => ({ runId, column, rows: Int32Array.from(scatter.rows) });
  const classesOf = (mark: Mark) => {
    if (typeof mark !== 'number') return null;
    if (columns.names[mark] === scatter.classes?.name) return scatter.classes;
    return bridge.call('results.pointClasses', cells(mark));
  };
  const [colours, shapes, labels] = await Promise.all([
    classesOf(marks.colour),
    classesOf(marks.shape),
    typeof marks.label === 'number' ? bridge.call('results.pointLabels', cells(marks.label)) : null,
  ]);
  return { ...scatter, columns, marks, colours, shapes, labels };
}
