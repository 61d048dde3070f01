<!-- One algorithm of an experiment, and the values of its options. -->
<script setup lang="ts">
import { Plus, Trash2, X } from 'lucide-vue-next';
import { computed } from 'vue';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton, UiCard, UiSelect } from '../ui/index.ts';
import ArmRecipe from './ArmRecipe.vue';
import { armFor, suggestedValues, useExperiments, variableOptions } from './draft.ts';

const { index } = defineProps<{ index: number }>();
const workbench = useWorkbench();
const experiments = useExperiments();

const arm = computed(() => experiments.arms[index]);
const algorithm = computed({
  get: () => workbench.algorithms.find(({ name }) => name === arm.value.algorithm) ?? workbench.algorithms[0],
  set: (chosen) => (experiments.arms[index] = armFor(chosen)),
});
const algorithms = computed(() => workbench.algorithms.map((value) => ({ value, label: value.title })));

const isListed = (name: string) => arm.value.lines.some((line) => line.name === name);
const unlisted = computed(() => variableOptions(algorithm.value).find(([name]) => !isListed(name))?.[0]);

function choices(current: string) {
  return variableOptions(algorithm.value).map(([value, { label }]) => ({
    value,
    label,
    disabled: value !== current && isListed(value),
  }));
}

function setLine(position: number, name: string) {
  arm.value.lines[position] = { name, values: suggestedValues(name, algorithm.value.options[name]) };
}
</script>

<template>
  <UiCard :title="algorithm.title" :subtitle="algorithm.purpose">
    <template #actions>
      <UiSelect v-model="algorithm" label="Algorithm" small :options="algorithms" />
      <UiButton
        v-if="experiments.arms.length > 1"
        variant="ghost"
        small
        :icon="Trash2"
        :label="`Remove ${algorithm.title}`"
        @click="experiments.arms.splice(index, 1)"
      />
    </template>
    <div class="lines">
      <template v-for="(line, position) in arm.lines" :key="position">
        <UiSelect
          :model-value="line.name"
          :aria-label="`Option ${position + 1}`"
          :options="choices(line.name)"
          @update:model-value="setLine(position, $event)"
        />
        <input
          v-model="line.values"
          :aria-label="`Values of ${algorithm.options[line.name].label}`"
          :title="algorithm.options[line.name].help"
          spellcheck="false"
          autocomplete="off"
        />
        <UiButton
          variant="ghost"
          :icon="X"
          :label="`Leave ${algorithm.options[line.name].label} at its default`"
          @click="arm.lines.splice(position, 1)"
        />
      </template>
      <div>
        <UiButton v-if="unlisted" variant="ghost" small :icon="Plus" @click="setLine(arm.lines.length, unlisted)"
          >Add an option</UiButton
        >
      </div>
      <p v-if="arm.lines.length > 0" class="small muted">
        One value, a list (2, 3, 5) or a range (2..10, or 0..1:0.25 with a step).
      </p>
      <p v-else class="small muted">Every option is at its default.</p>
    </div>
    <ArmRecipe :index />
  </UiCard>
</template>

<style scoped>
.lines {
  display: grid;
  grid-template-columns: 220px minmax(0, 1fr) var(--control-height);
  gap: var(--space-2);
  align-items: center;
}
</style>
