<!-- The rows that a fit is judged on, and the class that it is judged against. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Dataset, EvaluationMode } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { roleOfEach, rolesFor, withRole } from '../data/roles.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { ColumnPicker, plural, UiField, UiSelect, useRequest } from '../ui/index.ts';
import DatasetChoice from './DatasetChoice.vue';
import { useRunForm } from './form.ts';

const HELP: Record<EvaluationMode['mode'], string> = {
  training: 'Fits all the rows, and judges the fit on them.',
  test: 'Fits this dataset, and applies the model to another.',
  split: 'Fits a random share of the rows, and judges on the rest.',
  'cross-validation': 'Measures the log-likelihood of rows that each fit has not seen.',
};
const FIGURES = { percent: 'Share to fit on, in %', folds: 'Folds', seed: 'Shuffling seed' };

const { dataset } = defineProps<{ dataset: Dataset }>();
const workbench = useWorkbench();
const form = useRunForm();

const modes = computed(() => [
  { value: 'training' as const, label: 'Training rows' },
  { value: 'test' as const, label: 'Test file' },
  { value: 'split' as const, label: 'Percentage split' },
  { value: 'cross-validation' as const, label: 'Cross-validation', disabled: !form.algorithm.density },
]);

const figures = computed((): (keyof typeof FIGURES)[] => {
  if (form.evaluation.mode === 'split') return ['percent', 'seed'];
  return form.evaluation.mode === 'cross-validation' ? ['folds', 'seed'] : [];
});

const testDataset = computed({
  get: () => workbench.datasets.find(({ id }) => id === form.evaluation.testDatasetId) ?? null,
  set: (chosen) => (form.evaluation.testDatasetId = chosen?.id ?? null),
});

const datasetId = dataset.id;
const { data: columns } = useRequest(() => bridge.call('tables.columns', { datasetId }));
const types = computed(() => columns.value?.types ?? []);
const featureCount = computed(() => roleOfEach(dataset.roles, types.value).filter((role) => role === 'feature').length);

/** The picker's first entry is "None". */
const classChoices = computed(() => [
  null,
  ...types.value.flatMap((type, column) => (rolesFor(type).includes('class') ? [column] : [])),
]);
const classNames = computed(() =>
  classChoices.value.map((column) => (column === null ? 'None' : (columns.value?.names[column] ?? ''))),
);

function chooseClass(choice: number) {
  const column = classChoices.value[choice];
  const roles = column === null ? { ...dataset.roles, classColumn: null } : withRole(dataset.roles, [column], 'class');
  return workbench.setRoles(dataset, roles);
}
</script>

<template>
  <UiField v-slot="{ control }" label="Judge on" :help="HELP[form.evaluation.mode]" inline>
    <UiSelect v-model="form.evaluation.mode" v-bind="control" class="choice" small :options="modes" />
  </UiField>
  <UiField
    v-if="form.evaluation.mode === 'test'"
    v-slot="{ control }"
    label="Test file"
    help="Its columns are matched by name."
    :error="form.problems.testDatasetId"
  >
    <DatasetChoice v-model="testDataset" v-bind="control" label="Test file" />
  </UiField>
  <UiField
    v-for="name in figures"
    :key="name"
    v-slot="{ control }"
    :label="FIGURES[name]"
    :error="form.problems[name]"
    inline
  >
    <input v-model="form.evaluation[name]" v-bind="control" class="numeric" inputmode="decimal" autocomplete="off" />
  </UiField>
  <div v-if="columns" class="class">
    <ColumnPicker
      label="Class"
      small
      :names="classNames"
      :model-value="Math.max(0, classChoices.indexOf(dataset.roles.classColumn))"
      @update:model-value="chooseClass"
    />
    <p class="small muted">
      The class is kept out of the fit, and judges it. The fit uses
      <button type="button" class="link" @click="workbench.show('data')">{{ plural(featureCount, 'feature') }}</button>.
    </p>
  </div>
</template>

<style scoped>
.choice {
  width: 150px;
}
input {
  width: 76px;
  min-height: var(--control-height-sm);
  padding-block: 0;
}
.class {
  display: grid;
  gap: 2px;
  --picker-width: 150px;
}
.class :deep(.caption) {
  flex: 1000;
  color: var(--text);
  font-size: var(--text-md);
  font-weight: 500;
}
.class :deep(.trigger) {
  flex: none;
}
</style>
