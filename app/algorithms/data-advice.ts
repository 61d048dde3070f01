/** Warnings about what a fit made of its rows, which its model alone does not show. */
import { columnsNamed } from '../data/align.ts';
import { emptyRows } from '../data/blemishes.ts';
import type { Input } from '../data/features.ts';
import { rangeText, sourceRow, type Rows } from '../data/rows.ts';
import type { Table } from '../data/table.ts';
import { counted } from '../text.ts';
import type { Algorithm, Clustering, Model } from './algorithm.ts';
import type { Advice } from './summary.ts';

const MOST_LISTED = 8;

interface Analysed {
  /** The rows that the algorithm was fitted on, unless the model was loaded. */
  readonly fitted?: Table;
  /** The table that the result describes, the model's columns in it, and the rows that were analysed. */
  readonly subject: Table;
  readonly inputs: readonly Input[];
  readonly rows: Rows;
  /** Whether a run's filter applies to `subject`, as it does not to test rows. */
  readonly excludable: boolean;
  readonly clustering?: Clustering;
}

function weightAdvice(algorithm: Algorithm, { options }: Model, { fitted }: Analysed): Advice[] {
  const weights = fitted?.weights;
  const message = weights?.some((weight) => weight !== weights[0]) && algorithm.ignoresWeights?.(options);
  return message ? [{ message }] : [];
}

/** Rows without a value land wherever filling puts them. */
function emptyRowAdvice({ subject, inputs, rows, excludable, clustering }: Analysed): Advice[] {
  const positions = emptyRows(columnsNamed(subject, inputs), rows);
  if (positions.length === 0) return [];
  for (const position of positions) clustering?.confidence?.fill(0, position, position + 1);
  const empty = positions.map((position) => sourceRow(rows, position));
  const listed =
    rangeText(empty.slice(0, MOST_LISTED)).replaceAll(',', ', ') + (empty.length > MOST_LISTED ? ', …' : '');
  const [which, their] =
    empty.length === 1 ? [`Row ${listed} has`, 'its'] : [`${counted(empty.length, 'row')} (${listed}) have`, 'their'];
  const message = `${which} no value in any fitted column, so ${their} place in the result means nothing.`;
  const remedy = {
    label: `Leave ${empty.length === 1 ? 'it' : 'them'} out`,
    options: {},
    rows: { excludeRows: rangeText(empty) },
  };
  return [excludable ? { message, remedy } : { message }];
}

/** Also takes away the clustering's confidence in rows that have no value. */
export function dataAdvice(algorithm: Algorithm, model: Model, analysed: Analysed): Advice[] {
  return [...emptyRowAdvice(analysed), ...weightAdvice(algorithm, model, analysed)];
}
