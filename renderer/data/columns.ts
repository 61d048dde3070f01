/** How the window names the kinds of column. */
import { Braces, Calendar, Hash, Tag, Type } from 'lucide-vue-next';
import type { Component } from 'vue';
import type { ColumnType } from '../../app/api.ts';

export const COLUMN_TYPES: Readonly<Record<ColumnType, { label: string; icon: Component }>> = {
  numeric: { label: 'Numeric', icon: Hash },
  nominal: { label: 'Nominal', icon: Tag },
  date: { label: 'Date', icon: Calendar },
  string: { label: 'Text', icon: Type },
  relational: { label: 'Relational', icon: Braces },
};

/** A column that a panel puts before the dataset's own. Its functions take a row of the dataset. */
export interface LeadingColumn {
  readonly name: string;
  text(row: number): string;
  colour?(row: number): string;
}
