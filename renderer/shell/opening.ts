/** The ways in which a dataset comes to be on show. Each reports its own failure. */
import type { Dataset, FileHandle } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useImporter } from './importer.ts';
import { useWorkbench } from './workbench.ts';

export function useOpening() {
  const workbench = useWorkbench();
  const importer = useImporter();

  function showData(id: number): void {
    workbench.setDataset(id);
    workbench.shownRows = null;
    workbench.show('data');
  }

  /** Shows the dataset that `obtain` gives, unless the user has gone on to something else while it loaded. */
  async function open(obtain: () => Promise<Dataset | null>): Promise<void> {
    const { view } = workbench;
    const dataset = await workbench.attempt(obtain);
    if (!dataset) return;
    const { id, name } = workbench.putDataset(dataset);
    if (workbench.view === view) showData(id);
    else if (workbench.datasetId === null) workbench.setDataset(id);
    else workbench.notify(`${name} is ready.`, { action: { label: 'Show it', run: () => showData(id) } });
  }

  async function openStored(id: number): Promise<void> {
    showData(id);
    await workbench.attempt(async () => workbench.putDataset(await bridge.call('datasets.touch', { id })));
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
    openStored,
    chooseFile: () => chooseAnd(importer.importFile),
    chooseFileToReview: () => chooseAnd(importer.reviewFile),
    review: (file: FileHandle) => open(() => importer.reviewFile(file)),
    openDropped: (file: File) => open(async () => importer.importFile(await bridge.adoptDroppedFile(file))),
  };
}
