<script setup lang="ts">
import { ArrowDown, ArrowUp } from 'lucide-vue-next';
import { computed, useTemplateRef, watch } from 'vue';
import type { Run, RunPage } from '../../app/api.ts';
import { useSize } from '../charts/size.ts';
import { useWorkbench } from '../shell/workbench.ts';
import FoldedRow from './FoldedRow.vue';
import { useHistory, type SortKey } from './history.ts';
import HistoryRow from './HistoryRow.vue';

interface Heading {
  readonly key: SortKey;
  readonly label: string;
  readonly width?: number;
  readonly numeric?: boolean;
  /** The order that a first click gives. */
  readonly ascending: boolean;
}

const METRIC_WIDTH = 124;
/** What the other columns need, with room for a run's name and settings. */
const OTHER_WIDTH = 960;

const { runs, folds } = defineProps<{ runs: readonly Run[]; folds: NonNullable<RunPage['folds']> }>();
const emit = defineEmits<{ annotate: [run: Run]; apply: [run: Run] }>();

const workbench = useWorkbench();
const history = useHistory();
const scroller = useTemplateRef('scroller');
const size = useSize(scroller);
watch([() => history.page, () => history.query], () => scroller.value?.scrollTo(0, 0));

/** The chosen metric, and as many others that these runs have as there is room for. */
const metrics = computed(() => {
  const wanted = (name: string) => name === history.metric || `metric:${name}` === history.sort;
  const present = (name: string) => runs.some((run) => typeof run.metrics[name] === 'number');
  const chosen = workbench.metrics.filter(({ name }) => wanted(name));
  const room = Math.max(0, Math.floor((size.value.width - OTHER_WIDTH) / METRIC_WIDTH) - chosen.length);
  const others = workbench.metrics
    .filter(({ name, better }) => better && !wanted(name) && present(name))
    .slice(0, room);
  return workbench.metrics.filter((metric) => chosen.includes(metric) || others.includes(metric));
});

const headings = computed<Heading[]>(() => [
  { key: 'name', label: 'Run', ascending: true },
  { key: 'datasetName', label: 'Dataset', width: 150, ascending: true },
  { key: 'count', label: 'Result', width: 116, ascending: true },
  ...metrics.value.map(({ name, label, better }): Heading => ({
    key: `metric:${name}`,
    label,
    width: METRIC_WIDTH,
    numeric: true,
    ascending: better === 'lower',
  })),
  { key: 'fitSeconds', label: 'Fit time', width: 84, numeric: true, ascending: true },
  { key: 'createdAt', label: 'Started', width: 108, ascending: false },
]);

const ids = computed(() => runs.map(({ id }) => id).filter((id) => !folds[id]));
const selected = computed(() => new Set(history.selected));
const selectedHere = computed(() => ids.value.filter((id) => selected.value.has(id)).length);
let anchor = 0;

/** With Shift, every run from the last one ticked to this one. */
function select(id: number, extend: boolean) {
  const end = ids.value.indexOf(id);
  const start = extend && ids.value.includes(anchor) ? ids.value.indexOf(anchor) : end;
  const span = ids.value.slice(Math.min(start, end), Math.max(start, end) + 1);
  history.select(start > end ? span.reverse() : span, !selected.value.has(id));
  anchor = id;
}

/** From a run's box, the arrows go to its neighbours and Enter compares, as Tab would stop at every button. */
function onKey(event: KeyboardEvent) {
  if (!(event.target instanceof HTMLInputElement)) return;
  if (event.key === 'Enter' && history.selected.length > 1) workbench.compare(history.selected);
  const row = event.target.closest('tr');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('input')?.focus();
}
</script>

<template>
  <div ref="scroller" class="scroller">
    <table class="table" aria-label="Runs">
      <thead>
        <tr>
          <td style="width: 36px">
            <input
              type="checkbox"
              aria-label="Select every run on this page"
              :checked="selectedHere > 0 && selectedHere === ids.length"
              :indeterminate="selectedHere > 0 && selectedHere < ids.length"
              @change="history.select(ids, selectedHere < ids.length)"
            />
          </td>
          <th style="width: 26px"><span class="visually-hidden">Starred</span></th>
          <th
            class="numeric"
            :style="{ width: `${18 + 9 * String(Math.max(10, ...runs.map(({ id }) => id))).length}px` }"
          >
            No.
          </th>
          <th
            v-for="{ key, label, width, numeric, ascending } in headings"
            :key
            :class="{ numeric }"
            :style="{ width: width && `${width}px` }"
            :aria-sort="key !== history.sort ? undefined : history.ascending ? 'ascending' : 'descending'"
          >
            <button type="button" @click="history.sortBy(key, ascending)">
              {{ label }}
              <component
                :is="history.ascending ? ArrowUp : ArrowDown"
                v-if="key === history.sort"
                :size="12"
                aria-hidden="true"
              />
            </button>
          </th>
          <th style="width: 36px"><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody @keydown="onKey">
        <template v-for="run in runs" :key="run.id">
          <FoldedRow v-if="folds[run.id]" :sweep="folds[run.id]!" :run :spare="metrics.length + 1" />
          <HistoryRow
            v-else
            :run
            :metrics
            :selected="selected.has(run.id)"
            @select="select(run.id, $event)"
            @annotate="emit('annotate', run)"
            @apply="emit('apply', run)"
          />
        </template>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
  scroll-padding-top: 36px;
}
table {
  min-width: 860px;
  table-layout: fixed;
}
thead td,
thead th {
  position: sticky;
  top: 0;
  z-index: 1;
  height: 36px;
  background: var(--surface);
}
input {
  display: block;
}
</style>
