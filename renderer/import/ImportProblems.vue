<!-- Why the file is refused: each problem with its place, and the repairs that would settle them. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { ReadFailure, Repair } from '../../app/api.ts';
import { formatCount, NO_VALUE, plural, UiCheckbox, UiNotice } from '../ui/index.ts';
import { REPAIR_CHOICES, withoutFlags } from './choices.ts';

const { failure } = defineProps<{ failure: ReadFailure }>();
const repairs = defineModel<readonly Repair[]>('repairs', { required: true });

const offers = computed(() =>
  REPAIR_CHOICES.filter(({ value }) => failure.problems.some((problem) => problem.repairs.includes(value))),
);
const unsettled = computed(() =>
  failure.problems.filter((problem) => !problem.repairs.some((repair) => repairs.value.includes(repair))),
);
const heading = computed(() => {
  const { problems, problemCount } = failure;
  const listed =
    problems.length < problemCount ? `, of which the first ${formatCount(problems.length)} are listed` : '';
  return `The file has ${plural(problemCount, 'problem')}${listed}.`;
});
const advice = computed(() => {
  if (offers.value.length === 0) return 'Correct the file, and open it again.';
  if (unsettled.value.length === 0) return 'The chosen repair settles what is listed. The file itself stays as it is.';
  if (repairs.value.length === 0) return 'Choose a repair, or change a setting or a type.';
  return `The chosen repair leaves ${formatCount(unsettled.value.length)}.`;
});

function toggle(repair: Repair, on: boolean): void {
  repairs.value = on ? [...repairs.value, repair] : repairs.value.filter((other) => other !== repair);
}
</script>

<template>
  <UiNotice v-if="failure.setting || failure.problemCount === 0" tone="danger">
    {{ withoutFlags(failure.message.split('\n')[0]) }}
  </UiNotice>
  <section v-if="failure.problemCount > 0" class="problems" aria-label="Problems">
    <UiNotice :tone="unsettled.length > 0 ? 'danger' : 'success'">
      <strong>{{ heading }}</strong> {{ advice }}
    </UiNotice>
    <div class="list" tabindex="0" role="group" aria-label="List of problems">
      <table class="table">
        <thead>
          <tr>
            <th class="numeric line">Line</th>
            <th class="column">Column</th>
            <th>Found</th>
            <th>Expected</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ line, column, value, expected }, index) in failure.problems" :key="index">
            <td class="numeric">{{ formatCount(line) }}</td>
            <td class="truncate" :title="column">{{ column ?? NO_VALUE }}</td>
            <td class="truncate" :title="value">{{ value || NO_VALUE }}</td>
            <td class="truncate" :title="expected">{{ expected }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <div v-if="offers.length > 0" class="repairs row" role="group" aria-label="Repairs">
      <strong>Repair</strong>
      <UiCheckbox
        v-for="{ value, label } in offers"
        :key="value"
        :label
        :model-value="repairs.includes(value)"
        @update:model-value="toggle(value, $event)"
      />
    </div>
  </section>
</template>

<style scoped>
.problems {
  flex: none;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

.problems > :first-child {
  border-radius: 0;
}

.list {
  max-height: 136px;
  overflow: auto;
}

.table {
  table-layout: fixed;
}

.line {
  width: 84px;
}

.column {
  width: 20%;
}

.repairs {
  flex-wrap: wrap;
  gap: var(--space-4);
  padding: var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
}
</style>
