<!-- Which known columns the components follow, and a button that takes the effect of one out. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { ProjectionResult, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { useRerun } from '../../preparation/rerun.ts';
import { UiButton, UiNotice, UiTable, useRequest } from '../../ui/index.ts';
import { knownColumnTable } from './known-columns.ts';

const LONGEST_ON_BUTTON = 16;

const { run, result } = defineProps<{ run: RunDetail; result: ProjectionResult }>();
const { remedy } = useRerun();
const runId = run.id;
const { data: known, error } = useRequest(() => bridge.call('explanations.knownColumns', { runId }));
const table = computed(() => known.value?.columns.length && knownColumnTable(known.value));
const followed = (row: number) => known.value?.followed.find(({ column }) => column === known.value?.columns[row].name);

function adjust(row: number) {
  const prepare = followed(row)?.adjusted;
  if (prepare) void remedy(run, { options: {}, prepare });
}
</script>

<template>
  <UiNotice v-if="error" tone="warning"
    >The components could not be compared with the other columns. {{ error }}</UiNotice
  >
  <p v-if="known?.sentence && !result.sentences.includes(known.sentence)">{{ known.sentence }}</p>
  <UiTable v-if="table" v-bind="table">
    <template #cell="{ row, column, value, text }">
      <span v-if="column === 0" class="name row">
        <span class="truncate spacer" :title="text">{{ text }}</span>
        <UiButton
          v-if="followed(row)?.adjusted"
          small
          :aria-description="`Runs again with the effect of ${text} taken out`"
          @click="adjust(row)"
        >
          Adjust for {{ text.length > LONGEST_ON_BUTTON ? 'it' : text }}
        </UiButton>
      </span>
      <span
        v-else
        :class="['share', { followed: known?.columns[row].follows[column - 1] }]"
        :style="{ '--share': `${45 * Number(value)}%` }"
        >{{ text }}</span
      >
    </template>
  </UiTable>
</template>

<style scoped>
.name {
  max-width: 340px;
  gap: var(--space-3);
}
.name > .spacer {
  flex: 0 1 auto;
  min-width: 70px;
}
.share {
  display: inline-block;
  min-width: 48px;
  padding: 2px var(--space-1);
  border-radius: var(--radius-sm);
  background: color-mix(in srgb, var(--focus) var(--share), transparent);
}
.followed {
  font-weight: 600;
}
</style>
