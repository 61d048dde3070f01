/** The columns on their way through a recipe. Each is copied once, by the first step that changes it. */
import { allocateColumns, numericColumn, type Column, type Table } from '../data/table.ts';
import type { Learned, Step, StepContext } from './step.ts';

export class Worktable {
  columns: Column[];
  private readonly start: Table;
  /** The cells of the user's table, which never change. */
  private readonly borrowed: ReadonlySet<Float64Array>;

  constructor(start: Table, source: Table) {
    this.start = start;
    this.columns = [...start.columns];
    this.borrowed = new Set(source.columns.map(({ values }) => values));
  }

  get table(): Table {
    return { ...this.start, columns: this.columns };
  }

  at(places: Int32Array): Column[] {
    return Array.from(places, (place) => this.columns[place]);
  }

  take(step: Step, learned: Learned, places: Int32Array, context: StepContext): void {
    if ('reduce' in step) return this.replace(places, step.reduce(learned, this.at(places), context));
    this.own(places, step.keepsUnit);
    step.change(learned, this.at(places), context);
  }

  private own(places: Int32Array, keepsUnit = false): void {
    const lent = places.filter((place) => this.borrowed.has(this.columns[place].values));
    const copies = allocateColumns(lent.length, this.start.rowCount);
    lent.forEach((place, index) => {
      copies[index].set(this.columns[place].values);
      this.columns[place] = { ...this.columns[place], values: copies[index] };
    });
    if (keepsUnit) return;
    for (const place of places)
      this.columns[place] = numericColumn(this.columns[place].name, this.columns[place].values);
  }

  /** Columns that stay keep their places. New ones come first, under names that are free. */
  private replace(places: Int32Array, results: readonly Column[]): void {
    const [given, kept] = [new Set(this.at(places)), new Set(results)];
    const staying = this.columns.filter((column) => !given.has(column) || kept.has(column));
    const taken = new Set(staying.map(({ name }) => name));
    const freeName = (name: string): string => (taken.has(name) ? freeName(`${name}'`) : name);
    const made = results.filter((column) => !given.has(column));
    this.columns = [...made.map((column) => ({ ...column, name: freeName(column.name) })), ...staying];
  }
}
