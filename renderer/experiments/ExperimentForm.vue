<script setup lang="ts">
import { FolderOpen, Play, Plus } from 'lucide-vue-next';
import { ref } from 'vue';
import type { Sweep } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { describeSize } from '../data/describe.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural, UiButton, UiCard, UiCheckbox, UiField, UiSelect, useRequest, type Choice } from '../ui/index.ts';
import ArmFields from './ArmFields.vue';
import { armFor, useExperiments, type Judging } from './draft.ts';

const JUDGING: Choice<Judging>[] = [
  { value: 'training', label: 'Training rows' },
  { value: 'split', label: 'The rest of a 66% split' },
  { value: 'folds', label: '10-fold cross-validation' },
];

const emit = defineEmits<{ started: [sweep: Sweep] }>();
const workbench = useWorkbench();
const experiments = useExperiments();
const { data: check } = useRequest(() => bridge.call('sweeps.check', { plan: experiments.plan }));
const starting = ref(false);

async function addFile() {
  const dataset = await workbench.pickDataset();
  if (dataset) experiments.chooseDataset(dataset.id, true);
}

function addAlgorithm() {
  const unused = workbench.algorithms.filter(({ name }) =>
    experiments.arms.every(({ algorithm }) => algorithm !== name),
  );
  experiments.arms.push(
    armFor(
      unused.find(({ options }) => options.clusters?.type === 'integer' && 'seed' in options) ??
        unused[0] ??
        workbench.algorithms[0],
    ),
  );
}

async function start() {
  starting.value = true;
  const sweep = await workbench.attempt(() => bridge.call('sweeps.start', { plan: experiments.plan }));
  starting.value = false;
  if (!sweep) return;
  experiments.name = '';
  emit('started', sweep);
}
</script>

<template>
  <form class="experiment-form" aria-label="New experiment" novalidate @submit.prevent="start">
    <div class="scroller">
      <div class="fields stack">
        <div>
          <h1>New experiment</h1>
          <p class="muted">Runs every combination of the values on every dataset, and shows how the results change.</p>
        </div>
        <UiCard title="Datasets" subtitle="Each with the column roles that it has under Data.">
          <template #actions><UiButton small :icon="FolderOpen" @click="addFile">Add a file…</UiButton></template>
          <ul v-if="workbench.datasets.length > 0" class="datasets">
            <li v-for="dataset in workbench.datasets" :key="dataset.id" class="row">
              <UiCheckbox
                class="spacer truncate"
                :label="dataset.name"
                :model-value="experiments.datasetIds.includes(dataset.id)"
                @update:model-value="experiments.chooseDataset(dataset.id, $event)"
              />
              <span class="small muted numeric">{{ describeSize(dataset) }}</span>
            </li>
          </ul>
          <p v-else class="muted">
            There are none yet. Add a file, or
            <button type="button" class="link" @click="workbench.show('library')">open a sample</button>.
          </p>
        </UiCard>
        <ArmFields v-for="(arm, index) in experiments.arms" :key="index" :index />
        <div><UiButton :icon="Plus" @click="addAlgorithm">Add an algorithm</UiButton></div>
        <div class="details">
          <UiField v-slot="{ control }" label="Judge on">
            <UiSelect v-model="experiments.judging" v-bind="control" :options="JUDGING" />
          </UiField>
          <UiField v-slot="{ control }" label="Name">
            <input
              v-model="experiments.name"
              v-bind="control"
              maxlength="200"
              placeholder="Optional"
              autocomplete="off"
            />
          </UiField>
        </div>
      </div>
    </div>
    <div class="submit row">
      <UiButton variant="primary" type="submit" :icon="Play" :busy="starting" :disabled="Boolean(check?.problem)"
        >Start</UiButton
      >
      <p role="status" :class="check?.problem ? 'problem' : 'muted'">
        {{ check && (check.problem ?? plural(check.runCount, 'run')) }}
      </p>
    </div>
  </form>
</template>

<style scoped>
.experiment-form {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.scroller {
  position: relative;
  flex: 1;
  padding: var(--space-4);
  overflow: auto;
}
.fields {
  max-width: 760px;
}
.datasets {
  max-height: 150px;
  padding: 0;
  overflow: auto;
  list-style: none;
}
.datasets li {
  height: 26px;
  padding: 0 var(--space-1);
}
.details {
  display: grid;
  grid-template-columns: 236px minmax(0, 1fr);
  gap: var(--space-2);
}
.submit {
  gap: var(--space-3);
  padding: 10px var(--space-4);
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.problem {
  color: var(--danger);
  white-space: pre-line;
}
</style>
