<!-- The runs' settings and metrics, with a column for each run. -->
<script setup lang="ts">
import { ArrowLeftToLine, ExternalLink, Info, X } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { ComparedRun, Comparison } from '../../app/api.ts';
import { STATUSES } from '../history/describe.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { NO_VALUE, UiBadge, UiCard, UiCheckbox, UiMenu, type MenuItem } from '../ui/index.ts';
import { runName } from './comparison.ts';
import { formatAlike } from './figures.ts';

const { comparison } = defineProps<{ comparison: Comparison }>();

const workbench = useWorkbench();
const everything = ref(false);
const settings = computed(() =>
  [...comparison.setup, ...comparison.options].filter(({ notable }) => notable || everything.value),
);
const span = computed(() => comparison.runs.length + 1);

function menuOf({ id }: ComparedRun, position: number): MenuItem[] {
  const others = comparison.runs.map((run) => run.id).filter((other) => other !== id);
  return [
    { label: 'Open', icon: ExternalLink, action: () => workbench.openRun(id) },
    {
      label: 'Put first',
      icon: ArrowLeftToLine,
      action: () => workbench.compare([id, ...others]),
      disabled: position === 0,
    },
    { label: 'Leave out', icon: X, action: () => workbench.compare(others), disabled: others.length < 2 },
  ];
}
</script>

<template>
  <UiCard title="Side by side" flush>
    <template #actions><UiCheckbox v-model="everything" class="switch" label="Show all settings" /></template>
    <div class="scroller" tabindex="0" role="group" aria-label="Settings and metrics">
      <table class="table" aria-label="Settings and metrics" :style="{ '--runs': comparison.runs.length }">
        <thead>
          <tr>
            <td class="label" />
            <th v-for="(run, position) in comparison.runs" :key="position" scope="col" class="run">
              <div class="row">
                <strong>{{ runName(run) }}</strong>
                <UiMenu :label="`Actions for run ${run.id}`" :items="menuOf(run, position)" align="start" />
              </div>
              <p class="truncate" :title="run.title">{{ run.title }}</p>
              <UiBadge v-if="run.status !== 'done'" :tone="STATUSES[run.status].tone">{{
                STATUSES[run.status].label
              }}</UiBadge>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr class="section">
            <th :colspan="span" scope="rowgroup">
              <span class="pinned eyebrow">{{ everything ? 'Settings' : 'Settings that differ' }}</span>
            </th>
          </tr>
          <tr v-for="({ label, values, notable }, index) in settings" :key="index" :class="{ muted: !notable }">
            <th scope="row" class="label">{{ label }}</th>
            <td v-for="(value, run) in values" :key="run" :class="{ muted: value === null }">
              {{ value ?? NO_VALUE }}
            </td>
          </tr>
          <tr v-if="settings.length === 0">
            <td :colspan="span" class="muted">None. The runs have the same data and settings.</td>
          </tr>
        </tbody>
        <tbody v-if="comparison.metrics.length > 0">
          <tr class="section">
            <th :colspan="span" scope="rowgroup"><span class="pinned eyebrow">Metrics</span></th>
          </tr>
          <template v-for="(metric, index) in comparison.metrics" :key="metric.name">
            <tr :class="['metric', { noted: metric.note }]">
              <th scope="row" class="label" :title="metric.help">
                {{ metric.label }}
                <span
                  v-if="metric.better"
                  class="muted"
                  :title="`The ${metric.better} the better`"
                  aria-hidden="true"
                  >{{ metric.better === 'higher' ? '↑' : '↓' }}</span
                >
              </th>
              <td
                v-for="(text, run) in formatAlike(metric.values)"
                :key="run"
                :class="{ muted: metric.values[run] === null || metric.comparable === 'none' }"
              >
                <span :class="{ best: metric.best[run] }">{{ text }}</span>
                <sup v-if="metric.letters[run]" class="muted">{{ metric.letters[run] }}</sup>
                {{ ' ' }}
                <UiBadge v-if="metric.best[run]" tone="success">best</UiBadge>
              </td>
            </tr>
            <tr v-if="metric.note && metric.note !== comparison.metrics[index + 1]?.note" class="note">
              <td :colspan="span">
                <span class="pinned small muted"><Info :size="12" aria-hidden="true" /> {{ metric.note }}</span>
              </td>
            </tr>
          </template>
        </tbody>
      </table>
    </div>
  </UiCard>
</template>

<style scoped>
.switch {
  margin: var(--space-1) 6px 0 0;
}
.scroller {
  overflow-x: auto;
  container-type: inline-size;
}
table {
  min-width: calc(190px + var(--runs) * 124px);
  table-layout: fixed;
}
tr:hover {
  background: none;
}
td {
  overflow-wrap: anywhere;
}
.label {
  position: sticky;
  left: 0;
  z-index: 2;
  width: 190px;
  background: var(--surface);
  font-weight: 400;
}
/* Few runs stay near enough for the eye to compare, and the last takes the width that is left. */
.run:not(:last-child) {
  width: clamp(124px, (100cqw - 190px) / var(--runs), 260px);
}
.run {
  padding-bottom: var(--space-2);
  font-weight: 400;
  vertical-align: top;
}
.run .row {
  gap: 2px;
  color: var(--text);
  font-size: var(--text-md);
}
.section th {
  height: 26px;
  border-block: 1px solid var(--border);
  background: var(--surface-sunken);
}
thead td,
thead th {
  border-bottom: 0;
}
.pinned {
  position: sticky;
  left: var(--space-4);
  display: inline-block;
  max-width: calc(100cqw - 2 * var(--space-4));
}
.metric td {
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
.best {
  font-weight: 600;
}
sup {
  margin-left: 2px;
  line-height: 0;
}
.noted > * {
  border-bottom: 0;
}
.note td {
  height: auto;
  padding-block: 0 6px;
}
.note svg {
  vertical-align: -2px;
}
</style>
