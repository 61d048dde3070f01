<!-- Above the list of clusters: the button that checks their stability, its progress, and then what it found. -->
<script setup lang="ts">
import { Repeat } from 'lucide-vue-next';
import { bridge } from '../../bridge/index.ts';
import { useNotices } from '../../shell/notices.ts';
import { UiButton, UiProgress } from '../../ui/index.ts';
import { stabilitySummary } from './marker-text.ts';
import type { StabilityState } from './stability.ts';

const { stability } = defineProps<{ stability: StabilityState }>();
const { known, job, asking, measure } = stability;
const { attempt } = useNotices();
const cancel = (id: number) => attempt(() => bridge.call('jobs.cancel', { id }));
</script>

<template>
  <div class="stability-control row small">
    <p v-if="known" class="muted" role="status" :title="known.method">
      {{ stabilitySummary(known) }}
    </p>
    <template v-else-if="job">
      <div class="progress spacer">
        <span class="muted truncate">{{ job.state === 'queued' ? 'Waiting' : 'Refitting' }}</span>
        <UiProgress label="Checking stability" :fraction="job.progress?.fraction" />
      </div>
      <UiButton small variant="ghost" label="Cancel the check of stability" @click="cancel(job.id)">Cancel</UiButton>
    </template>
    <UiButton v-else small class="spacer" :icon="Repeat" :busy="asking" @click="measure">Check stability</UiButton>
  </div>
</template>

<style scoped>
.stability-control {
  flex: none;
  margin-bottom: var(--space-1);
  padding: 0 var(--space-4) var(--space-2);
  border-bottom: 1px solid var(--border);
}
.stability-control > .spacer {
  flex: 1;
}
p {
  font-size: var(--text-xs);
  line-height: 1.35;
  overflow-wrap: anywhere;
}
.progress {
  display: grid;
  gap: 2px;
}
</style>
