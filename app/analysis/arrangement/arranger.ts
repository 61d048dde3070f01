/**
 * Makes edits to a run. The work on rows is the host's to place: the service waits for a worker, while the command line
 * and the library, whose calls are synchronous, do it on the spot. So the logic is written once, as generators that yield that work.
 */
import type { Engine } from '../../kernels/engine.ts';
import type { ClusterOutcome } from '../types.ts';
import type { Split } from './arrangement.ts';
import { checkedEdit, layoutAfter, type ClusterEdit, type Layout, type StoredEdit } from './edits.ts';
import { heirloomsOf, learnSplit, movesRows, rearrange, withLabels, type Arrangeable } from './outcome.ts';

export interface Arranger {
  readonly fitted: ClusterOutcome;
  rearrange(layout: Layout): Promise<ClusterOutcome> | ClusterOutcome;
  learnSplit(shown: ClusterOutcome, cluster: number): Promise<Split> | Split;
}

type Work<Result> = Generator<unknown, Result, unknown>;

function* resultOf<Result>(work: Promise<Result> | Result): Work<Result> {
  return (yield work) as Result;
}

async function awaiting<Result>(work: Work<Result>): Promise<Result> {
  let step = work.next();
  while (!step.done) step = work.next(await step.value);
  return step.value;
}

function atOnce<Result>(work: Work<Result>): Result {
  let step = work.next();
  while (!step.done) step = work.next(step.value);
  return step.value;
}

function* showing(arranger: Arranger, edits: readonly StoredEdit[]): Work<ClusterOutcome> {
  const { fitted } = arranger;
  const layout = layoutAfter(fitted, edits);
  return withLabels(movesRows(fitted, layout) ? yield* resultOf(arranger.rearrange(layout)) : fitted, layout.labels);
}

function* completing(arranger: Arranger, earlier: readonly StoredEdit[], wanted: ClusterEdit): Work<StoredEdit> {
  const shown = yield* showing(arranger, earlier);
  const edit = checkedEdit(shown, wanted);
  if (edit.type === 'split') return yield* resultOf(arranger.learnSplit(shown, edit.cluster));
  if (edit.type !== 'level') return edit;
  const reached = yield* showing(arranger, [...earlier, { ...edit, heirlooms: [] }]);
  return { ...edit, heirlooms: heirloomsOf(shown, reached) };
}

function* editing(arranger: Arranger, edits: readonly StoredEdit[], wanted: ClusterEdit): Work<readonly StoredEdit[]> {
  const earlier = wanted.type === 'level' && edits.at(-1)?.type === 'level' ? edits.slice(0, -1) : edits;
  const longer = [...earlier, yield* completing(arranger, earlier, wanted)];
  const [before, after] = [earlier, longer].map((list) => JSON.stringify(layoutAfter(arranger.fitted, list)));
  // A reset also clears the levels that are not shown.
  const clears = wanted.type === 'reset' && earlier.length > 0 && earlier.at(-1)?.type !== 'reset';
  return before !== after || clears ? longer : earlier;
}

export function outcomeAfter(arranger: Arranger, edits: readonly StoredEdit[]): Promise<ClusterOutcome> {
  return awaiting(showing(arranger, edits));
}

/** The edits with one more, unless that changes nothing. Changes of level in a row are one edit, as a drag is. */
export function withEdit(
  arranger: Arranger,
  edits: readonly StoredEdit[],
  wanted: ClusterEdit,
): Promise<readonly StoredEdit[]> {
  return awaiting(editing(arranger, edits, wanted));
}

/** It keeps its last outcome, so that naming clusters does not judge them again. */
export function arrangerOn(run: Arrangeable, engine: Engine): Arranger {
  let last: { partition: string; outcome: ClusterOutcome } | undefined;
  return {
    fitted: run.fitted,
    rearrange(layout) {
      const partition = JSON.stringify([layout.level, layout.steps]);
      if (last?.partition !== partition) last = { partition, outcome: rearrange(run, layout, engine) };
      return last.outcome;
    },
    learnSplit: (shown, cluster) => learnSplit(run, shown, cluster, engine),
  };
}

/** The outcome after all of `wanted`, worked out on this thread. */
export function arrangeNow(run: Arrangeable, wanted: readonly ClusterEdit[], engine: Engine): ClusterOutcome {
  const arranger = arrangerOn(run, engine);
  const edits = wanted.reduce<readonly StoredEdit[]>((made, edit) => atOnce(editing(arranger, made, edit)), []);
  return atOnce(showing(arranger, edits));
}
