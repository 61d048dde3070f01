<!-- What is at work, in the top bar, and the whole queue behind it. -->
<script setup lang="ts">
import { LoaderCircle, X } from 'lucide-vue-next';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed } from 'vue';
import type { Job } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { formatCount, formatPercent, plural, UiButton, UiProgress } from '../ui/index.ts';
import { useWorkbench } from './workbench.ts';

const MOST_LISTED = 12;

const workbench = useWorkbench();
/** A file that is loading comes first, as the user is waiting for it. */
const rank = (job: Job) => (job.kind === 'load' ? 0 : job.state === 'running' ? 1 : 2);
const jobs = computed(() => [...workbench.jobs].sort((a, b) => rank(a) - rank(b)));

function status({ state, progress }: Job): string {
  return state === 'queued' ? 'Waiting' : (progress?.message ?? 'Starting');
}

const cancel = ({ id }: Job) => workbench.attempt(() => bridge.call('jobs.cancel', { id }));
</script>

<template>
  <PopoverRoot v-if="jobs.length > 0">
    <PopoverTrigger class="bar-button summary small" :aria-label="`Queue: ${plural(jobs.length, 'job')}`">
      <LoaderCircle class="spin" :size="14" />
      <span class="truncate">{{ jobs[0].title }}</span>
      <span v-if="jobs[0].progress?.fraction !== undefined" class="numeric">
        {{ formatPercent(jobs[0].progress.fraction) }}
      </span>
      <strong v-if="jobs.length > 1">+{{ formatCount(jobs.length - 1) }}</strong>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="popup" align="end" :side-offset="4" :collision-padding="8">
        <ul aria-label="Queue">
          <li v-for="job in jobs.slice(0, MOST_LISTED)" :key="job.id" class="row">
            <div class="job">
              <strong class="truncate">{{ job.title }}</strong>
              <span class="truncate small muted">{{ status(job) }}</span>
              <UiProgress v-if="job.state === 'running'" :label="job.title" :fraction="job.progress?.fraction" />
            </div>
            <UiButton variant="ghost" small :icon="X" :label="`Cancel ${job.title}`" @click="cancel(job)" />
          </li>
          <li v-if="jobs.length > MOST_LISTED" class="small muted">
            and {{ formatCount(jobs.length - MOST_LISTED) }} more
          </li>
        </ul>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style scoped>
.summary {
  max-width: 280px;
}
ul {
  width: 320px;
  padding: 0;
  list-style: none;
}
li {
  padding: var(--space-2) var(--space-1) var(--space-2) var(--space-3);
}
.job {
  display: grid;
  flex: 1;
  gap: 3px;
}
</style>
