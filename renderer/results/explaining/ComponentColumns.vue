<!-- The Loadings tab: every column by how it goes with one component, and then all the components side by side. -->
<script setup lang="ts">
import { ArrowDown } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { ProjectionResult, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { formatCount, formatPercent, UiSelect, useRequest } from '../../ui/index.ts';
import { useRunActions } from '../actions.ts';
import FigureList from '../FigureList.vue';
import { loadingFigures } from '../projection/figures.ts';
import { fixed } from './marker-text.ts';
import { usePaging } from './ranking.ts';
import RankingCard from './RankingCard.vue';
import SignedBar from './SignedBar.vue';

const ORDERS = { correlation: 'Correlation', loading: 'Loading' } as const;

const { run, result } = defineProps<{ run: RunDetail; result: ProjectionResult }>();
const runId = run.id;
const { save } = useRunActions(runId);
const component = ref(0);
const order = ref<keyof typeof ORDERS>('correlation');
const { search, offset, query } = usePaging(() => [component.value, order.value]);
const request = useRequest(() =>
  bridge.call('explanations.drivers', { runId, component: component.value, order: order.value, ...query() }),
);
const components = result.shares
  .slice(0, result.componentCount)
  .map((share, value) => ({ value, label: `PC${value + 1} (${formatPercent(share, 1)})` }));
const figures = computed(() => loadingFigures(result));
const subtitle = computed(() => {
  const dropped = result.recipe.some((step) => step.startsWith('top=')) ? ', also those that the recipe dropped' : '';
  return `All the columns${dropped}, by the size of their ${order.value === 'loading' ? 'loading in' : 'correlation with the scores on'} PC${component.value + 1}.`;
});
</script>

<template>
  <RankingCard
    v-model:search="search"
    v-model:offset="offset"
    title="Strongest columns"
    :subtitle
    :request
    @save="save(bridge.call('explanations.exportDrivers', { runId, component }))"
  >
    <template #tools><UiSelect v-model="component" small label="Component" :options="components" /></template>
    <template #default="{ page }">
      <table class="table" aria-label="Strongest columns">
        <thead>
          <tr>
            <th class="numeric rank">Rank</th>
            <th>Column</th>
            <th
              v-for="(label, key) in ORDERS"
              :key
              class="numeric"
              :aria-sort="order === key ? 'descending' : undefined"
            >
              <button type="button" @click="order = key">
                {{ label }}<ArrowDown v-if="order === key" :size="12" />
              </button>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ rank, column, note, correlation, loading } in page.entries" :key="rank">
            <td class="numeric muted">{{ formatCount(rank) }}</td>
            <td class="name">
              <div class="row">
                <span class="truncate" :title="column">{{ column }}</span>
                <span v-if="note" class="note truncate muted" :title="note">{{ note }}</span>
              </div>
            </td>
            <td class="numeric"><SignedBar :share="correlation" :text="fixed(correlation, 4)" /></td>
            <td
              v-if="loading === null"
              class="numeric muted"
              title="It was constant, or the recipe dropped or replaced it."
            >
              none
            </td>
            <td v-else class="numeric">{{ fixed(loading, 4) }}</td>
          </tr>
        </tbody>
      </table>
    </template>
  </RankingCard>
  <FigureList :figures />
</template>

<style scoped>
.rank {
  width: 1%;
}
.name {
  width: 60%;
  max-width: 0;
}
.note {
  flex: 1 1 0;
}
</style>
