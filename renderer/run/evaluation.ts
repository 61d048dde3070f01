/** The evaluation part of the run form. */
import type { EvaluationMode } from '../../app/api.ts';
import { numberOrText } from './drafts.ts';

export interface EvaluationDraft {
  mode: EvaluationMode['mode'];
  percent: string;
  folds: string;
  seed: string;
  testDatasetId: number | null;
}

export type EvaluationProblems = Partial<Record<keyof EvaluationDraft, string>>;

/** The figures are Weka's defaults. */
export function draftOfEvaluation(
  evaluation: EvaluationMode = { mode: 'training' },
  testDatasetId: number | null = null,
): EvaluationDraft {
  const { mode, percent, folds, seed } = { percent: 66, folds: 10, seed: 1, ...evaluation };
  return { mode, percent: String(percent), folds: String(folds), seed: String(seed), testDatasetId };
}

/** NaN for text that is no number. */
function numberIn(text: string): number {
  const value = numberOrText(text);
  return typeof value === 'number' ? value : NaN;
}

export function evaluationOf({ mode, percent, folds, seed }: EvaluationDraft): EvaluationMode {
  if (mode === 'split') return { mode, percent: numberIn(percent), seed: numberIn(seed) };
  return mode === 'cross-validation' ? { mode, folds: numberIn(folds), seed: numberIn(seed) } : { mode };
}

export function evaluationProblems(draft: EvaluationDraft, rowCount: number): EvaluationProblems {
  const chosen = evaluationOf(draft);
  const problems: EvaluationProblems = {};
  if (chosen.mode === 'test' && draft.testDatasetId === null) problems.testDatasetId = 'Choose the rows to judge on.';
  if ('seed' in chosen && !Number.isSafeInteger(chosen.seed)) problems.seed = 'Must be a whole number.';
  if ('percent' in chosen && !(chosen.percent > 0 && chosen.percent < 100)) {
    problems.percent = 'Must be above 0 and below 100.';
  }
  if ('folds' in chosen && !(Number.isInteger(chosen.folds) && chosen.folds >= 2 && chosen.folds <= rowCount)) {
    problems.folds = `Must be a whole number from 2 to ${rowCount}, the number of rows.`;
  }
  return problems;
}
