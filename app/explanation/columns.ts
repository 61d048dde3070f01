/** The columns that a run can be explained by, on the rows that it analysed. */
import type { Model } from '../algorithms/algorithm.ts';
import { inputsOf, recipeOf } from '../analysis/prepare.ts';
import type { Outcome } from '../analysis/types.ts';
import { alignTable } from '../data/align.ts';
import { holdsText, selectRows, type Column, type Table } from '../data/table.ts';
import { classesOf } from '../evaluation/classes.ts';
import { stepsBeforeReducing } from '../preparation/recipe.ts';

/** A result, with the table that its rows are in. */
export interface Explained<Kind extends Outcome = Outcome> {
  readonly outcome: Kind;
  readonly subject: Table;
  /** The columns that only name the rows, beyond those that the reader took for such. */
  readonly identifiers?: readonly string[];
}

/** The places among the inputs of those that `top=` dropped. */
export function droppedInputs({ recipe }: Model): Set<number> {
  const step = recipe?.steps.at(stepsBeforeReducing(recipe));
  if (!step?.text.startsWith('top=')) return new Set();
  const kept = new Set(step.learned.kept);
  return new Set(step.columns.filter((_, index) => !kept.has(index)));
}

/** The inputs that reached the fit, in the table's own units. */
export function fittedColumns({ outcome: { model, kept }, subject }: Explained): Table {
  const dropped = droppedInputs(model);
  const inputs = inputsOf(model).filter((_, index) => !dropped.has(index));
  return alignTable(subject, inputs, kept?.rows).table;
}

/** Whether the recipe changes which of two rows has more in a column, as normalising counts does. */
export function reordersRows(model: Model): boolean {
  const steps = recipeOf(model).slice(0, model.recipe && stepsBeforeReducing(model.recipe));
  return steps.some((text) => /^(normalise|adjust|adjust-levels)=/.test(text));
}

/** Text is taken as labels. Null where those are so many that they name the rows, and do not group them. */
export function grouping(column: Column): Column | null {
  if (column.type === 'numeric' || column.type === 'date') return column;
  const classes = column.type === 'relational' ? null : classesOf(column);
  if (!classes) return null;
  const known = classes.indices.filter((index) => index >= 0);
  if (new Set(known).size > 0.8 * known.length) return null;
  if (!holdsText(column)) return column;
  const values = Float64Array.from(classes.indices, (index) => (index < 0 ? NaN : index));
  return { name: column.name, type: 'nominal', labels: classes.names, values, notes: column.notes };
}

/** What else is known of the rows: the class, a sample sheet, and whatever was ignored. */
export function unfittedColumns({ outcome: { model, kept }, subject, identifiers = [] }: Explained): Table {
  const taken = new Set([...inputsOf(model).map(({ name }) => name), ...identifiers]);
  const others = {
    ...subject,
    columns: subject.columns.filter(({ name, identifier }) => !identifier && !taken.has(name)),
  };
  const rows = kept ? selectRows(others, kept.rows) : others;
  return { ...rows, columns: rows.columns.flatMap((column) => grouping(column) ?? []) };
}

/** For each name, what describes that column of the table, in one line. */
export function notesOf(subject: Table, names: readonly string[]): string[] {
  const lines = new Map<string, string>();
  for (const { name, notes } of subject.columns)
    if (notes) lines.set(name, Object.values(notes).filter(Boolean).join(' · '));
  return names.map((name) => lines.get(name) ?? '');
}
