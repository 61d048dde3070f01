/** Stores a table as a dataset, with where it came from and how a command line reads it. */
import type { Dataset } from '../../app/api.ts';
import type { Table } from '../../app/data/table.ts';
import type { MadeTable } from '../jobs/tasks/datasets.ts';
import * as stored from '../store/datasets.ts';
import type { Core } from './core.ts';
import { withoutExtension } from './files.ts';

export const TRANSPOSE_FLAG = '--transpose';

type Naming = Omit<stored.Provenance, 'warnings'>;

export async function addDataset(core: Core, { table, warnings }: MadeTable, naming: Naming): Promise<Dataset> {
  const id = await stored.saveDataset(core.store, table, { ...naming, warnings });
  const { content, relation } = stored.datasetStorage(core.store, id);
  core.remember(content, table.content.size, { ...(table.content.value as Table), name: relation });
  core.events.emit('datasets-changed');
  return core.dataset(id);
}

/** A sample goes by the name that `pukeko sample` knows it by. */
export function fileStem({ name, origin }: Pick<Dataset, 'name' | 'origin'>): string {
  return origin.kind === 'sample' ? origin.sample : withoutExtension(name);
}

/** A table that no file holds. Its command lines name the file that `datasets.export` offers. */
export function derived(name: string, origin: Dataset['origin']): Naming {
  return { name, origin, source: { file: `${fileStem({ name, origin })}.arff`, flags: [] } };
}

/** Whether import flags reach the dataset's own columns. */
export function isAsRead(core: Core, id: number): boolean {
  const { origin } = core.dataset(id);
  const { file, flags } = stored.datasetStorage(core.store, id).source;
  return origin.kind === 'file' && file === origin.fileName && !flags.includes(TRANSPOSE_FLAG);
}

export async function changeDataset(
  core: Core,
  id: number,
  changes: { openedAt?: number; roles?: string },
): Promise<Dataset> {
  await core.store.keep((writer) => writer.update('datasets', id, changes));
  core.events.emit('datasets-changed');
  return core.dataset(id);
}
