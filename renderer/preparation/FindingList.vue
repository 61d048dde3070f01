<!-- Wild values, missing cells and long tails, each with what can be done about its rows. -->
<script setup lang="ts">
import { CircleDashed, ChartColumnDecreasing, TriangleAlert } from 'lucide-vue-next';
import type { Finding } from '../../app/api.ts';

const ICONS = { wild: TriangleAlert, missing: CircleDashed, skew: ChartColumnDecreasing };

/** A button appears where its handler is given. */
const { onShow = undefined, onLeaveOut = undefined } = defineProps<{
  findings: readonly Finding[];
  onShow?: (rows: Int32Array) => unknown;
  onLeaveOut?: (rows: Int32Array) => unknown;
}>();
</script>

<template>
  <ul v-if="findings.length > 0" class="finding-list small" aria-label="Worth knowing">
    <li v-for="{ kind, message, rows } in findings" :key="message">
      <component :is="ICONS[kind]" :class="kind" :size="14" aria-hidden="true" />
      <p>
        {{ message }}
        <span v-if="rows" class="actions">
          <button v-if="onLeaveOut" type="button" class="link" @click="onLeaveOut(rows)">
            Leave {{ rows.length === 1 ? 'it' : 'them' }} out
          </button>
          <button v-if="onShow" type="button" class="link" @click="onShow(rows)">Show</button>
        </span>
      </p>
    </li>
  </ul>
</template>

<style scoped>
.finding-list {
  display: grid;
  gap: var(--space-1);
  padding: 0;
  list-style: none;
}
li {
  display: flex;
  gap: 6px;
  overflow-wrap: anywhere;
}
svg {
  flex: none;
  margin-top: 2px;
  color: var(--text-muted);
}
.wild {
  color: var(--warning);
}
.actions {
  display: inline-flex;
  gap: var(--space-3);
  margin-left: var(--space-1);
}
</style>
