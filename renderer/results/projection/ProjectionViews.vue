<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ProjectionResult, RunDetail } from '../../../app/api.ts';
import { UiTable, UiTabs } from '../../ui/index.ts';
import FigureList from '../FigureList.vue';
import type { Plot } from '../plot/plot.ts';
import ScatterCard from '../plot/ScatterCard.vue';
import SelectedRows from '../plot/SelectedRows.vue';
import TextReport from '../TextReport.vue';
import CloudView from './CloudView.vue';
import { eigenvalueTable, loadingFigures, matrixFigures } from './figures.ts';
import ScreeCard from './ScreeCard.vue';

const { result, plot } = defineProps<{ run: RunDetail; result: ProjectionResult; plot: Plot }>();
const { selection } = plot;
const tab = ref('overview');
const loadings = computed(() => loadingFigures(result));
const matrix = computed(() => matrixFigures(result));

const tabs = [
  { value: 'overview', label: 'Overview' },
  { value: 'biplot', label: 'Biplot' },
  { value: 'cloud', label: '3-D cloud' },
  { value: 'loadings', label: 'Loadings' },
  { value: 'matrix', label: result.matrixKind === 'correlation' ? 'Correlations' : 'Covariances' },
  { value: 'report', label: 'Report' },
];
</script>

<template>
  <UiTabs v-model="tab" label="Views of the result" :tabs>
    <div class="stack">
      <div v-if="tab === 'overview'" class="overview">
        <ScatterCard :plot :result />
        <ScreeCard :run :result />
      </div>
      <ScatterCard v-else-if="tab === 'biplot'" :plot :result biplot />
      <CloudView v-else-if="tab === 'cloud'" :run :result />
      <FigureList v-else-if="tab === 'loadings'" :figures="loadings" />
      <FigureList v-else-if="tab === 'matrix'" :figures="matrix" />
      <TextReport v-else :run-id="run.id" />
      <SelectedRows
        v-if="selection && (tab === 'overview' || tab === 'biplot')"
        :run-id="run.id"
        :dataset-id="result.subjectId"
        :selection
      />
      <UiTable v-if="tab === 'overview'" v-bind="eigenvalueTable(result)" />
    </div>
  </UiTabs>
</template>

<style scoped>
.overview {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: var(--space-3);
}
@container result (max-width: 600px) {
  .overview {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
