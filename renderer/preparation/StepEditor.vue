<!-- One step of a recipe: its kind, its value and its columns. The slot holds the buttons that move or remove it. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { TableColumns } from '../../app/api.ts';
import { columnsOfList, listOfColumns } from '../../app/bridge/notation.ts';
import { ColumnPicker, plural, UiSelect } from '../ui/index.ts';
import ColumnChooser from './ColumnChooser.vue';
import { stepText, useSteps, type StepDraft, type StepParts } from './recipe.ts';

const step = defineModel<StepDraft>({ required: true });
const { columns, fitted, firstValue } = defineProps<{
  columns: TableColumns;
  /** The columns that a step can work on. */
  fitted: readonly number[];
  /** The value with which a step of this name starts. */
  firstValue: (name: string) => string;
}>();
const steps = useSteps();

const parts = computed(() => steps.partsOf(step.value.text));
const kinds = computed(() => steps.declarations.map(({ name, label }) => ({ value: name, label })));
const choosing = ref(false);
/** A step needs a column, so it keeps those that it had until the user ticks another. */
const emptied = ref(false);

/** The reason was that for the step as it was suggested. */
function change(changes: Partial<StepParts>) {
  step.value = { text: stepText({ ...parts.value, ...changes }), on: step.value.on };
}

/** A step that takes a column keeps it, where the new kind takes one too. */
function setKind(name: string) {
  const keeps = [parts.value, steps.partsOf(name)].every(({ declaration }) => declaration?.takes === 'column');
  change({ name, value: keeps ? parts.value.value : firstValue(name) });
}

const limited = computed({
  get() {
    const { list } = parts.value;
    return emptied.value ? [] : list === undefined ? fitted : columnsOfList(columns.names, list);
  },
  set(chosen) {
    emptied.value = chosen.length === 0;
    if (!emptied.value)
      change({ list: chosen.length === fitted.length ? undefined : listOfColumns(columns.names, chosen) });
  },
});

function toggleChooser() {
  choosing.value = !choosing.value;
  emptied.value = false;
}

const setCount = ({ target }: Event) => change({ value: (target as HTMLInputElement).value.trim() || '0' });
</script>

<template>
  <li :class="['step-editor', { off: !step.on }]" :aria-label="steps.titleOf(step.text)">
    <input type="checkbox" aria-label="Take this step" :checked="step.on" @change="step = { ...step, on: !step.on }" />
    <UiSelect small aria-label="Step" :options="kinds" :model-value="parts.name" @update:model-value="setKind" />
    <div class="moves"><slot /></div>
    <div class="details">
      <label v-if="parts.declaration?.takes === 'count'" class="row small">
        <span class="muted">How many</span>
        <input class="count" type="text" inputmode="numeric" :value="parts.value" @change="setCount" />
      </label>
      <ColumnPicker
        v-if="parts.declaration?.takes === 'column'"
        small
        label="Column"
        :names="columns.names"
        :model-value="columnsOfList(columns.names, parts.value)[0] ?? -1"
        @update:model-value="change({ value: listOfColumns(columns.names, [$event]) })"
      />
      <p class="small muted">
        {{ step.reason ?? parts.declaration?.help }}
        <button type="button" class="link" :aria-expanded="choosing" @click="toggleChooser">
          On {{ parts.list === undefined ? 'all numeric columns' : plural(limited.length, 'column') }}
        </button>
      </p>
      <ColumnChooser v-if="choosing" v-model="limited" :names="columns.names" :offered="fitted" />
    </div>
  </li>
</template>

<style scoped>
.step-editor {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  align-items: center;
  gap: 6px var(--space-2);
  padding: var(--space-2) var(--space-1) var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  --chooser-height: 140px;
}
.off {
  border-style: dashed;
  background: var(--surface-sunken);
}
.moves {
  display: flex;
}
.details {
  display: grid;
  grid-column: 2 / -1;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding-right: var(--space-2);
}
.count {
  width: 80px;
  height: var(--control-height-sm);
}
.column-picker {
  max-width: 260px;
}
</style>
