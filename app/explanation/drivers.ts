/** The columns that go most with a component, of all that were offered to the fit: also those that the recipe dropped. */
import type { ProjectionSummary } from '../algorithms/summary.ts';
import { preparedRows } from '../analysis/prepare.ts';
import type { ProjectionOutcome } from '../analysis/types.ts';
import { rowRange } from '../data/sampling.ts';
import type { Column } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { notesOf, type Explained } from './columns.ts';
import { correlationOf, leadingScores } from './scores.ts';
import type { Driver, Listing } from './types.ts';

export type DriverOrder = 'correlation' | 'loading';

export interface DriverRanking extends Omit<Listing, 'parts'> {
  /** 0 for a constant column. */
  readonly correlations: Float64Array;
  /** NaN for a column that was not decomposed. */
  readonly loadings: Float64Array;
  /** The columns by the falling size of either. */
  readonly orders: Readonly<Record<DriverOrder, Int32Array>>;
}

/** Calls `take` with each column of numbers that PCA makes of this one, under the name that it gives it. */
function eachInput({ name, type, labels, values }: Column, take: (name: string, values: Float64Array) => void): void {
  if (type !== 'nominal' || labels.length === 2) return take(name, values);
  labels.forEach((label, index) => {
    if (values.includes(index))
      take(
        `${name}=${label}`,
        values.map((value) => (Number.isNaN(value) ? NaN : +(value === index))),
      );
  });
}

function bySize(first: Float64Array, second: Float64Array): Int32Array {
  const [main, next] = [first, second].map((figures) =>
    figures.map((figure) => (Number.isNaN(figure) ? -1 : Math.abs(figure))),
  );
  return rowRange(first.length).sort((a, b) => main[b] - main[a] || next[b] - next[a] || a - b);
}

/** A ranking for each of `components`, which count from 0. Columns are taken as the recipe left them before it dropped any. */
export function rankDrivers(
  run: Explained<ProjectionOutcome>,
  components: readonly number[],
  engine: Engine,
): DriverRanking[] {
  const { outcome, subject } = run;
  const summary = outcome.summary as ProjectionSummary;
  const scores = leadingScores(run, engine, Math.max(...components) + 1);
  const names: string[] = [];
  const found = components.map((): number[] => []);
  for (const column of preparedRows(outcome, subject, engine, 'unreduced').columns) {
    eachInput(column, (name, values) => {
      names.push(name);
      components.forEach((component, index) => found[index].push(correlationOf(values, scores[component]) || 0));
    });
  }
  const inputs = new Map(summary.inputs.map((name, input) => [name, input]));
  const notes = notesOf(subject, names);
  return components.map((component, index) => {
    const own = summary.loadings.subarray(component * inputs.size);
    const loadings = Float64Array.from(names, (name) => own[inputs.get(name) ?? -1] ?? NaN);
    const correlations = Float64Array.from(found[index]);
    const orders = { correlation: bySize(correlations, loadings), loading: bySize(loadings, correlations) };
    return { names, notes, correlations, loadings, orders };
  });
}

export function driverAt({ names, notes, correlations, loadings }: DriverRanking, place: number): Driver {
  return {
    column: names[place],
    ...(notes[place] && { note: notes[place] }),
    correlation: correlations[place],
    loading: Number.isNaN(loadings[place]) ? null : loadings[place],
  };
}
