<script setup lang="ts">
import { Ban, CircleAlert, CircleCheck, Clock, FlaskConical, LoaderCircle, Star } from 'lucide-vue-next';
import { computed, type Component } from 'vue';
import type { Run, RunPage, RunStatus } from '../../app/api.ts';
import { useExperiments } from '../experiments/draft.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural } from '../ui/index.ts';

const ICONS: Record<RunStatus, Component> = {
  queued: Clock,
  running: LoaderCircle,
  done: CircleCheck,
  failed: CircleAlert,
  cancelled: Ban,
  interrupted: Ban,
};

/**
 * `total` counts lines, of which an experiment is one. It is unknown while the list loads. `unlisted` is the open run,
 * where it has no line of its own.
 */
const {
  runs,
  total = undefined,
  folds = undefined,
  unlisted = undefined,
} = defineProps<{ runs: readonly Run[]; total?: number; folds?: RunPage['folds']; unlisted?: Run }>();
const workbench = useWorkbench();
const lines = computed(() => [
  ...(unlisted ? [{ run: unlisted, sweep: undefined }] : []),
  ...runs.map((run) => ({ run, sweep: folds?.[run.id] })),
]);
const finished = computed(() => runs.filter(({ id, status }) => status === 'done' && !folds?.[id]));

function outcome({ id, status, count, algorithm }: Run): string {
  if (status === 'running') return workbench.jobs.find(({ runId }) => runId === id)?.progress?.message ?? status;
  if (status !== 'done' || count === null) return status;
  const projects = workbench.algorithms.some(({ name, kind }) => name === algorithm && kind === 'projection');
  return plural(count, projects ? 'component' : 'cluster');
}
</script>

<template>
  <section class="recent-runs" aria-label="Recent runs">
    <div class="heading row">
      <h2 class="eyebrow spacer">Recent runs</h2>
      <button
        v-if="finished.length > 1"
        class="link small"
        @click="workbench.compare([finished[1].id, finished[0].id])"
      >
        Compare the last two
      </button>
    </div>
    <p v-if="total === 0" class="none small muted">Each run on this dataset will be listed here.</p>
    <ul v-else>
      <li v-for="{ run, sweep } in lines" :key="sweep ? -sweep.id : run.id">
        <button v-if="sweep" class="run row" @click="useExperiments().open(sweep.id)">
          <FlaskConical :size="14" role="img" aria-label="Experiment" />
          <span class="title truncate">{{ sweep.name }}</span>
          <span class="outcome truncate small muted">{{ plural(sweep.runCount, 'run') }}</span>
        </button>
        <button v-else class="run row" :aria-current="run.id === workbench.runId" @click="workbench.runId = run.id">
          <component :is="ICONS[run.status]" :class="[run.status, { spin: run.status === 'running' }]" :size="14" />
          <span class="title truncate">{{ run.name || workbench.algorithmTitle(run.algorithm) }}</span>
          <span class="small muted">#{{ run.id }}</span>
          <Star v-if="run.starred" class="star" :size="12" role="img" aria-label="Starred" />
          <span class="outcome truncate small muted">{{ outcome(run) }}</span>
        </button>
      </li>
      <li v-if="total && total > runs.length">
        <button class="run link small" @click="workbench.compare([])">All runs in the history</button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.recent-runs {
  display: flex;
  flex: none;
  flex-direction: column;
  /* Fixed, so that the Run button above it stays under the pointer as runs are added. */
  height: clamp(128px, 20%, 300px);
  border-top: 1px solid var(--border);
}
.heading {
  height: 32px;
  padding: 10px var(--space-4) var(--space-1);
}
.none {
  padding: var(--space-1) var(--space-4);
}
ul {
  padding: 0 var(--space-2) var(--space-2);
  overflow: auto;
  list-style: none;
}
.run {
  gap: 6px;
  width: 100%;
  height: 28px;
  padding: 0 var(--space-2);
  border-radius: var(--radius);
}
.run:hover {
  background: var(--surface-hover);
}
.run[aria-current='true'] {
  background: var(--primary-soft);
}
.title {
  font-weight: 500;
}
.outcome {
  flex: 1 0 76px;
  text-align: right;
}
svg {
  color: var(--text-muted);
}
.done {
  color: var(--success);
}
.failed {
  color: var(--danger);
}
.star {
  color: var(--warning);
  fill: currentcolor;
}
</style>
