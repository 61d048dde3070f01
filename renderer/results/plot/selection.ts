import { shallowRef } from 'vue';
import type { Axis, Range, RowSelection } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { useNotices } from '../../shell/notices.ts';

/** A cluster, −1 for noise, or the outliers. */
export type Group = number | 'outliers';
type Criterion = { readonly box: readonly Range[] } | { readonly group: Group };
export type Selection = Criterion & RowSelection;

export function useSelection(runId: number, shownAxes: () => Axis[]) {
  const selection = shallowRef<Selection | null>(null);
  let wanted: Criterion | null = null;

  async function select(criterion: Criterion | null): Promise<void> {
    wanted = criterion;
    const found =
      criterion &&
      (await useNotices().attempt(() =>
        'box' in criterion
          ? bridge.call('results.rowsWithin', { runId, axes: shownAxes(), ranges: [...criterion.box] })
          : bridge.call('results.rowsOf', { runId, group: criterion.group }),
      ));
    if (wanted === criterion) selection.value = criterion && found ? { ...criterion, ...found } : null;
  }

  return { selection, select };
}
