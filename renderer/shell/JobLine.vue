<!-- A job's title and progress, and the button that cancels it. -->
<script setup lang="ts">
import type { Job } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { UiButton, UiProgress } from '../ui/index.ts';
import { useNotices } from './notices.ts';

const { job } = defineProps<{ job: Job }>();
const { attempt } = useNotices();
const cancel = () => attempt(() => bridge.call('jobs.cancel', { id: job.id }));
</script>

<template>
  <div class="job-line row">
    <div class="job">
      <strong class="truncate">{{ job.title }}</strong>
      <span class="truncate small muted">{{
        job.state === 'queued' ? 'Waiting' : (job.progress?.message ?? 'Starting')
      }}</span>
      <UiProgress v-if="job.state === 'running'" :label="job.title" :fraction="job.progress?.fraction" />
    </div>
    <UiButton small :label="`Cancel ${job.title}`" @click="cancel">Cancel</UiButton>
  </div>
</template>

<style scoped>
.job-line {
  gap: var(--space-4);
}
.job {
  display: grid;
  flex: 1;
  gap: 3px;
}
</style>
