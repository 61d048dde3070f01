/** Changes how a dataset's cells are read, and shows the dataset that results in its place. */
import type { Obstacle, Revised, TypeChange } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { usePreparation } from '../preparation/preparation.ts';
import { useImporter } from '../shell/importer.ts';
import { useWorkbench } from '../shell/workbench.ts';

/** The Columns table is made anew for the new dataset, and takes up where it was. */
export const places = new Map<number, { column: number; search: string }>();

export function useRevising() {
  const workbench = useWorkbench();
  const importer = useImporter();
  const preparation = usePreparation();

  async function adopt(oldId: number, { dataset, replaces }: Revised): Promise<void> {
    workbench.putDataset(dataset);
    importer.inherit(oldId, dataset.id);
    preparation.inherit(oldId, dataset.id);
    if (workbench.datasetId === oldId) workbench.setDataset(dataset.id);
    if (replaces) await bridge.call('datasets.discard', { id: oldId });
  }

  return {
    /** Gives what stands in the way, if anything does. */
    setType: (change: TypeChange, search: string) =>
      workbench.attempt(async (): Promise<Obstacle | undefined> => {
        const result = await bridge.call('datasets.setType', change);
        if ('obstacle' in result) return result.obstacle;
        places.set(result.dataset.id, { column: change.column, search });
        await adopt(change.id, result);
        return undefined;
      }),
    setMissing: (id: number, text: string) =>
      workbench.attempt(async () => adopt(id, await bridge.call('datasets.setMissing', { id, text }))),
  };
}
