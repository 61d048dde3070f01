<!-- Adds a condition on the rows, and counts the rows for which it holds as it is typed. -->
<script setup lang="ts">
import { computed, ref, useId, watch } from 'vue';
import type { Dataset, TableColumns } from '../../app/api.ts';
import { conditionText, type Operator } from '../../app/bridge/notation.ts';
import { bridge } from '../bridge/index.ts';
import { roleOfEach } from '../data/roles.ts';
import {
  ColumnPicker,
  formatCount,
  formatNumber,
  plural,
  UiButton,
  UiDialog,
  UiSelect,
  useRequest,
  type Choice,
} from '../ui/index.ts';
import { withCondition } from './filter.ts';
import { usePreparation } from './preparation.ts';

const KINDS: Choice<'where' | 'exclude'>[] = [
  { value: 'exclude', label: 'Leave out the rows' },
  { value: 'where', label: 'Keep only the rows' },
];
const OPERATORS: Choice<Operator>[] = [
  { value: '=', label: 'is' },
  { value: '!=', label: 'is not' },
  { value: '>', label: 'is above' },
  { value: '>=', label: 'is at least' },
  { value: '<', label: 'is below' },
  { value: '<=', label: 'is at most' },
];

const { dataset, columns } = defineProps<{ dataset: Dataset; columns: TableColumns }>();
const datasetId = dataset.id;
const emit = defineEmits<{ close: [] }>();
const preparation = usePreparation();
const listId = useId();

const kind = ref<'where' | 'exclude'>('exclude');
const column = ref(Math.max(0, roleOfEach(dataset.roles, columns.types).indexOf('feature')));
const operator = ref<Operator>('>');
const value = ref('');
const type = computed(() => columns.types[column.value]);
const ordered = computed(() => type.value === 'numeric' || type.value === 'date');
watch(ordered, () => (operator.value = ordered.value ? '>' : '='), { immediate: true });

const { data: histogram } = useRequest(() =>
  type.value === 'nominal'
    ? bridge.call('tables.histogram', { datasetId, column: column.value, classColumn: null })
    : undefined,
);
const labels = computed(() => (histogram.value && 'labels' in histogram.value ? histogram.value.labels : []));

const { data: statistics } = useRequest(() =>
  type.value === 'numeric' ? bridge.call('tables.statistics', { datasetId, columns: [column.value] }) : undefined,
);
const example = computed(() => {
  if (type.value !== 'numeric') return type.value === 'date' ? '2024-12-31' : 'a label';
  const numbers = statistics.value?.[0].numbers;
  return numbers ? `${formatNumber(numbers.minimum)} to ${formatNumber(numbers.maximum)}` : 'a number';
});

/** A number may be typed as the window shows it, with commas between its thousands. */
const plain = computed(() => {
  const text = value.value.trim();
  if (type.value !== 'numeric') return text;
  return (/^[-−]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text) ? text.replaceAll(',', '') : text).replace('−', '-');
});
const condition = computed(() => conditionText(columns.names[column.value], operator.value, plain.value));
const { data: counted, error } = useRequest(() => {
  const text = condition.value;
  if (value.value.trim() === '') return undefined;
  return bridge.call('preparation.count', { datasetId, condition: text }).then((count) => ({ text, count }));
});
/** A condition that holds for no row, or leaves none, is of no use. */
const usable = computed(() => {
  const { text, count = 0 } = counted.value ?? {};
  return text === condition.value && count > 0 && (kind.value === 'where' || count < columns.rowCount);
});

function add() {
  if (!usable.value) return;
  const message = `New runs ${kind.value === 'where' ? 'keep only' : 'leave out'} the rows where ${condition.value}.`;
  preparation.setRows(withCondition(preparation.rows, kind.value, condition.value), message);
  emit('close');
}
</script>

<template>
  <UiDialog
    title="Leave rows out"
    description="The dataset does not change. You can also select rows in a plot or in the table."
    @close="emit('close')"
  >
    <UiSelect v-model="kind" class="kind" aria-label="What to do" :options="KINDS" />
    <div class="condition">
      <ColumnPicker v-model="column" label="where" :names="columns.names" />
      <UiSelect v-model="operator" aria-label="Comparison" :options="ordered ? OPERATORS : OPERATORS.slice(0, 2)" />
      <input
        v-model="value"
        type="text"
        aria-label="Value"
        :list="listId"
        :placeholder="example"
        @keydown.enter="add"
      />
      <datalist :id="listId"><option v-for="label in labels" :key="label" :value="label" /></datalist>
    </div>
    <p :class="['count small', error ? 'error' : 'muted']" role="status">
      <template v-if="error">{{ error }}</template>
      <template v-else-if="counted"
        >It holds for {{ formatCount(counted.count) }} of {{ plural(columns.rowCount, 'row') }}.</template
      >
      <template v-else>A condition never holds for a missing cell.</template>
    </p>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :disabled="!usable" @click="add">Add the condition</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.kind {
  align-self: start;
}
.condition {
  display: grid;
  grid-template-columns: minmax(0, 3fr) 120px minmax(0, 2fr);
  gap: var(--space-2);
}
.count {
  min-height: 36px;
}
.error {
  color: var(--danger);
}
</style>
