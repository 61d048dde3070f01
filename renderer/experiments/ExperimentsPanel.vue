<!-- The list of experiments, beside one of them or the form for the next. -->
<script setup lang="ts">
import { Plus } from 'lucide-vue-next';
import { computed, onUnmounted, ref, watch } from 'vue';
import type { Sweep } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiBadge, UiButton, UiRequest, useRequest } from '../ui/index.ts';
import { STATES, tally } from './describe.ts';
import { useExperiments } from './draft.ts';
import ExperimentForm from './ExperimentForm.vue';
import ExperimentView from './ExperimentView.vue';

/** Runs can finish faster than a dozen charts can be drawn. */
const REFRESH_MILLISECONDS = 400;

const workbench = useWorkbench();
const experiments = useExperiments();

const revision = ref(0);
let timer: number | undefined;
function refresh() {
  timer = undefined;
  revision.value++;
}
watch(
  () => workbench.runsRevision,
  () => (timer ??= window.setTimeout(refresh, REFRESH_MILLISECONDS)),
);
onUnmounted(() => clearTimeout(timer));

/** The list and its shown experiment come together, so that one that has just been deleted is never asked for. */
async function load() {
  const { shown } = experiments;
  const sweeps = await bridge.call('sweeps.list', {});
  const sweep = shown === 'new' ? undefined : (sweeps.find(({ id }) => id === shown) ?? sweeps.at(0));
  return { sweeps, detail: sweep && (await bridge.call('sweeps.get', { id: sweep.id })) };
}
const request = useRequest(load, () => revision.value);
const detail = computed(() => request.data.value?.detail);

function show({ id }: Sweep) {
  experiments.shown = id;
}
</script>

<template>
  <UiRequest v-slot="{ data: { sweeps } }" :request what="the experiments">
    <div class="experiments">
      <section class="sidebar stack" aria-label="Experiments">
        <UiButton :icon="Plus" @click="experiments.shown = 'new'">New experiment</UiButton>
        <ul v-if="sweeps.length > 0">
          <li v-for="sweep in sweeps" :key="sweep.id">
            <button class="entry" :aria-current="sweep.id === detail?.id" :title="sweep.name" @click="show(sweep)">
              <strong class="truncate">{{ sweep.name }}</strong>
              <span class="row small muted">
                <span class="spacer truncate">{{ tally(sweep) }}</span>
                <UiBadge v-if="sweep.state !== 'finished'" :tone="STATES[sweep.state].tone">{{
                  STATES[sweep.state].label
                }}</UiBadge>
              </span>
            </button>
          </li>
        </ul>
        <p v-else class="small muted">
          Experiments that you start, here or on the command line, are kept in this list.
        </p>
      </section>
      <div class="content">
        <ExperimentView v-if="detail" :key="detail.id" :sweep="detail" />
        <ExperimentForm v-else @started="show" />
      </div>
    </div>
  </UiRequest>
</template>

<style scoped>
.experiments {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(230px, 18%, 300px) minmax(0, 1fr);
  height: 100%;
}
.sidebar {
  padding: var(--space-4) var(--space-3);
  overflow: auto;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.sidebar > * {
  flex: none;
}
ul {
  padding: 0;
  list-style: none;
}
.entry {
  display: grid;
  gap: 2px;
  width: 100%;
  padding: var(--space-2);
  border-radius: var(--radius);
}
.entry:hover {
  background: var(--surface-hover);
}
.entry[aria-current='true'] {
  background: var(--primary-soft);
}
.entry strong {
  font-weight: 500;
}
.content {
  position: relative;
  overflow: auto;
}
</style>
