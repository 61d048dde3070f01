<script setup lang="ts">
import {
  Copy,
  Download,
  FileInput,
  Pencil,
  Repeat,
  SlidersHorizontal,
  Star,
  StickyNote,
  Trash2,
} from 'lucide-vue-next';
import { computed } from 'vue';
import type { MetricInfo, Run } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import {
  formatAgo,
  formatDateTime,
  formatNumber,
  formatSeconds,
  plural,
  UiBadge,
  UiButton,
  UiMenu,
  type MenuItem,
} from '../ui/index.ts';
import { useRunActions } from './actions.ts';
import { settingsText, STATUSES } from './describe.ts';

const { run } = defineProps<{ run: Run; metrics: readonly MetricInfo[]; selected: boolean }>();
const emit = defineEmits<{ select: [extend: boolean]; annotate: []; apply: [] }>();

const workbench = useWorkbench();
const actions = useRunActions();

const algorithm = computed(() => workbench.algorithms.find(({ name }) => name === run.algorithm));
const title = computed(() => workbench.algorithmTitle(run.algorithm));
const settings = computed(() => (run.name ? `${title.value} · ` : '') + settingsText(run, workbench.algorithms));

const menu = computed<MenuItem[]>(() => {
  const disabled = run.status !== 'done';
  return [
    { label: 'Name and note…', icon: Pencil, action: () => emit('annotate') },
    { label: 'Run again', icon: Repeat, action: () => actions.runAgain(run), separated: true },
    { label: 'Edit and run', icon: SlidersHorizontal, action: () => actions.edit(run) },
    { label: 'Apply model to other rows…', icon: FileInput, action: () => emit('apply'), disabled },
    { label: 'Save model', icon: Download, action: () => actions.saveModel(run), disabled, separated: true },
    { label: 'Copy command line', icon: Copy, action: () => actions.copyCommandLine(run) },
    { label: 'Delete', icon: Trash2, action: () => actions.remove([run.id]), danger: true, separated: true },
  ];
});

/** Scores have four decimals, so that a column of them lines up. */
function metricText(name: string): string {
  const value = run.metrics[name];
  const score = typeof value === 'number' && Math.abs(value) >= 0.001 && Math.abs(value) < 1;
  return score ? value.toFixed(4).replace('-', '−') : formatNumber(value);
}

/** A click anywhere on the line but its buttons ticks it, unless it ended a selection of text. */
function onClick({ target, shiftKey }: MouseEvent) {
  if (target instanceof Element && target.closest('button')) return;
  if (shiftKey) getSelection()?.removeAllRanges();
  if (target instanceof HTMLInputElement || getSelection()?.isCollapsed !== false) emit('select', shiftKey);
}
</script>

<template>
  <tr :class="{ selected }" @click="onClick">
    <td><input type="checkbox" :checked="selected" :aria-label="`Select run ${run.id}`" /></td>
    <td class="tight">
      <UiButton
        class="star"
        variant="ghost"
        small
        :icon="Star"
        :label="`Star run ${run.id}`"
        :aria-pressed="run.starred"
        @click="actions.annotate({ id: run.id, starred: !run.starred })"
      />
    </td>
    <td class="numeric muted">{{ run.id }}</td>
    <th scope="row" class="run">
      <div class="row">
        <button type="button" class="title truncate" :title="`Open run ${run.id}`" @click="workbench.openRun(run.id)">
          {{ run.name || title }}
        </button>
        <span class="settings truncate small muted" :title="settings">{{ settings }}</span>
      </div>
      <p v-if="run.reason" :class="['reason', 'small', run.status]" :title="run.reason">{{ run.reason }}</p>
      <button v-if="run.note" type="button" class="note row small muted" :title="run.note" @click="emit('annotate')">
        <StickyNote :size="12" aria-hidden="true" />
        <span class="truncate">{{ run.note }}</span>
      </button>
    </th>
    <td class="truncate" :title="run.datasetName">{{ run.datasetName }}</td>
    <td class="truncate">
      <template v-if="run.status === 'done' && run.count !== null">{{
        plural(run.count, algorithm?.kind === 'projection' ? 'component' : 'cluster')
      }}</template>
      <UiBadge v-else :tone="STATUSES[run.status].tone">{{ STATUSES[run.status].label }}</UiBadge>
    </td>
    <td v-for="{ name } in metrics" :key="name" :class="['numeric', { muted: (run.metrics[name] ?? null) === null }]">
      {{ metricText(name) }}
    </td>
    <td class="numeric muted">{{ formatSeconds(run.fitSeconds) }}</td>
    <td class="truncate muted" :title="formatDateTime(run.createdAt)">{{ formatAgo(run.createdAt) }}</td>
    <td class="tight"><UiMenu :label="`Actions for run ${run.id}`" :items="menu" /></td>
  </tr>
</template>

<style scoped>
td,
th {
  height: 38px;
}
input {
  display: block;
}
.tight {
  padding: 0;
}
.star {
  color: var(--text-muted);
}
.star[aria-pressed='true'] :deep(svg) {
  fill: #f0b400;
  stroke: var(--warning);
}
.run {
  padding-block: 6px;
  font-weight: 400;
}
.run > .row {
  align-items: baseline;
}
.title {
  font-weight: 600;
}
.title:hover {
  color: var(--primary-text);
  text-decoration: underline;
}
.settings {
  flex: 1;
}
.reason {
  display: -webkit-box;
  overflow: hidden;
  color: var(--text-muted);
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
.reason.failed {
  color: var(--danger);
}
.note {
  gap: var(--space-1);
  max-width: 100%;
}
</style>
