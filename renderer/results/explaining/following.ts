/** The known columns that an open PCA's components follow, and the run that takes the effect of one out. */
import { computed } from 'vue';
import type { KnownColumns, ProjectionResult, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { useRerun } from '../../preparation/rerun.ts';
import { useRequest } from '../../ui/index.ts';

export type Following = ReturnType<typeof useFollowing>;

export function useFollowing(run: () => RunDetail, { className, recipe }: ProjectionResult) {
  const runId = run().id;
  const { remedy } = useRerun();
  const { data: known, error } = useRequest(() => bridge.call('explanations.knownColumns', { runId }));

  /** What PC1 follows is worth a question, unless it is likely what the user is after: the class, or what an adjustment left. */
  const offered = computed(() => {
    const first = known.value?.followed.at(0);
    const sought = first?.column === className || recipe.some((step) => step.startsWith('adjust'));
    return first?.component === 1 && first.adjusted && !sought ? first : undefined;
  });

  function adjust({ adjusted }: KnownColumns['followed'][number]) {
    if (adjusted) void remedy(run(), { options: {}, prepare: adjusted });
  }

  return { known, error, offered, adjust };
}
