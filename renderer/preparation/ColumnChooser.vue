<!-- Chooses some of any number of columns. Its value lists indices into `names`. A click with Shift takes a stretch. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount, plural, UiButton } from '../ui/index.ts';
import { matchingIndices } from '../ui/search.ts';

const MOST_SHOWN = 200;

const chosen = defineModel<readonly number[]>({ required: true });
const { names, offered } = defineProps<{ names: readonly string[]; offered: readonly number[] }>();

const search = ref('');
const ticked = computed(() => new Set(chosen.value));
const listed = computed(() => {
  const matching = new Set(matchingIndices(names, search.value));
  return offered.filter((column) => matching.has(column));
});
let last = -1;

function set(columns: readonly number[], on: boolean) {
  const changed = new Set(columns);
  chosen.value = offered.filter((column) => (changed.has(column) ? on : ticked.value.has(column)));
}

function toggle(column: number, { shiftKey }: MouseEvent) {
  const [from, to] = [shiftKey && listed.value.includes(last) ? last : column, column].sort((a, b) => a - b);
  last = column;
  set(
    listed.value.filter((other) => other >= from && other <= to),
    !ticked.value.has(column),
  );
}
</script>

<template>
  <div class="column-chooser">
    <div class="row">
      <input
        v-model="search"
        class="spacer"
        type="search"
        placeholder="Search the columns"
        aria-label="Search the columns"
      />
      <UiButton small @click="set(listed, true)">{{ search ? 'Tick these' : 'All' }}</UiButton>
      <UiButton small @click="set(listed, false)">{{ search ? 'Untick these' : 'None' }}</UiButton>
    </div>
    <div class="choices" role="group" aria-label="Columns">
      <label v-for="column in listed.slice(0, MOST_SHOWN)" :key="column" class="row" :title="names[column]">
        <input type="checkbox" :checked="ticked.has(column)" @click="toggle(column, $event)" />
        <span class="truncate">{{ names[column] }}</span>
      </label>
      <p v-if="listed.length === 0" class="muted">Nothing matches. Try fewer letters.</p>
    </div>
    <p class="small muted" role="status">
      {{ formatCount(chosen.length) }} of {{ plural(offered.length, 'column') }} ticked.
      <template v-if="listed.length > MOST_SHOWN">Search for those beyond the first {{ MOST_SHOWN }}.</template>
    </p>
  </div>
</template>

<style scoped>
.column-chooser {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-2);
}
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(160px, 1fr));
  align-content: start;
  height: var(--chooser-height, 280px);
  padding: var(--space-1);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.choices > p {
  grid-column: 1 / -1;
  padding: var(--space-2);
}
label {
  height: 26px;
  padding: 0 var(--space-2);
  border-radius: var(--radius-sm);
  cursor: pointer;
  user-select: none;
}
label:hover {
  background: var(--surface-hover);
}
label > input {
  flex: none;
}
</style>
