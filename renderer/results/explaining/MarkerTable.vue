<!-- Every column by how well it tells one cluster from the other rows, and a larger chart of the one that is chosen. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ClusterFindings, ClusterResult } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import ChartCard from '../../charts/ChartCard.vue';
import { clustersOf, formatCount, UiBadge, UiCheckbox, useRequest } from '../../ui/index.ts';
import { useRunActions } from '../actions.ts';
import { distributionFigure, sidesOf } from './distribution-figure.ts';
import { markerName, valueText } from './marker-text.ts';
import { usePaging } from './ranking.ts';
import RankingCard from './RankingCard.vue';
import SignedBar from './SignedBar.vue';
import SmallDistributions from './SmallDistributions.vue';

const PARTS = {
  unfitted: { text: 'not fitted', title: 'It had no part in making the clusters.' },
  dropped: { text: 'dropped', title: 'The recipe dropped it before the fit.' },
};

const { runId, result, cluster, findings } = defineProps<{
  runId: number;
  result: ClusterResult;
  cluster: number;
  findings: ClusterFindings;
}>();
const { save } = useRunActions(runId);
const unfitted = ref(false);
const { search, offset, query } = usePaging(() => [cluster, unfitted.value, findings.partition]);
const request = useRequest(
  () => bridge.call('explanations.markers', { runId, cluster, unfitted: unfitted.value, ...query() }),
  () => findings.partition,
);

const picked = ref<string>();
const chosen = computed(() => {
  const entries = request.data.value?.entries ?? [];
  return entries.find(({ column }) => column === picked.value) ?? entries.at(0);
});
const figure = computed(
  () => chosen.value && distributionFigure(chosen.value, result, request.data.value?.cluster ?? 0),
);
</script>

<template>
  <RankingCard
    v-model:search="search"
    v-model:offset="offset"
    title="Markers"
    :subtitle="`All the columns, by how well each tells ${clustersOf(result).name(cluster)} from the other rows.`"
    :request
    @save="save(bridge.call('explanations.exportMarkers', { runId, cluster }))"
  >
    <template v-if="findings.clusters[cluster].unfittedMarkers.length > 0" #tools>
      <UiCheckbox v-model="unfitted" label="Only those not fitted" />
    </template>
    <template #default="{ page }">
      <table class="table" aria-label="Markers">
        <thead>
          <tr>
            <th class="numeric rank">Rank</th>
            <th>Column</th>
            <th class="numeric">AUC</th>
            <th class="numeric">Mean here</th>
            <th class="numeric">Elsewhere</th>
            <th class="small-chart">In each cluster</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="entry in page.entries"
            :key="entry.column"
            :class="{ selected: entry === chosen }"
            @click="picked = entry.column"
          >
            <td class="numeric muted">{{ formatCount(entry.rank) }}</td>
            <td class="name">
              <div class="row">
                <button type="button" class="truncate" :title="markerName(entry)" :aria-pressed="entry === chosen">
                  {{ markerName(entry) }}
                </button>
                <span v-if="entry.note" class="note truncate muted" :title="entry.note">{{ entry.note }}</span>
                <UiBadge v-if="entry.part !== 'fitted'" :title="PARTS[entry.part].title">{{
                  PARTS[entry.part].text
                }}</UiBadge>
              </div>
            </td>
            <td class="numeric"><SignedBar :share="2 * entry.auc - 1" :text="entry.auc.toFixed(2)" /></td>
            <td class="numeric">{{ valueText(entry, entry.clusters[page.cluster].mean) }}</td>
            <td class="numeric">{{ valueText(entry, entry.rest.mean) }}</td>
            <td class="small-chart">
              <SmallDistributions :sides="sidesOf(entry, result, page.cluster)" :share="entry.kind === 'share'" />
            </td>
          </tr>
        </tbody>
      </table>
    </template>
    <template #notes>
      <p class="notes small muted">{{ findings.notes.join(' ') }} Means are in the table's own units.</p>
    </template>
  </RankingCard>
  <ChartCard v-if="figure" v-bind="figure" />
</template>

<style scoped>
tbody tr {
  cursor: pointer;
}
.rank {
  width: 1%;
}
.name {
  width: 50%;
  max-width: 0;
  min-width: 150px;
}
.note {
  flex: 1 1 0;
}
.small-chart {
  width: 1%;
  padding-block: 2px;
  padding-left: var(--space-4);
}
.notes {
  padding: var(--space-2) var(--space-4) var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
