<!-- What narrows the rows of the next run. Each entry can be taken back. -->
<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { useWorkbench } from '../shell/workbench.ts';
import { filterEntries } from './filter.ts';
import { usePreparation } from './preparation.ts';

const workbench = useWorkbench();
const preparation = usePreparation();
const entries = computed(() => filterEntries(preparation.rows));
</script>

<template>
  <ul v-if="entries.length > 0" class="filter-list small" aria-label="Row filter">
    <li v-for="{ text, runId, without } in entries" :key="text" class="row">
      <button v-if="runId" type="button" class="link truncate" :title="text" @click="workbench.openRun(runId)">
        {{ text }}
      </button>
      <span v-else class="truncate" :title="text">{{ text }}</span>
      <button
        type="button"
        class="remove"
        :aria-label="`Remove: ${text}`"
        @click="preparation.setRows(without, `Removed: ${text}.`)"
      >
        <X :size="12" aria-hidden="true" />
      </button>
    </li>
  </ul>
</template>

<style scoped>
.filter-list {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
  padding: 0;
  list-style: none;
}
li {
  gap: 0;
  max-width: 100%;
  padding-left: var(--space-2);
  border-radius: var(--radius);
  background: var(--primary-soft);
}
.remove {
  display: grid;
  flex: none;
  place-items: center;
  width: 24px;
  height: 24px;
  border-radius: inherit;
  color: var(--text-muted);
}
.remove:hover {
  color: var(--text);
}
</style>
