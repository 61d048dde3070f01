/** Proposes a recipe for a table, with the reason for each step. */
import type { Column, Table } from '../data/table.ts';
import { narrowSteps } from './suggestion-narrow.ts';
import { wideSteps } from './suggestion-wide.ts';

export interface SuggestedStep {
  /** As `--prepare` takes it. */
  readonly step: string;
  readonly reason: string;
}

export interface SuggestionRequest {
  /** The whole table, whose column numbers a step may use. Its cells are not read. */
  readonly table: Table;
  /** The rows and columns to be fitted. */
  readonly features: Table;
  /** Whether the algorithm finds components itself, as PCA does. */
  readonly decomposes: boolean;
}

/** From here on, columns are many readings of one kind, such as genes or pixels, and are treated alike. */
const WIDE = 50;

export function suggestRecipe(request: SuggestionRequest): SuggestedStep[] {
  const { columns } = request.features;
  if (columns.every(({ type }) => type === 'nominal')) return [];
  const numbers: readonly Column[] = columns.filter(({ type }) => type === 'numeric');
  return numbers.length >= WIDE ? wideSteps(request, numbers) : narrowSteps(request, numbers);
}
