<!-- PCA runs against each other. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { ComparedRun } from '../../app/api.ts';
import ChartCard from '../charts/ChartCard.vue';
import { UiCard, UiCheckbox, UiRequest, type Request } from '../ui/index.ts';
import type { Pair, PairSimilarity } from './comparison.ts';
import { screeFigure, similarityFigure } from './component-figures.ts';
import PairPicker from './PairPicker.vue';
import SentenceList from './SentenceList.vue';

const pair = defineModel<Pair | undefined>({ required: true });
const cumulative = defineModel<boolean>('cumulative', { required: true });
const { runs, request } = defineProps<{ runs: readonly ComparedRun[]; request: Request<PairSimilarity | undefined> }>();

const scree = computed(() => screeFigure(runs, cumulative.value));
const similarity = computed(() => request.data.value && similarityFigure(request.data.value));
</script>

<template>
  <section class="stack" aria-label="Components">
    <div class="section-heading row">
      <h2 class="spacer">Components</h2>
      <PairPicker v-if="pair && runs.length > 2" :runs :pair @choose="pair = $event" />
    </div>
    <div class="cards">
      <ChartCard v-bind="scree">
        <template #actions><UiCheckbox v-model="cumulative" label="Cumulative" /></template>
      </ChartCard>
      <ChartCard v-if="similarity" v-bind="similarity">
        <SentenceList class="words" :sentences="request.data.value?.sentences ?? []" />
      </ChartCard>
      <UiCard v-else-if="pair" title="Similarity of components">
        <UiRequest v-slot="{ data }" :request what="the components"
          ><SentenceList :sentences="data?.sentences ?? []"
        /></UiRequest>
      </UiCard>
    </div>
  </section>
</template>

<style scoped>
.cards {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: var(--space-3);
}
.words {
  margin-top: var(--space-3);
}
</style>
