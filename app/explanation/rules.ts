/** A rule for each cluster, in the table's own units. Its figures are counted by the code that `--where` runs. */
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
import { cellText, selectRows, type Column, type Table } from '../data/table.ts';
import { conditionText, rowsWhere } from '../preparation/conditions.ts';
import { searchRule, type Cut } from './rule-search.ts';
import type { Rule } from './types.ts';

/** Rows to search on, for all the clusters together, and the least and most on each side of one. */
const SEARCHED_ROWS = { all: 40_000, least: 500, most: 5000 };
const DAY = 86_400_000;

/** The roundest number between the last value that is taken and the first that is not, near their middle. */
export function roundLimit(taken: number, beyond: number): number {
  const between = (limit: number) =>
    taken < beyond ? limit >= taken && limit < beyond : limit <= taken && limit > beyond;
  if (between(0)) return 0;
  for (let digits = 1; digits < 16; digits++) {
    const limit = [(taken + beyond) / 2, taken].map((value) => Number(value.toPrecision(digits))).find(between);
    if (limit !== undefined) return limit;
  }
  return taken;
}

function cutText(column: Column, { operator, value, beyond }: Cut): string {
  const { name, type, labels } = column;
  if (type === 'nominal') return conditionText(name, operator, labels[value]);
  if (type === 'numeric') return conditionText(name, operator, roundLimit(value, beyond));
  const midnight = DAY * (operator === '<=' ? Math.ceil(value / DAY) : Math.floor(value / DAY));
  const limit = Math.abs(midnight - value) < Math.abs(beyond - value) ? midnight : value;
  return conditionText(name, operator, cellText({ ...column, values: Float64Array.of(limit) }, 0) ?? '');
}

/** The two ends of a range stand together, the lower first. */
function inReadingOrder(cuts: readonly Cut[]): Cut[] {
  const place = ({ column }: Cut) => cuts.findIndex((cut) => cut.column === column);
  return cuts.toSorted((first, second) => place(first) - place(second) || first.value - second.value);
}

/** Up to `most` of the cluster's rows and as many others, as the search takes them. */
function sampleFor(table: Table, assignments: Int32Array, cluster: number, most: number) {
  const sides: number[][] = [[], []];
  for (let row = 0; row < assignments.length; row++) sides[assignments[row] === cluster ? 0 : 1].push(row);
  const random = new Random(1);
  const [own, others] = sides.map((rows) => sampleRows(rows.length, most, random).map((index) => rows[index]));
  return {
    columns: selectRows(table, [...own, ...others]).columns,
    inside: new Uint8Array(own.length + others.length).fill(1, 0, own.length),
    insideWeight: sides[0].length / own.length,
    outsideWeight: sides[1].length / others.length || 1,
  };
}

/** `table` has the columns to choose from, the most promising first. Null for a cluster with no rows. */
export function ruleFor(table: Table, assignments: Int32Array, cluster: number, sizes: readonly number[]): Rule | null {
  if (sizes[cluster] === 0) return null;
  const { all, least, most } = SEARCHED_ROWS;
  const sample = sampleFor(
    table,
    assignments,
    cluster,
    Math.max(least, Math.min(most, Math.floor(all / sizes.length))),
  );
  const where = inReadingOrder(searchRule(sample)).map((cut) => cutText(table.columns[cut.column], cut));
  const flags = where.map((text) => rowsWhere(text, table));
  let [meeting, hits] = [0, 0];
  for (let row = 0; row < assignments.length; row++) {
    if (!flags.every((holds) => holds[row])) continue;
    meeting++;
    if (assignments[row] === cluster) hits++;
  }
  return { where, precision: hits / meeting, recall: hits / sizes[cluster] };
}
