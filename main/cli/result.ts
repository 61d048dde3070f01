import { methodsOf, methodsText, type Account } from '../../app/analysis/methods/methods.ts';
import { allWarnings, outcomeJson, subjectAssignments, type RunFacts } from '../../app/analysis/outcome-json.ts';
import type { Outcome } from '../../app/analysis/types.ts';
import type { Table } from '../../app/data/table.ts';
import { explanationReport } from '../../app/explanation/report.ts';
import type { Explanation } from '../../app/explanation/types.ts';
import { print, printChunks, warn } from './output.ts';
import { predictionColumns, predictionLines } from './predictions.ts';

export interface ResultStyle extends RunFacts {
  readonly json: boolean;
  /** The list that -p was given. */
  readonly predictions?: string;
  /** For --methods. */
  readonly account?: Account;
  /** What --explain adds. */
  readonly explanation?: Explanation;
}

/** What a run prints: its warnings on stderr, and its JSON, its rows' clusters or its report on stdout. */
export async function printResult(outcome: Outcome, subject: Table, style: ResultStyle): Promise<void> {
  warn(allWarnings(outcome, style.warnings));
  const { json, predictions, explanation } = style;
  const methods = style.account && methodsOf(style.account);
  if (json) return print(JSON.stringify({ ...outcomeJson(outcome, style), ...explanation, methods }));
  if (methods) print(methodsText(methods));
  else if (predictions === undefined || outcome.kind !== 'clusterer') print(outcome.report);
  else {
    const assignments = subjectAssignments(outcome, outcome.clustering.assignments);
    await printChunks(predictionLines(subject, predictionColumns(subject, predictions), assignments));
  }
  if (explanation) print(`\n\n${explanationReport(explanation)}`);
}
