/** Preparing a dataset for a run: its recipe, its rows, and a second table's columns. */
import { z } from 'zod';
import type { Preview, Review, RunReview } from '../analysis/review.ts';
import { runRequest } from '../analysis/runs.ts';
import type { StepDeclaration } from '../preparation/step.ts';
import type { Dataset } from './datasets.ts';
import { id, takes } from './method.ts';

export type { Preview as RecipePreview, Review, RunReview } from '../analysis/review.ts';
export type { Finding } from '../preparation/findings.ts';
export type { Distribution } from '../preparation/preview.ts';

/** What goes into a fit, but for its recipe. */
const subject = runRequest.pick({ datasetId: true, algorithm: true, roles: true, rows: true });
export type PreparationSubject = z.infer<typeof subject>;

const column = z.int().nonnegative();
const join = { datasetId: id, addedId: id, keys: z.strictObject({ own: column, other: column }).optional() };

export interface JoinPreview {
  /** Those that were asked for, or else those that share the most keys. */
  readonly keys: { readonly own: number; readonly other: number };
  readonly matchedCount: number;
  readonly problems: readonly string[];
  /** Why the tables cannot be joined on these keys. */
  readonly obstacle: string | null;
  /** The first rows: their key, and then the first of the added columns. */
  readonly header: readonly string[];
  readonly rows: readonly (readonly (string | null)[])[];
}

export const preparationMethods = {
  /** In the order that they are usually taken. */
  'preparation.steps': takes({}).gives<StepDeclaration[]>(),
  /** `prepare` matters only for the columns that it adjusts for, which are not fitted. */
  'preparation.review': takes({ subject, prepare: z.array(z.string()) }).gives<Review>(),
  'preparation.preview': takes({ subject, prepare: z.array(z.string()) }).gives<Preview>(),
  'preparation.ofRun': takes({ runId: id }).gives<RunReview>(),
  /** For how many rows a condition holds. */
  'preparation.count': takes({ datasetId: id, condition: z.string() }).gives<number>(),
  'joins.preview': takes(join).gives<JoinPreview>(),
  /** Stores the joined table as a new dataset. */
  'joins.add': takes(join).gives<Dataset>(),
};
