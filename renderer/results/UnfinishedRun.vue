<!-- A run that is waiting or working, or that ended without a result. -->
<script setup lang="ts">
import { CircleSlash, Pencil, RotateCw } from 'lucide-vue-next';
import { computed } from 'vue';
import type { RunDetail, RunStatus } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton, UiProgress, UiState } from '../ui/index.ts';

const PHRASES: Record<RunStatus, string> = {
  queued: 'is waiting for its turn',
  running: 'is running',
  done: 'is done',
  failed: 'failed',
  cancelled: 'was cancelled',
  interrupted: 'was interrupted',
};

const { run } = defineProps<{ run: RunDetail }>();
const workbench = useWorkbench();
const title = computed(() => `${run.name || workbench.algorithmTitle(run.algorithm)} ${PHRASES[run.status]}`);
const job = computed(() => workbench.jobs.find(({ kind, runId }) => kind === 'run' && runId === run.id));
const cancel = (id: number) => workbench.attempt(() => bridge.call('jobs.cancel', { id }));
</script>

<template>
  <h1 class="visually-hidden">Run #{{ run.id }}</h1>
  <UiState
    v-if="run.status === 'queued' || run.status === 'running'"
    kind="loading"
    :title
    :message="job?.progress?.message ?? 'The result will appear here. You can carry on working meanwhile.'"
  >
    <div v-if="job" class="working stack">
      <UiProgress label="Progress of the run" :fraction="job.progress?.fraction" />
      <UiButton @click="cancel(job.id)">Cancel</UiButton>
    </div>
  </UiState>
  <UiState
    v-else
    :kind="run.status === 'failed' ? 'failed' : 'empty'"
    :icon="run.status === 'failed' ? undefined : CircleSlash"
    :title
    :message="run.reason ?? 'Run it again to get a result.'"
  >
    <UiButton :icon="Pencil" @click="workbench.editRun(run.request)">Edit and run</UiButton>
    <UiButton :icon="RotateCw" @click="workbench.startRun(run.request)">Run again</UiButton>
  </UiState>
</template>

<style scoped>
.working {
  align-items: center;
  gap: var(--space-4);
}
.working > :first-child {
  width: 260px;
}
</style>
