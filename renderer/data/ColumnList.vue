<!-- Draws only the lines in sight. Its value is the selected column. -->
<script setup lang="ts">
import { computed, shallowRef, useId, watch } from 'vue';
import type { ColumnStatistics, TableColumns, TypeChange } from '../../app/api.ts';
import { formatCount, UiSelect } from '../ui/index.ts';
import { useAxis } from './axis.ts';
import { COLUMN_TYPES } from './columns.ts';
import { placeAfterKey } from './grid-keys.ts';
import { ROLE_LABELS, rolesFor, type Role } from './roles.ts';
import { describeValues } from './statistics.ts';
import VirtualScroller from './VirtualScroller.vue';

const LINE_HEIGHT = 34;
const TYPES = (['numeric', 'nominal', 'date', 'string'] as const).map((value) => ({
  value,
  label: COLUMN_TYPES[value].label,
}));

const selected = defineModel<number>({ required: true });
const {
  columns,
  listed,
  roles,
  statistics,
  wanted = undefined,
} = defineProps<{
  columns: TableColumns;
  listed: readonly number[];
  roles: readonly Role[];
  statistics: ReadonlyMap<number, ColumnStatistics>;
  /** A type that a column is about to take. */
  wanted?: TypeChange;
}>();
const emit = defineEmits<{
  sight: [columns: number[]];
  assign: [column: number, role: Role];
  retype: [column: number, type: TypeChange['type']];
}>();

const id = useId();
const size = shallowRef({ width: 0, height: 0 });
const down = useAxis({
  count: () => listed.length,
  itemSize: LINE_HEIGHT,
  viewport: () => size.value.height - LINE_HEIGHT,
});
const inSight = computed(() => down.visible.value.map((position) => listed[position]));
watch(inSight, (now) => emit('sight', now));
watch([() => listed, () => size.value.height > 0], () => down.reveal(listed.indexOf(selected.value)));

const lines = computed(() =>
  inSight.value.map((column) => {
    const type = columns.types[column];
    const choices = rolesFor(type).map((value) => ({ value, label: ROLE_LABELS[value] }));
    return { column, type, choices, name: columns.names[column], found: statistics.get(column) };
  }),
);

function onKey(event: KeyboardEvent) {
  const from = { row: listed.indexOf(selected.value), column: 0 };
  const next = placeAfterKey(event, from, {
    first: { row: 0, column: 0 },
    last: { row: listed.length - 1, column: 0 },
    pageRows: inSight.value.length - 1,
  });
  if (!next) return;
  event.preventDefault();
  down.reveal(next.row);
  selected.value = listed[next.row];
}
</script>

<template>
  <VirtualScroller v-model:size="size" :down>
    <div
      class="grid"
      role="grid"
      tabindex="0"
      aria-label="Columns"
      :aria-rowcount="listed.length + 1"
      :aria-activedescendant="inSight.includes(selected) ? id : undefined"
      :style="{ '--line': `${LINE_HEIGHT}px`, '--number': `${8 + 7 * formatCount(columns.names.length).length}px` }"
      @keydown.self="onKey"
    >
      <div class="line headings small muted" role="row" aria-rowindex="1">
        <div role="columnheader" class="numeric">#</div>
        <div role="columnheader">Name</div>
        <div role="columnheader">Type</div>
        <div role="columnheader" class="role-heading">Role</div>
        <div role="columnheader" class="numeric">Missing</div>
        <div role="columnheader" class="numeric">Distinct</div>
        <div role="columnheader" class="values">Values</div>
      </div>
      <div role="rowgroup" :style="{ transform: `translateY(${-down.overhang.value}px)` }">
        <div
          v-for="({ column, type, choices, name, found }, index) in lines"
          :id="column === selected ? id : undefined"
          :key="column"
          :class="['line', roles[column]]"
          role="row"
          :aria-rowindex="down.first.value + index + 2"
          :aria-selected="column === selected"
          @click="selected = column"
        >
          <div role="gridcell" class="numeric small muted">{{ formatCount(column + 1) }}</div>
          <div role="rowheader" class="name truncate" :title="name">{{ name }}</div>
          <div role="gridcell" class="type row muted">
            <component :is="COLUMN_TYPES[type].icon" :size="13" />
            <template v-if="type === 'relational'">{{ COLUMN_TYPES[type].label }}</template>
            <UiSelect
              v-else
              class="spacer"
              small
              :model-value="wanted?.column === column ? wanted.type : type"
              :options="TYPES"
              :aria-label="`Type of ${name}`"
              :tabindex="column === selected ? 0 : -1"
              :disabled="wanted !== undefined && wanted.column !== column"
              @update:model-value="emit('retype', column, $event)"
            />
          </div>
          <div role="gridcell" class="row">
            <UiSelect
              class="role"
              small
              :model-value="roles[column]"
              :options="choices"
              :aria-label="`Role of ${name}`"
              :tabindex="column === selected ? 0 : -1"
              @update:model-value="emit('assign', column, $event)"
            />
          </div>
          <div role="gridcell" :class="['numeric', found?.missing ? 'gaps' : 'muted']">
            {{ found && formatCount(found.missing) }}
          </div>
          <div role="gridcell" class="numeric">{{ found && formatCount(found.distinct) }}</div>
          <div role="gridcell" class="values truncate muted">{{ found && describeValues(found, type) }}</div>
        </div>
      </div>
    </div>
  </VirtualScroller>
</template>

<style scoped>
.grid {
  height: 100%;
  outline: none;
  container-type: inline-size;
}
.line {
  display: grid;
  grid-template-columns: var(--number) minmax(0, 1fr) 112px 100px 68px 68px;
  align-items: center;
  gap: var(--space-3);
  height: var(--line);
  padding: 0 var(--space-4) 0 var(--space-2);
  border-bottom: 1px solid var(--border);
  cursor: default;
}
.values {
  display: none;
  padding-left: var(--space-4);
}
@container (min-width: 740px) {
  .line {
    grid-template-columns: var(--number) min(28%, 340px) 112px 100px 68px 68px minmax(0, 1fr);
  }
  .values {
    display: block;
  }
}
.headings {
  position: relative;
  z-index: 1;
  background: var(--surface);
  font-weight: 500;
}
[aria-selected='false']:hover {
  background: var(--surface-sunken);
}
[aria-selected='true'] {
  background: var(--primary-soft);
}
.grid:focus-visible [aria-selected='true'] {
  outline: 2px solid var(--focus);
  outline-offset: -2px;
}
.name {
  font-weight: 500;
}
.ignored .name {
  color: var(--text-muted);
  font-weight: 400;
}
.type {
  gap: var(--space-1);
}
.type > svg {
  flex: none;
}
.gaps {
  color: var(--warning);
  font-weight: 500;
}
.role {
  flex: 1;
}
.role-heading {
  padding-left: 9px;
}
.line:not(:hover, [aria-selected='true']) :deep(select) {
  border-color: transparent;
}
.class .role {
  color: var(--primary-text);
  font-weight: 600;
}
:is(.identifier, .ignored) .role {
  color: var(--text-muted);
}
</style>
