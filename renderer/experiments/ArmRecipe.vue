<!-- The recipe of one algorithm of an experiment, any step of which can vary. -->
<script setup lang="ts">
import { Plus, X } from 'lucide-vue-next';
import { computed } from 'vue';
import { UiButton, UiCheckbox, UiMenu, type MenuItem } from '../ui/index.ts';
import { useExperiments } from './draft.ts';

/** The usual questions, as lines to start from. */
const STARTS = [
  { label: 'With and without the suggested recipe', line: 'auto | none' },
  { label: 'Normalising the rows', line: 'normalise=median-ratio | total | none' },
  { label: 'Taking logarithms', line: 'log-plus-one | none' },
  { label: 'Filling missing cells', line: 'impute=mean | median | nearest' },
  { label: 'The number of columns kept', line: 'top=250 | 500 | 2000' },
  { label: 'The scale of the columns', line: 'scale=standard | range | robust | scale=none' },
  { label: 'The number of components', line: 'components=10 | 20 | 50' },
  { label: 'Another step', line: '' },
];

const { index } = defineProps<{ index: number }>();
const experiments = useExperiments();
const arm = computed(() => experiments.arms[index]);
const starts = STARTS.map(({ label, line }): MenuItem => ({ label, action: () => arm.value.steps.push(line) }));
</script>

<template>
  <div class="lines">
    <template v-for="(_, position) in arm.steps" :key="position">
      <span class="muted">Step {{ position + 1 }} of the recipe</span>
      <input
        v-model="arm.steps[position]"
        :aria-label="`Step ${position + 1}`"
        placeholder="adjust=batch | none"
        spellcheck="false"
        autocomplete="off"
      />
      <UiButton
        variant="ghost"
        :icon="X"
        :label="`Remove step ${position + 1}`"
        @click="arm.steps.splice(position, 1)"
      />
    </template>
    <div>
      <UiMenu :items="starts"><UiButton variant="ghost" small :icon="Plus">Vary the preparation</UiButton></UiMenu>
    </div>
    <p v-if="arm.steps.length > 0" class="small muted">
      One step, or several to try with | between them. “none” leaves it out.
    </p>
    <UiCheckbox
      v-if="arm.steps.length > 1"
      v-model="arm.leaveOut"
      class="last"
      label="Also try without each step in turn"
    />
  </div>
</template>

<style scoped>
.lines {
  margin-top: var(--space-2);
}
.last {
  grid-column: 2;
}
</style>
