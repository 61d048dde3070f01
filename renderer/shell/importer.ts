/** From a chosen file to a stored dataset. The import dialog appears only where it is needed or asked for. */
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Dataset, FileHandle, ReadFailure } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';

interface Review {
  readonly file: FileHandle;
  readonly failure?: ReadFailure;
  readonly finish: (dataset: Dataset | null) => void;
}

export const useImporter = defineStore('importer', () => {
  /** What the import dialog shows. */
  const review = shallowRef<Review | null>(null);
  /** The file behind each dataset that was opened since the window was, so that it can be read another way. */
  const sources = shallowRef<Readonly<Partial<Record<number, FileHandle>>>>({});

  /** The datasets whose warnings the user has put away, until the window is next opened. */
  const acknowledged = ref(new Set<number>());

  function remember(dataset: Dataset | null, file: FileHandle): Dataset | null {
    if (dataset) sources.value = { ...sources.value, [dataset.id]: file };
    return dataset;
  }

  async function reviewFile(file: FileHandle, failure?: ReadFailure): Promise<Dataset | null> {
    review.value?.finish(null);
    const dataset = await new Promise<Dataset | null>((finish) => (review.value = { file, failure, finish }));
    if (review.value?.file === file) review.value = null;
    return remember(dataset, file);
  }

  async function importFile(file: FileHandle): Promise<Dataset | null> {
    const opened = await bridge.call('datasets.open', { file, settings: {} });
    if (opened.status === 'refused') return reviewFile(file, opened.failure);
    return opened.status === 'opened' ? remember(opened.dataset, file) : null;
  }

  /** For a dataset that takes another's place. */
  function inherit(oldId: number, id: number): void {
    sources.value = { ...sources.value, [id]: sources.value[oldId] };
    if (acknowledged.value.has(oldId)) acknowledged.value.add(id);
  }

  function forgetDatasets(): void {
    sources.value = {};
    acknowledged.value.clear();
  }

  return { review, sources, acknowledged, reviewFile, importFile, inherit, forgetDatasets };
});
