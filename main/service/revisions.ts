/** Changes to how a stored dataset's cells are read. A dataset itself never changes, since its runs depend on it. */
import type { Dataset } from '../../app/api.ts';
import type { revisionMethods } from '../../app/api/datasets.ts';
import { PukekoError } from '../../app/errors.ts';
import { quote } from '../../app/formats/findings.ts';
import { flagsFromSettings } from '../../app/formats/flags.ts';
import type { MadeTable } from '../jobs/tasks/datasets.ts';
import * as stored from '../store/datasets.ts';
import type { HandlersOf } from './context.ts';
import type { Core } from './core.ts';
import { withoutExtension } from './files.ts';
import { addDataset, changeDataset, derived, isAsRead } from './provenance.ts';

interface Revision {
  /** What tells it from the old dataset in a list, if both stay. */
  readonly label: string;
  /** The flags that make the same change to the old dataset's command line, if any do. */
  readonly flags: readonly string[] | undefined;
  /** Whether it settles one of the old warnings. */
  settles(warning: string): boolean;
  /** Whether cells are lost, which only the old dataset then has. */
  readonly loses: boolean;
}

function isUsed({ store }: Core, id: number): boolean {
  const comesFromIt = ({ origin }: Dataset) => 'datasetId' in origin && origin.datasetId === id;
  return stored.dependantRunIds(store, id, 'TRUE').length > 0 || stored.listDatasets(store).some(comesFromIt);
}

async function revise(core: Core, old: Dataset, { table }: MadeTable, revision: Revision, roles = old.roles) {
  const replaces = !revision.loses && !isUsed(core, old.id);
  const name = replaces ? old.name : `${withoutExtension(old.name)} (${revision.label})`;
  const { file, flags } = stored.datasetStorage(core.store, old.id).source;
  const source = revision.flags ? { file, flags: [...flags, ...revision.flags] } : derived(name, old.origin).source;
  const warnings = old.warnings.filter((warning) => !revision.settles(warning));
  const id =
    stored.datasetWithContent(core.store, table.content.hash) ??
    (await addDataset(core, { table, warnings }, { name, origin: old.origin, source })).id;
  const dataset = await changeDataset(core, id, { roles: JSON.stringify(roles), openedAt: Date.now() });
  return { dataset, replaces: replaces && id !== old.id };
}

export const revisionHandlers: HandlersOf<typeof revisionMethods, Core> = {
  async 'datasets.setType'({ id, column, type, ...settling }, core) {
    const old = core.dataset(id);
    const table = await core.table(id);
    const name = table.columns.at(column)?.name;
    if (name === undefined) throw new PukekoError(`${old.name} has no column ${column + 1}.`);
    const made = await core.compute('retype', { table, column, type, ...settling });
    if ('obstacle' in made) return made;
    // A decimal mark, a date order or a repair would apply to the whole file.
    const oneFlagAway = isAsRead(core, id) && Object.values(settling).every((value) => !value);
    const revision = {
      label: `${name} as ${type === 'string' ? 'text' : type}`,
      flags: oneFlagAway ? flagsFromSettings({ types: { [name]: type } }) : undefined,
      settles: (warning: string) => warning.includes(quote(name)) && warning.includes('(--type'),
      loses: settling.othersMissing === true,
    };
    const classColumn = type === 'string' && old.roles.classColumn === column ? null : old.roles.classColumn;
    return revise(core, old, made, revision, { ...old.roles, classColumn });
  },

  async 'datasets.setMissing'({ id, text }, core) {
    const old = core.dataset(id);
    const made = await core.compute('blank', { table: await core.table(id), text });
    const [flag] = flagsFromSettings({ missing: [text] });
    const settles = (warning: string) => warning.includes(`(${flag})`);
    const flags = isAsRead(core, id) ? [flag] : undefined;
    return revise(core, old, made, { label: `${text} as missing`, flags, settles, loses: true });
  },

  async 'datasets.discard'({ id }, core) {
    if (isUsed(core, id)) return null;
    await stored.deleteDataset(core.store, id);
    core.chore(() => core.store.collectGarbage());
    core.events.emit('datasets-changed');
    return null;
  },
};
