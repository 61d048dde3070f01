<!-- What is at work, in the top bar, and the whole queue behind it. -->
<script setup lang="ts">
import { LoaderCircle } from 'lucide-vue-next';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed } from 'vue';
import { formatCount, formatPercent, plural } from '../ui/index.ts';
import JobLine from './JobLine.vue';
import { useWorkbench } from './workbench.ts';

const MOST_LISTED = 12;

const workbench = useWorkbench();
/** A file that is loading shows among the notices instead, as the user is waiting for it. */
const jobs = computed(() => workbench.jobs.filter(({ kind }) => kind !== 'load'));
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
          <li v-for="job in jobs.slice(0, MOST_LISTED)" :key="job.id"><JobLine :job /></li>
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
  width: 360px;
  padding: 0;
  list-style: none;
}
li {
  padding: var(--space-2) var(--space-3);
}
</style>
