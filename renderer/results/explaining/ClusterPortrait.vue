<!-- One cluster: what sets it apart, a rule for it, its markers and its most typical rows. -->
<script setup lang="ts">
import { Copy } from 'lucide-vue-next';
import { computed } from 'vue';
import type { ClusterFindings, ClusterResult } from '../../../app/api.ts';
import RowTable from '../../data/RowTable.vue';
import { clustersOf, plural, UiButton, UiCard, UiNotice, UiState } from '../../ui/index.ts';
import { useRunActions } from '../actions.ts';
import { ruleFigures } from './marker-text.ts';
import MarkerTable from './MarkerTable.vue';

const { runId, result, cluster, findings } = defineProps<{
  runId: number;
  result: ClusterResult;
  cluster: number;
  findings: ClusterFindings;
}>();
const { copy } = useRunActions(runId);
const name = computed(() => clustersOf(result).name(cluster));
const size = computed(() => result.sizes[cluster]);
const rule = computed(() => findings.clusters[cluster].rule);
const caution = computed(() => findings.clusters[cluster].caution);
const typical = computed(() => Int32Array.from(findings.clusters[cluster].typicalRows));
</script>

<template>
  <UiState v-if="size === 0" :title="`${name} has no rows`" message="Choose another cluster." />
  <template v-else>
    <UiCard
      :title="`A rule for ${name}`"
      :subtitle="`${plural(size, 'row')}: ${result.profile.descriptions[cluster]}.`"
    >
      <template v-if="rule?.where.length" #actions>
        <UiButton
          variant="ghost"
          small
          :icon="Copy"
          label="Copy the rule"
          @click="copy(rule.where.join(' and '), 'rule')"
        />
      </template>
      <template v-if="rule?.where.length">
        <p class="rule row">
          <template v-for="(condition, index) in rule.where" :key="condition">
            <span v-if="index > 0" class="muted"> and </span>
            <code>{{ condition }}</code>
          </template>
        </p>
        <p class="small muted">{{ ruleFigures(rule) }}</p>
      </template>
      <p v-else class="muted">No simple condition tells its rows from the others.</p>
    </UiCard>
    <UiNotice v-if="caution" tone="warning">{{ caution }}</UiNotice>
    <MarkerTable v-if="size < result.rowCount" :run-id :result :cluster :findings />
    <UiCard title="Most typical rows" subtitle="Those nearest the cluster's centre, the nearest first." flush>
      <div class="rows"><RowTable :dataset-id="result.subjectId" :rows="typical" /></div>
    </UiCard>
  </template>
</template>

<style scoped>
.rule {
  flex-wrap: wrap;
  margin-bottom: var(--space-2);
}
code {
  padding: 2px var(--space-2);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-sunken);
  overflow-wrap: anywhere;
}
.rows {
  height: 200px;
  border-top: 1px solid var(--border);
}
</style>
