<!-- The clusterings side by side, on axes that the user chooses for all of them at once. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Axis } from '../../app/api.ts';
import { MAP_NOTE } from '../charts/axis.ts';
import ChartCard from '../charts/ChartCard.vue';
import { ColumnPicker, UiCheckbox, UiNotice, UiRequest, type Request } from '../ui/index.ts';
import { MAP_AXES, MOST_PLOTS } from './comparison.ts';
import { plotFigures, type DrawnPlots } from './plot-figures.ts';

const onlyMoved = defineModel<boolean>({ required: true });
const { request } = defineProps<{ request: Request<DrawnPlots | undefined>; runCount: number }>();
const emit = defineEmits<{ axes: [axes: Axis[]] }>();

const drawn = computed(() => request.data.value);
const figures = computed(() => (drawn.value ? plotFigures(drawn.value, onlyMoved.value) : []));
const unplaced = computed(
  () => drawn.value?.runs.filter(({ id }) => !drawn.value?.plots.some(({ runId }) => runId === id)) ?? [],
);

const choices = computed((): { name: string; axis: Axis }[] => {
  if (!drawn.value) return [];
  const { columns, componentCount } = drawn.value;
  return [
    ...columns.names.map((name, position) => ({
      name,
      axis: { kind: 'column', index: columns.indices[position] } as const,
    })),
    ...Array.from({ length: componentCount }, (_, index) => ({
      name: `PC${index + 1}`,
      axis: { kind: 'component', index } as const,
    })),
    ...MAP_AXES.map((axis) => ({ name: `UMAP${axis.index + 1}`, axis })),
    { name: 'Row number', axis: { kind: 'row', index: 0 } },
  ];
});
const names = computed(() => choices.value.map(({ name }) => name));
const chosen = computed(() =>
  (drawn.value?.plots[0].axes ?? []).map(({ axis: { kind, index } }) =>
    choices.value.findIndex(({ axis }) => axis.kind === kind && axis.index === index),
  ),
);

const mapped = computed(() => drawn.value?.plots[0].axes[0].axis.kind === 'map');

function choose(position: number, choice: number) {
  if (choices.value[choice].axis.kind === 'map') return emit('axes', MAP_AXES);
  emit(
    'axes',
    chosen.value.map((earlier, at) => choices.value[at === position ? choice : earlier].axis),
  );
}
</script>

<template>
  <section class="stack" aria-label="Plots">
    <div class="section-heading row">
      <h2>Plots</h2>
      <p class="spacer small muted">
        Matching clusters share a colour. {{ mapped ? `The map is that of the first run. ${MAP_NOTE}` : '' }}
      </p>
      <template v-if="drawn">
        <UiCheckbox v-model="onlyMoved" :label="`Pick out rows that moved from run ${drawn.runs[0].id}`" />
        <ColumnPicker
          v-for="(choice, position) in chosen"
          :key="position"
          :label="position === 0 ? 'X' : 'Y'"
          small
          :names
          :model-value="choice"
          @update:model-value="choose(position, $event)"
        />
      </template>
    </div>
    <UiRequest :request what="the plots">
      <div class="plots" :style="{ '--columns': [1, 2, 4].includes(figures.length) ? 2 : 3 }">
        <ChartCard v-for="(figure, index) in figures" :key="index" v-bind="figure" />
      </div>
      <UiNotice v-if="unplaced.length > 0">
        Not drawn, for lack of these rows and columns: run {{ unplaced.map(({ id }) => id).join(', run ') }}. Put such a
        run first to see it on its own axes.
      </UiNotice>
      <UiNotice v-if="runCount > MOST_PLOTS"
        >The first {{ MOST_PLOTS }} of {{ runCount }} clusterings are drawn. Put another first to see it.</UiNotice
      >
    </UiRequest>
  </section>
</template>

<style scoped>
.plots {
  display: grid;
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
  gap: var(--space-3);
}
/* Captions differ in length, and the axes must still be level. */
.plots :deep(.ui-card-body) {
  flex: none;
  margin-top: auto;
}
</style>
