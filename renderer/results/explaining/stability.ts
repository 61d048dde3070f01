/** The stability of an open run's clusters: what is known of it, and the job that measures it. */
import { computed, ref, shallowRef, watch } from 'vue';
import type { ClusterResult, ClusterStability } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { useWorkbench } from '../../shell/workbench.ts';
import { useRequest } from '../../ui/index.ts';

export type StabilityState = ReturnType<typeof useStability>;

export function useStability(runId: number, result: () => ClusterResult) {
  const workbench = useWorkbench();
  const job = computed(() => workbench.jobs.find((each) => each.kind === 'stability' && each.runId === runId));
  const jobId = computed(() => job.value?.id);
  const partition = computed(() => result().partition);
  const kept = useRequest(
    () => bridge.call('explanations.stability', { runId }),
    () => [partition.value, jobId.value],
  );
  /** The last answer, from the store or from a job that was too quick to be seen. */
  const latest = shallowRef<ClusterStability | null>();
  watch(kept.data, (stability) => stability && (latest.value = stability));
  const asking = ref(false);

  async function measure() {
    asking.value = true;
    latest.value =
      (await workbench.attempt(() => bridge.call('explanations.measureStability', { runId }))) ?? latest.value;
    asking.value = false;
  }

  const known = computed(() => (latest.value?.partition === partition.value ? latest.value : undefined));
  return { known, job, asking, measure };
}
