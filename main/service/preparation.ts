import type { Dataset, Review } from '../../app/api.ts';
import type { preparationMethods, PreparationSubject } from '../../app/api/preparation.ts';
import type { Table } from '../../app/data/table.ts';
import { PukekoError } from '../../app/errors.ts';
import type { JoinKeys } from '../../app/preparation/join.ts';
import { stepDeclaration, steps } from '../../app/preparation/steps.ts';
import { joiningWords, readingOf } from '../cli/joining.ts';
import { unlessStopped } from '../jobs/jobs.ts';
import { datasetStorage, type Source } from '../store/datasets.ts';
import type { HandlersOf } from './context.ts';
import type { Core } from './core.ts';
import { addDataset } from './datasets.ts';
import { withoutExtension } from './files.ts';
import { requireRolesFit } from './requests.ts';

interface Joining {
  readonly datasetId: number;
  readonly addedId: number;
  readonly keys?: JoinKeys;
}

/** Each view asks for the same review as it opens. It lasts as long as its table stays cached. */
const lastReviews = new WeakMap<Table, { key: string; review: Review }>();

export function joinedName(name: string, addedName: string): string {
  return `${withoutExtension(name)} with ${withoutExtension(addedName)}`;
}

async function preparing(core: Core, { datasetId, ...settings }: PreparationSubject, prepare: string[]) {
  requireRolesFit(settings.roles, core.dataset(datasetId));
  return { settings: { ...settings, prepare }, table: await core.table(datasetId) };
}

/** The tables go by their datasets' names, which are those that the user knows. */
async function joining(core: Core, { datasetId, addedId, keys }: Joining) {
  const named = async (id: number, key = 0) => {
    const { name, columnCount } = core.dataset(id);
    if (key >= columnCount) throw new PukekoError(`"${name}" has no column ${key + 1}: it has ${columnCount}.`);
    return { ...(await core.table(id)), name };
  };
  return { table: await named(datasetId, keys?.own), other: await named(addedId, keys?.other), keys };
}

/** `--join` reads one file. Any other table is read from the file that `datasets.export` offers. */
function joinedSource(core: Core, { datasetId, addedId }: Joining, name: string, keys: string): Source {
  const [own, added] = [datasetId, addedId].map((id) => datasetStorage(core.store, id).source);
  const reading = readingOf(added.flags);
  if (own.flags.includes('--join') || !reading) return { file: `${withoutExtension(name)}.arff`, flags: [] };
  return { file: own.file, flags: [...own.flags, ...joiningWords({ file: added.file, keys, reading })] };
}

/** The first table's columns keep the roles that the user gave them. */
function join(core: Core, request: Joining): Promise<Dataset> {
  const [own, added] = [core.dataset(request.datasetId), core.dataset(request.addedId)];
  const name = joinedName(own.name, added.name);
  return core.jobs.track({ kind: 'load', title: name }, async (control) => {
    control.onProgress({ message: 'Joining' });
    const input = await unlessStopped(joining(core, request), control.signal);
    const { made, keys } = await core.pool.run('join', input, control);
    const ignored = Array.from({ length: added.columnCount - 1 }, (_, index) => own.columnCount + index);
    const roles = { ...own.roles, ignored: [...own.roles.ignored, ...ignored] };
    const origin = { kind: 'joined', names: [own.name, added.name] } as const;
    const source = joinedSource(core, request, name, keys);
    return addDataset(core, { ...made, table: { ...made.table, roles } }, { name, origin, source });
  });
}

export const preparationHandlers: HandlersOf<typeof preparationMethods, Core> = {
  'preparation.steps': () => steps.map(stepDeclaration),
  async 'preparation.review'({ subject, prepare }, core) {
    const input = await preparing(core, subject, prepare);
    const key = JSON.stringify(input.settings);
    const last = lastReviews.get(input.table);
    const review = last?.key === key ? last.review : await core.compute('reviewTable', input);
    lastReviews.set(input.table, { key, review });
    return review;
  },
  'preparation.preview': async ({ subject, prepare }, core) =>
    core.compute('previewRecipe', await preparing(core, subject, prepare)),
  async 'preparation.ofRun'({ runId }, core) {
    const { outcome, subject } = await core.finishedRun(runId);
    return core.compute('reviewRun', { model: outcome.model, kept: outcome.kept, subject });
  },
  'preparation.count': async ({ datasetId, condition }, core) =>
    core.compute('countRows', { table: await core.table(datasetId), condition }),
  'joins.preview': async (request, core) => core.compute('previewJoin', await joining(core, request)),
  'joins.add': (request, core) => join(core, request),
};
