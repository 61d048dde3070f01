<!-- An experiment's name and progress, and what can be done to it as a whole. -->
<script setup lang="ts">
import { FileDown, Play, Square, Trash2 } from 'lucide-vue-next';
import { computed } from 'vue';
import type { SweepDetail } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { formatDateTime, plural, UiBadge, UiButton, UiNotice, UiProgress } from '../ui/index.ts';
import { STATES, tally } from './describe.ts';

const { sweep } = defineProps<{ sweep: SweepDetail }>();
defineEmits<{ export: [] }>();
const { attempt, notify } = useWorkbench();
const failure = computed(() => sweep.runs.find(({ status }) => status === 'failed'));

function send(method: 'sweeps.cancel' | 'sweeps.resume') {
  return attempt(() => bridge.call(method, { id: sweep.id }));
}

async function remove() {
  const ids = sweep.runs.map(({ id }) => id);
  await bridge.call('runs.delete', { ids });
  const action = { label: 'Undo', run: () => attempt(() => bridge.call('runs.restore', { ids })) };
  notify(`Deleted the experiment and its ${plural(ids.length, 'run')}.`, { action });
}
</script>

<template>
  <div class="row">
    <div class="spacer titles">
      <div class="row">
        <h1 class="truncate" :title="sweep.name">{{ sweep.name }}</h1>
        <UiBadge :tone="STATES[sweep.state].tone">{{ STATES[sweep.state].label }}</UiBadge>
      </div>
      <p class="muted">{{ tally(sweep) }} · {{ formatDateTime(sweep.createdAt) }}</p>
    </div>
    <UiButton v-if="sweep.state === 'running'" :icon="Square" @click="send('sweeps.cancel')">Cancel</UiButton>
    <template v-else>
      <UiButton v-if="sweep.state === 'stopped'" variant="primary" :icon="Play" @click="send('sweeps.resume')"
        >Resume</UiButton
      >
      <UiButton :icon="FileDown" @click="$emit('export')">Save as HTML</UiButton>
      <UiButton variant="ghost" :icon="Trash2" label="Delete the experiment" @click="attempt(remove)" />
    </template>
  </div>
  <UiProgress
    v-if="sweep.state === 'running'"
    label="Runs finished"
    :fraction="(sweep.counts.done + sweep.counts.failed) / sweep.runCount"
  />
  <UiNotice v-if="failure" tone="warning">
    {{ plural(sweep.counts.failed, 'run') }} failed. Run {{ failure.id }}: {{ failure.reason }}
  </UiNotice>
</template>

<style scoped>
.titles {
  min-width: 0;
}
</style>
