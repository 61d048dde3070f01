/** A table as a sheet. What a spreadsheet would spoil as a number or a date goes in as text. */
import { ownSpelling } from '../../data/spelling.ts';
import { cellText, type Column, type Table } from '../../data/table.ts';
import { DAY } from '../calendar.ts';
import type { Sheet, SheetCell } from './write.ts';

/** Codes and telephone numbers. */
const CODE = /^(0\d+|\+\d{7,})$/;
/** A sheet's times have no zone, so the instant would show as another hour or day. */
const ZONED = /\d:\d\d.*[+-]\d\d(:?\d\d)?$/;
/** Excel keeps 15 digits. */
const isLongWhole = (value: number) => Math.abs(value) >= 1e15 && Number.isSafeInteger(value);

function readerOf(column: Column): (row: number) => SheetCell {
  const { type, values } = column;
  const spelled = (row: number, pattern: RegExp) => {
    const own = ownSpelling(column, row);
    return own !== undefined && pattern.test(own) ? own : undefined;
  };
  if (type === 'numeric')
    return (row) => spelled(row, CODE) ?? (isLongWhole(values[row]) ? `${values[row]}` : values[row]);
  if (type !== 'date') return (row) => cellText(column, row);
  const withTime = values.some((value) => Math.abs(value % DAY) > 0);
  return (row) => spelled(row, ZONED) ?? { date: values[row], withTime };
}

export function tableSheet({ columns, rowCount }: Table, name = 'Rows'): Sheet {
  const readers = columns.map(readerOf);
  const header = columns.map((column) => column.name);
  return { name, header, rowCount, cellsAt: (row) => readers.map((read) => read(row)), filters: true };
}
