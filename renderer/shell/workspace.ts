/** The workspace's health, and its backups. */
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { FileHandle, WorkspaceStatus } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useRunForm } from '../run/form.ts';
import { useImporter } from './importer.ts';
import { useWorkbench } from './workbench.ts';

export const useWorkspace = defineStore('workspace', () => {
  const workbench = useWorkbench();
  const status = shallowRef<WorkspaceStatus | null>(null);
  /** The backup that waits for the user's word before it replaces the workspace. */
  const chosenBackup = shallowRef<FileHandle | null>(null);

  async function loadStatus(): Promise<void> {
    status.value = await bridge.call('workspace.status', {});
  }

  async function backUp(): Promise<void> {
    const saved = await workbench.attempt(async () => bridge.save(await bridge.call('workspace.backup', {})));
    if (!saved) return;
    // A browser does not tell the page whether its download was kept.
    if (bridge.host === 'browser') workbench.notify("The backup is ready. Look for it in your browser's downloads.");
    else workbench.notify('The backup has been saved.', { tone: 'success' });
  }

  async function chooseBackup(): Promise<void> {
    chosenBackup.value = (await workbench.attempt(() => bridge.chooseFile('backup'))) ?? null;
  }

  /** The window lets go of every id first, as each will stand for something else afterwards. */
  async function restore(file: FileHandle): Promise<void> {
    const { view, datasetId } = workbench;
    workbench.show('library');
    workbench.setDataset(null);
    try {
      await bridge.call('workspace.restore', { file });
    } catch (error) {
      workbench.setDataset(datasetId);
      workbench.show(view);
      throw error;
    } finally {
      chosenBackup.value = null;
    }
    workbench.comparedIds = [];
    useImporter().forgetDatasets();
    useRunForm().forgetFiles();
    await Promise.all([workbench.loadDatasets(), loadStatus()]);
    workbench.notify(`The workspace has been restored from ${file.name}.`, { tone: 'success' });
  }

  return { status, chosenBackup, loadStatus, backUp, chooseBackup, restore };
});
