<!-- A recipe's steps, each of which can be changed, moved, switched off or removed. -->
<script setup lang="ts">
import { ArrowDown, ArrowUp, Plus, X } from 'lucide-vue-next';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { ColumnRoles, TableColumns } from '../../app/api.ts';
import { listOfColumns } from '../../app/bridge/notation.ts';
import { roleOfEach } from '../data/roles.ts';
import { UiButton, UiMenu, type MenuItem } from '../ui/index.ts';
import { stepText, useSteps, type StepDraft } from './recipe.ts';
import StepEditor from './StepEditor.vue';

const FIRST_COUNTS: Readonly<Partial<Record<string, string>>> = { top: '500', components: '10' };

const model = defineModel<readonly StepDraft[]>({ required: true });
const { columns, roles } = defineProps<{ columns: TableColumns; roles: ColumnRoles }>();
const steps = useSteps();

const parts = computed(() => roleOfEach(roles, columns.types));
const fitted = computed(() =>
  [...parts.value.keys()].filter((column) => parts.value[column] === 'feature' && columns.types[column] !== 'nominal'),
);

/** A batch is most likely a column of labels that is not fitted. */
function firstValue(name: string): string {
  if (steps.partsOf(name).declaration?.takes !== 'column') return FIRST_COUNTS[name] ?? '';
  const labelled = [...columns.types.keys()].filter((column) => columns.types[column] === 'nominal');
  const likely = labelled.findLast((column) => parts.value[column] === 'ignored') ?? labelled.at(0) ?? 0;
  return listOfColumns(columns.names, [likely]);
}

const list = useTemplateRef('list');

/** The focus goes with the step, so that the same key moves it further. */
async function move(index: number, by: 1 | -1) {
  model.value = model.value.toSpliced(index, 1).toSpliced(index + by, 0, model.value[index]);
  await nextTick();
  const arrows = [...(list.value?.children[index + by].querySelectorAll<HTMLButtonElement>('.moves button') ?? [])];
  const [same, opposite] = by < 0 ? arrows : [arrows[1], arrows[0]];
  (same.disabled ? opposite : same).focus();
}

const additions = computed(() =>
  steps.declarations.map(({ name, label }, index, all): MenuItem => ({
    label,
    hint: name,
    separated: name.split(/[=-]/)[0] !== all[index - 1]?.name.split(/[=-]/)[0],
    action: () => (model.value = steps.withStep(model.value, stepText({ name, value: firstValue(name) }))),
  })),
);
</script>

<template>
  <div class="recipe-editor">
    <ol v-if="model.length > 0" ref="list" aria-label="Steps">
      <StepEditor
        v-for="(step, index) in model"
        :key="index"
        :model-value="step"
        :columns
        :fitted
        :first-value
        @update:model-value="model = model.with(index, $event)"
      >
        <UiButton
          variant="ghost"
          small
          :icon="ArrowUp"
          label="Move up"
          :disabled="index === 0"
          @click="move(index, -1)"
        />
        <UiButton
          variant="ghost"
          small
          :icon="ArrowDown"
          label="Move down"
          :disabled="index === model.length - 1"
          @click="move(index, 1)"
        />
        <UiButton variant="ghost" small :icon="X" label="Remove the step" @click="model = model.toSpliced(index, 1)" />
      </StepEditor>
    </ol>
    <p v-else class="muted">No steps: the algorithm gets the table as it is.</p>
    <div class="row">
      <UiMenu :items="additions" align="start"><UiButton small :icon="Plus">Add a step</UiButton></UiMenu>
      <slot />
    </div>
  </div>
</template>

<style scoped>
.recipe-editor,
ol {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: var(--space-2);
}
ol {
  margin: 0;
  padding: 0;
  list-style: none;
}
</style>
