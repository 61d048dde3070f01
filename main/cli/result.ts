import { allWarnings, outcomeJson, subjectAssignments, type RunFacts } from '../../app/analysis/outcome-json.ts';
import type { Outcome } from '../../app/analysis/types.ts';
import type { Table } from '../../app/data/table.ts';
import { print, printChunks, warn } from './output.ts';
import { predictionColumns, predictionLines } from './predictions.ts';

export interface ResultStyle extends RunFacts {
  readonly json: boolean;
  /** The list that -p was given. */
  readonly predictions?: string;
}

/** What a run prints: its warnings on stderr, and its JSON, its rows' clusters or its report on stdout. */
export async function printResult(outcome: Outcome, subject: Table, style: ResultStyle): Promise<void> {
  warn(allWarnings(outcome, style.warnings));
  if (style.json) return print(JSON.stringify(outcomeJson(outcome, style)));
  if (style.predictions === undefined || outcome.kind !== 'clusterer') return print(outcome.report);
  const columns = predictionColumns(subject, style.predictions);
  return printChunks(predictionLines(subject, columns, subjectAssignments(outcome, outcome.clustering.assignments)));
}
