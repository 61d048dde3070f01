<!-- One column's histogram and statistics. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { ColumnStatistics, Dataset, TableColumns } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import ChartCard from '../charts/ChartCard.vue';
import { formatCount, formatPercent, UiBadge, UiCard, UiNotice, UiRequest, useRequest } from '../ui/index.ts';
import { COLUMN_TYPES } from './columns.ts';
import { histogramFigure } from './histogram.ts';
import { describeNumbers } from './statistics.ts';

const {
  dataset,
  columns,
  column,
  statistics = undefined,
} = defineProps<{ dataset: Dataset; columns: TableColumns; column: number; statistics?: ColumnStatistics }>();

const datasetId = dataset.id;
const type = computed(() => columns.types[column]);
const classColumn = computed(() => {
  const chosen = dataset.roles.classColumn;
  return chosen !== null && columns.types[chosen] === 'nominal' ? chosen : null;
});

const figure = useRequest(async () => {
  const [shownType, by] = [type.value, classColumn.value];
  const histogram = await bridge.call('tables.histogram', { datasetId, column, classColumn: by });
  return histogram && histogramFigure(histogram, shownType, by === null ? null : columns.names[by]);
});

const figures = computed(() => {
  if (!statistics) return [];
  const { missing, distinct, commonest } = statistics;
  const share = (count: number) => `${formatCount(count)} (${formatPercent(count / dataset.rowCount, 1)})`;
  return [
    ['Missing', missing > 0 ? share(missing) : '0'],
    ['Distinct', formatCount(distinct)],
    ...(commonest ? [['Commonest', `${commonest.label}: ${share(commonest.count)}`]] : []),
    ...describeNumbers(statistics, type.value),
  ];
});
</script>

<template>
  <section class="stack" aria-label="Selected column" tabindex="0">
    <div class="row">
      <h2 class="truncate" :title="columns.names[column]">{{ columns.names[column] }}</h2>
      <UiBadge tone="info">{{ COLUMN_TYPES[type].label }}</UiBadge>
    </div>
    <UiRequest v-slot="{ data }" :request="figure" what="the histogram">
      <ChartCard v-if="data" v-bind="data" />
      <UiNotice v-else-if="type === 'string' || type === 'relational'">
        Text has no histogram, and is left out of fits. As an identifier, it names the rows in tooltips and exports.
      </UiNotice>
      <UiNotice v-else>This column has no value to draw. You can ignore it.</UiNotice>
    </UiRequest>
    <UiCard v-if="statistics" title="Statistics" :subtitle="columns.weighted ? 'Row weights are not applied here' : ''">
      <dl>
        <div v-for="[label, text] in figures" :key="label" class="row">
          <dt class="muted">{{ label }}</dt>
          <dd class="spacer numeric truncate" :title="text">{{ text }}</dd>
        </div>
      </dl>
    </UiCard>
  </section>
</template>

<style scoped>
dl {
  margin-bottom: calc(-1 * var(--space-2));
  columns: 240px;
  column-gap: var(--space-6);
}
dl > div {
  height: 27px;
  border-top: 1px solid var(--border);
  break-inside: avoid;
}
</style>
