<script setup lang="ts">
import { TableProperties } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { ProjectionResult, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { useWorkbench } from '../../shell/workbench.ts';
import { UiButton, UiTable, UiTabs } from '../../ui/index.ts';
import FigureList from '../FigureList.vue';
import type { Plot } from '../plot/plot.ts';
import ScatterCard from '../plot/ScatterCard.vue';
import SelectedRows from '../plot/SelectedRows.vue';
import TextReport from '../TextReport.vue';
import CloudView from './CloudView.vue';
import { eigenvalueTable, loadingFigures, matrixFigures } from './figures.ts';
import ScreeCard from './ScreeCard.vue';

const { run, result, plot } = defineProps<{ run: RunDetail; result: ProjectionResult; plot: Plot }>();
const workbench = useWorkbench();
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

const storing = ref(false);
async function useAsDataset() {
  storing.value = true;
  const dataset = await workbench.attempt(() => bridge.call('datasets.fromScores', { runId: run.id }));
  storing.value = false;
  if (!dataset) return;
  workbench.notify(`The scores are now the dataset “${dataset.name}”. Choose a clusterer to run on them.`);
  await workbench.selectDataset(dataset.id);
}
</script>

<template>
  <UiTabs v-model="tab" label="Views of the result" :tabs>
    <template #actions
      ><UiButton small :icon="TableProperties" :busy="storing" @click="useAsDataset">Use as dataset</UiButton></template
    >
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
