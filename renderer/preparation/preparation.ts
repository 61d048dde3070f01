/** The recipe and the rows for each dataset's next run, whichever algorithm that is. The dataset itself never changes. */
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { RowFilter, RunRequest } from '../../app/api.ts';
import { rangeText } from '../../app/bridge/notation.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { rowsInWords, withoutRows } from './filter.ts';
import { draftOfRecipe, prepareOf, type RecipeDraft } from './recipe.ts';

export type PreparationRequest = Pick<RunRequest, 'prepare' | 'rows'>;

interface Choices {
  readonly recipe: RecipeDraft;
  readonly rows: RowFilter;
}

const NO_CHOICES: Choices = { recipe: undefined, rows: {} };

export const usePreparation = defineStore('preparation', () => {
  const workbench = useWorkbench();
  const byDataset = shallowRef<Readonly<Partial<Record<number, Choices>>>>({});
  const choicesOf = (id: number | null) => byDataset.value[id ?? 0] ?? NO_CHOICES;

  /** Returns the function that undoes it. */
  function choose(changes: Partial<Choices>, id = workbench.datasetId): () => void {
    const before = choicesOf(id);
    byDataset.value = { ...byDataset.value, [id ?? 0]: { ...before, ...changes } };
    const restored = {
      ...('recipe' in changes && { recipe: before.recipe }),
      ...(changes.rows && { rows: before.rows }),
    };
    return () => void choose(restored, id);
  }

  const recipe = computed({
    get: () => choicesOf(workbench.datasetId).recipe,
    set: (draft) => choose({ recipe: draft }),
  });
  const rows = computed(() => choicesOf(workbench.datasetId).rows);

  const request = computed((): PreparationRequest => {
    const prepare = prepareOf(recipe.value);
    return { ...(prepare && { prepare }), ...(Object.keys(rows.value).length > 0 && { rows: rows.value }) };
  });

  function takeUp({ prepare, rows: filter = {} }: PreparationRequest, id?: number): () => void {
    return choose({ recipe: draftOfRecipe(prepare), rows: filter }, id);
  }

  /** For a dataset that is made from another, and has its rows and columns in their places. */
  function inherit(oldId: number, id: number): void {
    if (byDataset.value[oldId]) choose(choicesOf(oldId), id);
  }

  function setRows(filter: RowFilter, message: string): void {
    workbench.notify(message, { action: { label: 'Undo', run: choose({ rows: filter }) } });
  }

  const leaveOut = (chosen: Iterable<number>) =>
    workbench.attempt(() => {
      const list = rangeText(chosen);
      setRows(
        withoutRows(rows.value, list, workbench.dataset?.rowCount ?? 0),
        `New runs leave out ${rowsInWords(list)}.`,
      );
    });

  return { recipe, rows, request, takeUp, inherit, setRows, leaveOut, forget: () => void (byDataset.value = {}) };
});
