/** The ways in which a dataset comes to be on show. Each reports its own failure. */
import type { Dataset, FileHandle } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useImporter } from './importer.ts';
import { useWorkbench } from './workbench.ts';

export function useOpening() {
  const workbench = useWorkbench();
  const importer = useImporter();

  /** Shows the dataset that `obtain` gives, if it gives one. */
  async function open(obtain: () => Promise<Dataset | null>): Promise<void> {
    const dataset = await workbench.attempt(obtain);
    if (!dataset) return;
    workbench.setDataset(workbench.putDataset(dataset).id);
    workbench.shownRows = null;
    workbench.show('data');
  }

  async function openFiles(files: readonly FileHandle[]): Promise<void> {
    for (const file of files) await open(() => importer.importFile(file));
  }

  const chooseAnd = (read: (file: FileHandle) => Promise<Dataset | null>) =>
    open(async () => {
      const file = await bridge.chooseFile('table');
      return file && read(file);
    });

  return {
    open,
    openFiles,
    chooseFile: () => chooseAnd(importer.importFile),
    chooseFileToReview: () => chooseAnd(importer.reviewFile),
    review: (file: FileHandle) => open(() => importer.reviewFile(file)),
    openStored: (id: number) => open(() => bridge.call('datasets.touch', { id })),
    openDropped: (file: File) => open(async () => importer.importFile(await bridge.adoptDroppedFile(file))),
  };
}
