import type { KnownColumns } from '../../../app/api.ts';
import type { TableFigure } from '../../charts/figure.ts';
import { formatCount, formatPercent } from '../../ui/index.ts';

/** R² of each leading component on each column that was not fitted. */
export function knownColumnTable({ columns, columnCount, sentence }: KnownColumns): TableFigure {
  const part =
    columns.length < columnCount ? ` These are the strongest ${columns.length} of ${formatCount(columnCount)}.` : '';
  return {
    title: 'What the components follow',
    subtitle:
      `R²: the share of each component that a column left out of the fit accounts for.${part}` +
      (sentence ? '' : ' No component clearly follows any.'),
    columns: [
      'Column',
      ...columns[0].shares.map((_, index) => ({
        label: `PC${index + 1}`,
        format: (share: number) => formatPercent(share, 1),
      })),
    ],
    rows: columns.map(({ name, shares }) => [name, ...shares]),
  };
}
