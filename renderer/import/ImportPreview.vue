<!-- The first rows as they would be read, under each column's name and type, among the file's other lines. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Preview, RowPart } from '../../app/api.ts';
import { formatCount, plural, UiSelect } from '../ui/index.ts';
import { TYPES, type TypeChoice } from './choices.ts';
import ImportLinePart from './ImportLinePart.vue';

const SHOWN_COLUMNS = 40;

const { preview } = defineProps<{ preview: Preview }>();
const emit = defineEmits<{ retype: [column: string, type: TypeChoice]; part: [line: number, part: RowPart] }>();

const search = ref('');
const isWide = computed(() => preview.columns.length > SHOWN_COLUMNS);
const shown = computed(() => {
  const wanted = isWide.value ? search.value.trim().toLowerCase() : '';
  const indices = [...preview.columns.keys()].filter((index) =>
    preview.columns[index].name.toLowerCase().includes(wanted),
  );
  return indices.slice(0, SHOWN_COLUMNS).map((index) => ({ ...preview.columns[index], index }));
});
const caption = computed(() => {
  const columns = plural(preview.columns.length, 'column');
  return isWide.value ? `${formatCount(shown.value.length)} of ${columns}` : columns;
});

const hasParts = computed(() => preview.rowLines.length + preview.otherLines.length > 0);
const lines = computed(() => {
  const data = preview.rows.map((cells, row) => ({
    line: preview.rowLines.at(row) ?? row,
    part: 'data' as const,
    cells,
  }));
  return [...data, ...preview.otherLines].sort((first, second) => first.line - second.line);
});

function typeChoice(type: TypeChoice, identifier: boolean, describes: boolean): TypeChoice {
  return identifier ? 'identifier' : describes ? 'description' : type;
}
</script>

<template>
  <section class="preview stack" aria-label="Preview">
    <div class="row">
      <h3>First rows</h3>
      <span class="muted">{{ caption }}</span>
      <span class="spacer" />
      <input v-if="isWide" v-model="search" type="search" placeholder="Find a column" aria-label="Find a column" />
    </div>
    <div class="grid" tabindex="0" role="group" aria-label="First rows">
      <table class="table">
        <thead>
          <tr>
            <th v-if="hasParts" scope="col" class="corner">Line</th>
            <th v-for="{ name, type, identifier, describes } in shown" :key="name" scope="col">
              <div class="name truncate" :title="name">{{ name }}</div>
              <span v-if="type === 'relational'" class="fixed">Relational</span>
              <UiSelect
                v-else
                small
                :aria-label="`Type of ${name}`"
                :model-value="typeChoice(type, identifier, describes)"
                :options="TYPES"
                @update:model-value="emit('retype', name, $event)"
              />
            </th>
          </tr>
        </thead>
        <tbody v-if="shown.length > 0">
          <tr v-for="{ line, part, cells } in lines" :key="line" :class="part">
            <ImportLinePart v-if="hasParts" :line :part @choose="emit('part', line, $event)" />
            <td v-if="part === 'note'" class="truncate" :colspan="shown.length" :title="cells.join(' ')">
              {{ cells.join(' · ') }}
            </td>
            <template v-else>
              <td
                v-for="{ name, type, index } in shown"
                :key="name"
                :class="['truncate', { numeric: type === 'numeric', muted: cells[index] === null }]"
              >
                {{ cells[index] ?? 'missing' }}
              </td>
            </template>
          </tr>
        </tbody>
      </table>
      <p v-if="shown.length === 0" class="empty muted">No column has that in its name.</p>
      <p v-else-if="preview.rows.length === 0" class="empty muted">With these settings, the table has no rows.</p>
    </div>
  </section>
</template>

<style scoped>
.preview {
  flex: 1;
  gap: var(--space-2);
  min-height: 180px;
}

.grid {
  flex: 1;
  min-height: 0;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

.table {
  width: auto;
}

th {
  padding-block: var(--space-2);
  font-weight: 400;
}

th,
td {
  min-width: 124px;
  max-width: 240px;
  box-shadow: inset -1px 0 var(--border);
}

.table :is(th, td) {
  padding-inline: var(--space-3);
}

.name {
  margin-bottom: var(--space-1);
  color: var(--text);
  font-size: var(--text-md);
  font-weight: 600;
}

.fixed {
  line-height: var(--control-height-sm);
}

.table tbody th {
  position: static;
  padding-block: 0;
  padding-right: var(--space-1);
  background: none;
}

.corner {
  vertical-align: bottom;
}

tr:is(.names, .description, .summary, .note) {
  background: var(--surface-sunken);
}

.names td {
  font-weight: 600;
}

:is(.summary, .note) td {
  color: var(--text-muted);
}

td.muted {
  font-style: italic;
}

.empty {
  padding: var(--space-4);
}
</style>
