<!-- The other results that a search thought worth a look. Each is fitted when it is asked for. -->
<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { Alternative, RunDetail, RunRequest } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { useWorkbench } from '../../shell/workbench.ts';
import { plural, UiButton, UiCard, useRequest } from '../../ui/index.ts';

const { run } = defineProps<{ run: RunDetail; alternatives: readonly Alternative[] }>();
const workbench = useWorkbench();

const requestFor = ({ algorithm, options }: Alternative): RunRequest => ({ ...run.request, algorithm, options });

/** The runner-up that is being fitted in order to be compared. */
const rival = shallowRef<{ alternative: Alternative; id: number }>();
const rivalRun = useRequest(
  () => rival.value && bridge.call('runs.get', { id: rival.value.id }),
  () => workbench.runsRevision,
).data;
const ended = computed(() => !['queued', 'running', undefined].includes(rivalRun.value?.status));

watch(ended, () => {
  const other = rivalRun.value;
  if (!other || !ended.value) return;
  if (other.status === 'done') workbench.compare([run.id, other.id]);
  else void workbench.openRun(other.id);
});

async function compare(alternative: Alternative) {
  const started = await workbench.attempt(() => bridge.call('runs.start', { request: requestFor(alternative) }));
  rival.value = started && { alternative, id: started.id };
}
</script>

<template>
  <UiCard title="Runners-up" subtitle="Other ways to group these rows that came close." flush>
    <ul>
      <li v-for="(alternative, index) in alternatives" :key="index" class="row">
        <strong>{{ plural(alternative.clusterCount, 'cluster') }}</strong>
        <span class="spacer muted">{{ alternative.title }}</span>
        <UiButton small @click="workbench.startRun(requestFor(alternative))">Open</UiButton>
        <UiButton small :busy="rival?.alternative === alternative" @click="compare(alternative)">Compare</UiButton>
      </li>
    </ul>
  </UiCard>
</template>

<style scoped>
ul {
  padding: 0;
}
li {
  padding: var(--space-2) 10px var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
}
strong {
  flex: 0 0 84px;
}
</style>
