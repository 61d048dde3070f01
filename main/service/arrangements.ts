/** A run's clusters as the user has arranged them. The edits are one value in its record, and so change all at once. */
import { outcomeAfter, withEdit, type Arranger } from '../../app/analysis/arrangement/arranger.ts';
import { partitionText } from '../../app/analysis/arrangement/arrangement.ts';
import type { ClusterEdit, StoredEdit } from '../../app/analysis/arrangement/edits.ts';
import type { Arrangeable } from '../../app/analysis/arrangement/outcome.ts';
import type { ClusterOutcome, Outcome, RunDetail } from '../../app/api.ts';
import { PukekoError } from '../../app/errors.ts';
import { editsIn, figuresOf, revisionOf, runRow } from '../store/runs.ts';
import type { Core } from './core.ts';

/** The assignments, and the like, that an arranged outcome does not share with the fitted one. */
const BYTES_PER_ROW = 24;

/** The last edit that was asked of each service. Edits wait their turn, since each builds on the one before. */
const turns = new WeakMap<Core, Promise<unknown>>();

/** The recipe is followed once, so that a change of level need not wait for it. */
async function arrangeable(core: Core, run: RunDetail, fitted: ClusterOutcome): Promise<Arrangeable> {
  const { model, kept, rowCount } = fitted;
  const subject = await core.table(core.subjectId(run, fitted));
  const prepared = await core.cache.get(`prepared ${keyOf(core, run)}`, 8 * rowCount * model.features.length, () =>
    core.compute('prepareRows', { model, kept, subject }),
  );
  const input = { settings: run.request, table: await core.table(run.datasetId) };
  return { fitted: { ...fitted, report: '' }, input, subject, prepared, applied: run.source !== undefined };
}

function keyOf(core: Core, { id }: RunDetail): string {
  return `${id} ${runRow(core.store, id).outcome}`;
}

function arrangerOf(core: Core, run: RunDetail, fitted: ClusterOutcome): Arranger {
  return {
    fitted,
    rearrange: (layout) =>
      core.cache.get(
        `arranged ${keyOf(core, run)} ${partitionText(layout)}`,
        BYTES_PER_ROW * fitted.rowCount,
        async () => core.compute('rearrange', { run: await arrangeable(core, run, fitted), layout }),
      ),
    learnSplit: async (shown, cluster) =>
      core.compute('learnSplit', { run: await arrangeable(core, run, fitted), shown, cluster }),
  };
}

export async function arrangedOutcome(core: Core, run: RunDetail, fitted: Outcome): Promise<Outcome> {
  const { arrangement } = runRow(core.store, run.id);
  if (arrangement === null || fitted.kind !== 'clusterer') return fitted;
  return core.cache.get(`named ${keyOf(core, run)} ${revisionOf(arrangement)}`, BYTES_PER_ROW * fitted.rowCount, () =>
    outcomeAfter(arrangerOf(core, run, fitted), editsIn(arrangement)),
  );
}

type Change = (arranger: Arranger, edits: readonly StoredEdit[]) => Promise<readonly StoredEdit[]>;

async function changeNow(core: Core, id: number, change: Change): Promise<RunDetail> {
  const fitted = await core.fittedOutcome(id);
  if (fitted.kind !== 'clusterer') throw new PukekoError('This run has no clusters. Choose a clustering run.');
  const { arrangement: before, held, sweepId } = runRow(core.store, id);
  const arranger = arrangerOf(core, core.run(id), fitted);
  const edits = await change(arranger, editsIn(before));
  const arrangement = edits.length > 0 ? JSON.stringify(edits) : null;
  if (arrangement === before) return core.run(id);
  // What cannot be shown is never stored.
  const shown = await outcomeAfter(arranger, edits);
  // An experiment compares what its settings found.
  const figures = sweepId === null && figuresOf(shown);
  const stored = await core.store[held ? 'keep' : 'commit']((writer) => {
    if (runRow(core.store, id).arrangement !== before) return false;
    writer.update('runs', id, { arrangement, ...figures });
    return true;
  });
  core.events.emit('runs-changed');
  if (!stored) throw new PukekoError('Another window has just changed these clusters. Look at them, and try again.');
  return core.run(id);
}

function inTurn(core: Core, id: number, change: Change): Promise<RunDetail> {
  const done = (turns.get(core) ?? Promise.resolve()).then(() => changeNow(core, id, change));
  turns.set(
    core,
    done.catch(() => undefined),
  );
  return done;
}

/** Makes all of the edits, or none. */
export function arrange(core: Core, id: number, wanted: readonly ClusterEdit[]): Promise<RunDetail> {
  return inTurn(core, id, async (arranger, edits) => {
    for (const edit of wanted) edits = await withEdit(arranger, edits, edit);
    return edits;
  });
}

export function undoArranging(core: Core, id: number): Promise<RunDetail> {
  return inTurn(core, id, async (_arranger, edits) => edits.slice(0, -1));
}
