/** Makes edits to a run. The work on rows is the host's to place: on a worker and cached, or on the spot. */
import type { Engine } from '../../kernels/engine.ts';
import type { ClusterOutcome } from '../types.ts';
import type { Split } from './arrangement.ts';
import { checkedEdit, layoutAfter, type ClusterEdit, type Layout, type StoredEdit } from './edits.ts';
import { heirloomsOf, learnSplit, movesRows, rearrange, withLabels, type Arrangeable } from './outcome.ts';

export interface Arranger {
  readonly fitted: ClusterOutcome;
  rearrange(layout: Layout): Promise<ClusterOutcome> | ClusterOutcome;
  learnSplit(shown: ClusterOutcome, cluster: number): Promise<Split> | Split;
}

export function arrangerOn(run: Arrangeable, engine: Engine): Arranger {
  return {
    fitted: run.fitted,
    rearrange: (layout) => rearrange(run, layout, engine),
    learnSplit: (shown, cluster) => learnSplit(run, shown, cluster, engine),
  };
}

export async function outcomeAfter(arranger: Arranger, edits: readonly StoredEdit[]): Promise<ClusterOutcome> {
  const { fitted } = arranger;
  const layout = layoutAfter(fitted, edits);
  return withLabels(movesRows(fitted, layout) ? await arranger.rearrange(layout) : fitted, layout.labels);
}

/** The edits with one more, unless that changes nothing. Changes of level in a row are one edit, as a drag is. */
export async function withEdit(
  arranger: Arranger,
  edits: readonly StoredEdit[],
  wanted: ClusterEdit,
): Promise<readonly StoredEdit[]> {
  const earlier = wanted.type === 'level' && edits.at(-1)?.type === 'level' ? edits.slice(0, -1) : edits;
  const shown = await outcomeAfter(arranger, earlier);
  const edit = checkedEdit(shown, wanted);
  const complete = async (): Promise<StoredEdit> => {
    if (edit.type === 'split') return arranger.learnSplit(shown, edit.cluster);
    if (edit.type !== 'level') return edit;
    const reached = await outcomeAfter(arranger, [...earlier, { ...edit, heirlooms: [] }]);
    return { ...edit, heirlooms: heirloomsOf(shown, reached) };
  };
  const longer = [...earlier, await complete()];
  const [before, after] = [earlier, longer].map((list) => JSON.stringify(layoutAfter(arranger.fitted, list)));
  // A reset also clears the levels that are not shown.
  const clears = edit.type === 'reset' && earlier.length > 0 && earlier.at(-1)?.type !== 'reset';
  return before !== after || clears ? longer : earlier;
}
