/** The rows that moved, as a table to export. */
import { sourceRow } from '../data/rows.ts';
import { numericColumn, selectRows, type Column, type Table } from '../data/table.ts';
import type { Clustered } from './entrant.ts';
import type { MovedRows } from './types.ts';

export function movedTable(first: Clustered, second: Clustered, { rows, from, to }: MovedRows): Table {
  const table = selectRows(first.result.rows.table, rows);
  const taken = new Set(table.columns.map(({ name }) => name));
  const unique = (name: string): string => (taken.has(name) ? unique(`${name}_`) : (taken.add(name), name));
  const clusterColumn = ({ run, result }: Clustered, clusters: Int32Array): Column => ({
    name: unique(`run_${run.id}`),
    type: 'nominal',
    labels: [
      'noise',
      ...Array.from(
        { length: result.clusterCount },
        (_, cluster) => result.labels?.[cluster].name ?? `cluster${cluster}`,
      ),
    ],
    values: Float64Array.from(clusters, (cluster) => cluster + 1),
  });
  const numbers = Float64Array.from(rows, (row) => sourceRow(first.result.rows.part?.rows, row) + 1);
  const leading = [numericColumn(unique('row'), numbers), clusterColumn(first, from), clusterColumn(second, to)];
  return { ...table, columns: [...leading, ...table.columns] };
}
