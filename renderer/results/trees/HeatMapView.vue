<!-- Any run's prepared cells, as a clustered heat map. -->
<script setup lang="ts">
import { ArrowRightLeft } from 'lucide-vue-next';
import { computed, reactive, ref, useTemplateRef } from 'vue';
import type { ClusteredHeatMap, HeatMapChoices, Result, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import type { Size } from '../../charts/figure.ts';
import ImageMenu from '../../charts/ImageMenu.vue';
import {
  formatNumber,
  plural,
  UiButton,
  UiCard,
  UiRequest,
  UiSelect,
  useRequest,
  useTheme,
  type Choice,
} from '../../ui/index.ts';
import { useBars } from './bars.ts';
import { cellPixels, heatMapScene } from './heat-map.ts';
import { sceneSvg } from './scene.ts';
import SceneCanvas from './SceneCanvas.vue';
import SceneTools from './SceneTools.vue';
import { useSearch, useZoom } from './zoom.ts';

const COLUMN_ORDERS: Choice<HeatMapChoices['columnOrder']>[] = [
  { value: 'tree', label: 'by tree' },
  { value: 'table', label: 'as in the table' },
];

const { run, result } = defineProps<{ run: RunDetail; result: Result }>();
const { colours, onPaper } = useTheme();
const clustered = result.kind === 'clusterer';
const rowOrders: Choice<HeatMapChoices['rowOrder']>[] = [
  ...(clustered ? [{ value: 'cluster', label: 'by cluster' } as const] : []),
  ...COLUMN_ORDERS,
];
const choices = reactive<{ -readonly [Name in keyof HeatMapChoices]: HeatMapChoices[Name] }>({
  rowOrder: clustered && !result.parts.includes('tree') ? 'cluster' : 'tree',
  columnOrder: 'tree',
});
const partition = computed(() => (result.kind === 'clusterer' ? result.partition : ''));
const runId = run.id;
const request = useRequest(
  () => bridge.call('trees.heatMap', { runId, ...choices }),
  () => partition.value,
);
const line = computed(() => request.data.value?.rows);
const { chosen, bars, loading } = useBars(() => result, line);

const rowNames = computed(() => line.value?.names ?? Array.from(line.value?.rows ?? [], (row) => String(row + 1)));
const columnTexts = computed(() => {
  const { names = [], notes = [] } = request.data.value?.columns ?? {};
  return names.map((name, place) => (notes[place] ? `${name} · ${notes[place]}` : name));
});
const [rowZoom, columnZoom] = [useZoom(() => rowNames.value.length), useZoom(() => columnTexts.value.length)];
const search = useSearch([
  { texts: () => rowNames.value, zoom: rowZoom },
  { texts: () => columnTexts.value, zoom: columnZoom },
]);

/** The longer side runs down at first, where names are easier to read. */
const swapped = ref(false);
const turned = computed(() => columnTexts.value.length > rowNames.value.length !== swapped.value);
const oriented = <Item,>(rows: Item, columns: Item) =>
  turned.value ? { across: rows, down: columns } : { across: columns, down: rows };
const dark = computed(() => colours.value.dark);
const pixels = computed(() =>
  request.data.value ? cellPixels(request.data.value, turned.value, dark.value) : document.createElement('canvas'),
);
const canvas = useTemplateRef('canvas');

function draw({ rows, columns }: ClusteredHeatMap, size: Size) {
  const [rowsFound, columnsFound] = onPaper.value ? [[], []] : search.found.value;
  const edges = oriented(
    {
      span: rowZoom.span.value,
      tree: rows.tree,
      bars: bars.value,
      labels: { textAt: (place: number) => rowNames.value[place], found: rowsFound },
    },
    {
      span: columnZoom.span.value,
      tree: columns.tree,
      bars: [],
      labels: { textAt: (place: number) => columnTexts.value[place], found: columnsFound },
    },
  );
  return heatMapScene(pixels.value, edges, size);
}

function tipAt({ rows, columns, scores }: ClusteredHeatMap, { across = 0, down = 0 }) {
  const [row, column] = turned.value ? [across, down] : [down, across];
  const score = scores[row * columns.names.length + column];
  const value = columns.means[column] + score * columns.deviations[column];
  const lines: [string, string][] = [
    // Scores are in single precision, which would show as noise around a value of 0.
    [
      result.recipe.length > 0 ? 'Prepared value' : 'Value',
      formatNumber(Math.abs(value) < 1e-6 * columns.deviations[column] ? 0 : value),
    ],
    ['z-score', formatNumber(score, 2)],
    ...bars.value.map(({ name, textAt }): [string, string] => [name, textAt(row)]),
  ];
  return { title: `${rows.names?.[row] ?? `Row ${rowNames.value[row]}`}: ${columnTexts.value[column]}`, lines };
}
</script>

<template>
  <UiRequest v-slot="{ data }" :request what="the heat map">
    <UiCard title="Heat map">
      <template #actions>
        <UiSelect v-model="choices.rowOrder" label="Rows" small :options="rowOrders" />
        <UiSelect v-model="choices.columnOrder" label="Columns" small :options="COLUMN_ORDERS" />
        <UiButton variant="ghost" small :icon="ArrowRightLeft" label="Swap the sides" @click="swapped = !swapped" />
        <ImageMenu
          v-if="canvas"
          title="Heat map"
          :size="canvas.size"
          :draw="(size) => sceneSvg(draw(data, size).marks, size)"
        />
      </template>
      <SceneTools v-model="chosen" :columns="result.columns" :search :zooms="[rowZoom, columnZoom]" />
      <SceneCanvas
        ref="canvas"
        :description="`Heat map of ${plural(rowNames.length, 'row')} and ${plural(columnTexts.length, 'column')}. Colour bars: ${bars.map(({ name }) => name).join(', ') || 'none'}.`"
        :busy="loading || request.loading.value"
        :draw="(size) => draw(data, size)"
        :zooms="oriented(rowZoom, columnZoom)"
        :tip-at="(places) => tipAt(data, places)"
      />
      <p class="note small muted">{{ data.sentences.join(' ') }} Drag to zoom.</p>
    </UiCard>
  </UiRequest>
</template>

<style scoped>
.note {
  margin-top: var(--space-2);
}
</style>
