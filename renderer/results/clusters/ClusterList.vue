<!-- The clusters. Choosing one selects its rows, and here they are named, merged and split. -->
<script setup lang="ts">
import { Download, Merge, RotateCcw, Split, Undo2 } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import type { ClusterEdit, ClusterResult, RunDetail } from '../../../app/api.ts';
import { useNotices } from '../../shell/notices.ts';
import { formatCount, saveTable, UiButton, UiCard, UiMenu, type MenuItem } from '../../ui/index.ts';
import { useStability } from '../explaining/stability.ts';
import StabilityBadge from '../explaining/StabilityBadge.vue';
import StabilityControl from '../explaining/StabilityControl.vue';
import type { Group, Plot } from '../plot/plot.ts';
import { useArrangement } from './arrangement.ts';
import ClusterEntry from './ClusterEntry.vue';
import { groupSizes, sizeTable } from './profile-figures.ts';

const UNDOING: Record<ClusterEdit['type'], string> = {
  level: 'Undo the change of level',
  rename: 'Undo the renaming',
  recolour: 'Undo the change of colour',
  merge: 'Undo the merge',
  split: 'Undo the split',
  reset: 'Bring the changes back',
};

const { run, result, plot } = defineProps<{ run: RunDetail; result: ClusterResult; plot: Plot }>();
const { attempt } = useNotices();
const { arrange, undo, busy } = useArrangement(run.id);
const stability = useStability(run.id, () => result);
const chosen = plot.group;
const entries = computed(() => groupSizes(result));
/** The bars share one scale only if the counts beside them are equally wide. */
const countWidth = computed(() => `${formatCount(Math.max(...entries.value.map(({ size }) => size))).length}ch`);

/** The clusters that are ticked for a merge, while one is being chosen. */
const picked = ref<number[] | null>(null);
watch(
  () => result.partition,
  () => (picked.value = null),
);

function press(group: Group) {
  const ticked = picked.value;
  if (!ticked) return plot.select(chosen.value === group ? null : { group });
  if (group === 'outliers') return;
  picked.value = ticked.includes(group) ? ticked.filter((other) => other !== group) : [...ticked, group];
}

function actionsOf(group: Group, size: number): MenuItem[] {
  if (group === 'outliers' || group < 0) return [];
  return [
    {
      ...{ label: 'Merge with…', icon: Merge, separated: true, disabled: result.sizes.length < 2 },
      action: () => (picked.value = [group]),
    },
    {
      label: 'Split in two',
      icon: Split,
      disabled: size < 2,
      action: () => arrange({ type: 'split', cluster: group }),
    },
  ];
}

function save() {
  const { title, columns, rows } = sizeTable(result);
  const header = columns.map(({ label }) => label);
  return attempt(() => saveTable(title, header, rows));
}

const others = computed((): MenuItem[] => [
  { label: 'Save the cluster sizes', hint: 'CSV', icon: Download, action: save },
  {
    ...{ label: 'Go back to the clusters as they were found', icon: RotateCcw },
    disabled: !run.arrangement || run.arrangement.last === 'reset',
    action: () => arrange({ type: 'reset' }),
  },
]);
</script>

<template>
  <UiCard title="Clusters" class="cluster-list" flush :aria-busy="busy" @keydown.escape="picked = null">
    <template #actions>
      <UiButton
        v-if="run.arrangement"
        variant="ghost"
        small
        :icon="Undo2"
        :label="UNDOING[run.arrangement.last]"
        @click="undo"
      />
      <UiMenu :items="others" label="More for the clusters" />
    </template>
    <div class="content">
      <div v-if="picked" class="merging row">
        <p class="small muted" role="status">Tick the clusters to merge.</p>
        <UiButton
          variant="primary"
          small
          :busy
          :disabled="picked.length < 2"
          @click="arrange({ type: 'merge', clusters: [...picked] })"
        >
          Merge{{ picked.length < 2 ? '' : ` ${picked.length} clusters` }}
        </UiButton>
        <UiButton variant="ghost" small @click="picked = null">Cancel</UiButton>
      </div>
      <StabilityControl v-if="!picked && result.sizes.some((size) => size < result.rowCount)" :stability />
      <ul :style="{ '--count-width': countWidth }">
        <ClusterEntry
          v-for="entry in entries"
          :key="entry.group"
          v-bind="entry"
          :result
          :arrange
          :picking="picked !== null"
          :pressed="picked ? picked.some((cluster) => cluster === entry.group) : chosen === entry.group"
          :actions="actionsOf(entry.group, entry.size)"
          @press="press(entry.group)"
        >
          <StabilityBadge :stability :group="entry.group" />
        </ClusterEntry>
      </ul>
    </div>
  </UiCard>
</template>

<style scoped>
.cluster-list :deep(.titles) {
  flex-basis: 0;
}
.cluster-list :deep(.actions) {
  gap: 0;
}
/* The plot beside it decides the height. */
.cluster-list :deep(.ui-card-body) {
  position: relative;
}
.content {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
}
ul {
  flex: 1;
  padding: 0 var(--space-2) var(--space-2);
  overflow: auto;
  list-style: none;
}
/* Quick changes pass before it shows. */
.cluster-list[aria-busy='true'] ul {
  opacity: 0.6;
  transition: opacity 0.2s 0.3s;
}
.merging {
  flex-wrap: wrap;
  gap: var(--space-1) var(--space-2);
  margin-bottom: var(--space-1);
  padding: 0 var(--space-4) var(--space-2);
  border-bottom: 1px solid var(--border);
}
.merging p {
  flex-basis: 100%;
}
</style>
