<!-- Each cluster's size and what sets it apart. Choosing one selects its rows. -->
<script setup lang="ts">
import { Download } from 'lucide-vue-next';
import type { ClusterResult } from '../../../app/api.ts';
import { useNotices } from '../../shell/notices.ts';
import { clusterColour, formatCount, formatPercent, saveTable, UiButton, UiCard } from '../../ui/index.ts';
import type { Plot } from '../plot/plot.ts';
import { groupSizes, sizeTable } from './profile-figures.ts';

const { result, plot } = defineProps<{ result: ClusterResult; plot: Plot }>();
const { attempt } = useNotices();
const chosen = plot.group;
const entries = groupSizes(result);
const largest = entries.reduce((most, { size }) => Math.max(most, size), 1);

function save() {
  const { title, columns, rows } = sizeTable(result);
  const header = columns.map(({ label }) => label);
  return attempt(() => saveTable(title, header, rows));
}

const shareText = (share: number) => (share > 0 && share < 0.01 ? '<1%' : formatPercent(share));
</script>

<template>
  <UiCard title="Clusters" class="cluster-list" flush>
    <template #actions>
      <UiButton variant="ghost" small :icon="Download" label="Save the cluster sizes as CSV" @click="save" />
    </template>
    <ul>
      <li v-for="{ group, name, size, description } in entries" :key="group">
        <button
          type="button"
          :class="{ outliers: group === 'outliers' }"
          :style="{ '--colour': group === 'outliers' ? 'var(--text-muted)' : clusterColour(group) }"
          :aria-pressed="chosen === group"
          @click="plot.select(chosen === group ? null : { group })"
        >
          <span class="row">
            <i class="dot" />
            <strong class="spacer truncate">{{ name }}</strong>
            <span class="numeric">{{ formatCount(size) }}</span>
          </span>
          <span class="row">
            <span class="track"><span :style="{ width: `${(100 * size) / largest}%` }" /></span>
            <span class="share numeric muted">{{ shareText(size / result.rowCount) }}</span>
          </span>
          <span class="description small muted" :title="description">{{ description }}</span>
        </button>
      </li>
    </ul>
  </UiCard>
</template>

<style scoped>
.cluster-list :deep(.titles) {
  flex-basis: 0;
}
/* The plot beside it decides the height. */
.cluster-list :deep(.ui-card-body) {
  position: relative;
}
ul {
  position: absolute;
  inset: 0;
  padding: 0 var(--space-2) var(--space-2);
  overflow: auto;
  list-style: none;
}
button {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  width: 100%;
  padding: var(--space-2);
  border-radius: var(--radius);
}
button:hover {
  background: var(--surface-sunken);
}
button[aria-pressed='true'] {
  background: var(--primary-soft);
}
.dot {
  flex: none;
  width: 10px;
  height: 10px;
  border: 1.5px solid var(--colour);
  border-radius: 50%;
  background: var(--colour);
}
.outliers .dot {
  background: none;
}
.track {
  flex: 1;
  border-radius: 3px;
  background: var(--surface-hover);
}
.track > span {
  display: block;
  min-width: 2px;
  height: 5px;
  border-radius: inherit;
  background: var(--colour);
}
.share {
  width: 30px;
  font-size: var(--text-xs);
}
.description {
  display: -webkit-box;
  overflow: hidden;
  line-height: 1.35;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
</style>
