/** The charts and tables of a projection. */
import type { Grid, ProjectionResult } from '../../../app/api.ts';
import type { Figure, TableFigure } from '../../charts/figure.ts';
import { heatMap } from '../../charts/heat-map.ts';
import { formatCount, formatNumber, plural } from '../../ui/index.ts';

const MOST_MAPPED_ROWS = 30;
const MOST_MAPPED_COMPONENTS = 12;

function corner(grid: Grid, rows: number, columns: number): Grid {
  const values = grid.values.slice(0, rows).map((line) => line.slice(0, columns));
  return { ...grid, rows: grid.rows.slice(0, rows), columns: grid.columns.slice(0, columns), values };
}

function gridMap(grid: Grid, limit: number, what: string) {
  const { rows, columns, values } = grid;
  // One precision for all cells: two or three digits of the largest.
  const step = 10 ** Math.round(Math.log10(limit) - 2);
  return {
    description: `A heat map of ${rows.length} by ${columns.length} values. The table below has the numbers.`,
    ...heatMap({
      ...{ rows, columns, values, scale: 'diverging', limit },
      text: (row, column) => formatNumber(step * Math.round(values[row][column] / step), 3),
      tip: (row, column) => ({
        title: `${rows[row]} and ${columns[column]}`,
        lines: [[what, formatNumber(values[row][column])]],
      }),
    }),
  };
}

function gridTable({ rows, columns, values }: Grid) {
  return { columns: ['Column', ...columns], rows: rows.map((name, row) => [name, ...values[row]]) };
}

const largest = ({ values }: Grid) => Math.max(...values.flat().map(Math.abs)) || 1;

function loadingExtent({ rows, rowCount, columns, columnCount }: Grid): string {
  const strongest =
    rows.length < rowCount ? ` The ${rows.length} strongest of ${plural(rowCount, 'column')} are shown.` : '';
  const first =
    columns.length < columnCount
      ? ` The first ${columns.length} of ${plural(columnCount, 'component')} are shown.`
      : '';
  return strongest + first;
}

export function loadingFigures({ loadings, rotated }: ProjectionResult): (Figure | TableFigure)[] {
  const table = {
    title: 'Table of loadings',
    subtitle: `Each component has length 1.${loadingExtent(loadings)}`,
    ...gridTable(loadings),
  };
  const mapped = corner(loadings, MOST_MAPPED_ROWS, MOST_MAPPED_COMPONENTS);
  return [
    {
      title: 'Loadings',
      subtitle: `How much each column weighs in each component${rotated ? ', after varimax' : ''}.${loadingExtent(mapped)}`,
      ...gridMap(mapped, largest(mapped), 'Loading'),
    },
    // Sorting some of the columns would pass for a ranking of them all.
    ...(loadings.rows.length < loadings.rowCount ? [] : [table]),
  ];
}

export function matrixFigures({ matrix, matrixKind }: ProjectionResult): (Figure | TableFigure)[] {
  const mapped = corner(matrix, MOST_MAPPED_ROWS, MOST_MAPPED_ROWS);
  const name = matrixKind === 'correlation' ? 'Correlation' : 'Covariance';
  const extent = ({ rows, rowCount }: Grid) =>
    rows.length < rowCount ? ` The first ${rows.length} of ${formatCount(rowCount)} columns are shown.` : '';
  return [
    {
      title: `${name} matrix`,
      subtitle: `Red columns rise together. With blue ones, one falls as the other rises.${extent(mapped)}`,
      ...gridMap(mapped, largest(mapped), name),
    },
    { title: `Table of ${matrixKind}s`, subtitle: extent(matrix).trim() || undefined, ...gridTable(matrix) },
  ];
}
