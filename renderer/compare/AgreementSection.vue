<!-- How far the clusterings agree, and for any two, where the rows went. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { ComparedRun, Comparison } from '../../app/api.ts';
import ChartCard from '../charts/ChartCard.vue';
import { UiCard, UiRequest, type Request } from '../ui/index.ts';
import AgreementMatrix from './AgreementMatrix.vue';
import type { Pair, PairChanges } from './comparison.ts';
import { flowFigure } from './flow-figure.ts';
import MovedRows from './MovedRows.vue';
import PairPicker from './PairPicker.vue';
import SentenceList from './SentenceList.vue';

const pair = defineModel<Pair>({ required: true });
const { request, runs } = defineProps<{
  comparison: Comparison;
  runs: readonly ComparedRun[];
  request: Request<PairChanges | undefined>;
}>();

const changes = computed(() => request.data.value);
/** A large matrix takes the whole width. Beside a smaller one, the diagram grows to fill its card. */
const wide = computed(() => runs.length > 7);
const height = computed(() => (wide.value ? 300 : 170 + 39 * runs.length));
const figure = computed(() => (changes.value?.flows.length ? flowFigure(changes.value, height.value) : undefined));
const picked = ref<number | null>(null);
watch(changes, () => (picked.value = null));
</script>

<template>
  <section class="stack" aria-label="Which rows moved">
    <div class="section-heading row">
      <h2 class="spacer">Which rows moved</h2>
      <PairPicker :runs :pair @choose="pair = $event" />
    </div>
    <div :class="['cards', { wide }]">
      <AgreementMatrix :model-value="pair" class="matrix" :comparison @update:model-value="pair = $event ?? pair" />
      <UiCard class="words" :title="`From run ${pair.from.id} to run ${pair.to.id}`">
        <UiRequest v-slot="{ data }" :request what="the changes"
          ><SentenceList :sentences="data?.sentences ?? []"
        /></UiRequest>
      </UiCard>
      <ChartCard
        v-if="figure"
        class="flows"
        v-bind="figure"
        @pick="picked = $event.dataType === 'edge' && changes?.movedCount ? $event.dataIndex : null"
      />
    </div>
    <MovedRows v-if="changes?.movedCount" v-model="picked" :changes />
  </section>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template: 'matrix flows' auto 'words flows' 1fr / minmax(380px, 2fr) minmax(0, 3fr);
  gap: var(--space-3);
}
.wide {
  grid-template: 'matrix matrix' auto 'words flows' auto / minmax(0, 2fr) minmax(0, 3fr);
}
.matrix {
  grid-area: matrix;
}
.words {
  grid-area: words;
}
.flows {
  grid-area: flows;
}
</style>
