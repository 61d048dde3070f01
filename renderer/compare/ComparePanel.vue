<!-- Two or more runs against each other: in words first, then in figures, plots and rows. -->
<script setup lang="ts">
import { ArrowLeft, FileCode, FileSpreadsheet, Info } from 'lucide-vue-next';
import { computed, onUnmounted, ref } from 'vue';
import { bridge } from '../bridge/index.ts';
import type { Figure } from '../charts/figure.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural, UiButton, UiCard, UiRequest } from '../ui/index.ts';
import AgreementSection from './AgreementSection.vue';
import { useComparison } from './comparison.ts';
import { screeFigure, similarityFigure } from './component-figures.ts';
import ComponentSection from './ComponentSection.vue';
import { saveComparisonCsv, saveComparisonHtml } from './export.ts';
import { plotFigures } from './plot-figures.ts';
import PlotSection from './PlotSection.vue';
import SentenceList from './SentenceList.vue';
import SideBySide from './SideBySide.vue';

const { runIds } = defineProps<{ runIds: readonly number[] }>();

const workbench = useWorkbench();
const { request, clusterings, projections, clusterPair, projectionPair, plots, chooseAxes, changes, similarity } =
  useComparison(() => runIds);
const onlyMoved = ref(false);
const cumulative = ref(false);
const ready = computed(
  () => request.data.value && [request, plots, changes, similarity].every(({ loading }) => !loading.value),
);

function figures(): Figure[] {
  return [
    ...(plots.data.value ? plotFigures(plots.data.value, onlyMoved.value) : []),
    projections.value.length > 0 ? screeFigure(projections.value, cumulative.value) : undefined,
    similarity.data.value && similarityFigure(similarity.data.value),
  ].filter((figure) => figure !== undefined);
}

function save(format: 'csv' | 'html') {
  const comparison = request.data.value;
  if (!comparison) return;
  void workbench.attempt(() =>
    format === 'csv' ? saveComparisonCsv(comparison) : saveComparisonHtml(comparison, changes.data.value, figures),
  );
}

onUnmounted(bridge.onCommand((command) => command === 'export-report' && workbench.view === 'history' && save('html')));
</script>

<template>
  <div class="compare">
    <div class="bar row">
      <UiButton variant="ghost" :icon="ArrowLeft" label="Back to the history" @click="workbench.compare([])" />
      <h1 class="spacer">Comparing {{ plural(runIds.length, 'run') }}</h1>
      <UiButton :icon="FileSpreadsheet" :disabled="!ready" @click="save('csv')">Save as CSV</UiButton>
      <UiButton :icon="FileCode" :disabled="!ready" @click="save('html')">Save as HTML</UiButton>
    </div>
    <div class="page stack">
      <UiRequest v-slot="{ data }" :request what="the comparison">
        <UiCard title="Summary">
          <SentenceList class="findings" :sentences="data.findings" />
          <div v-if="data.notes.length > 0" class="notes">
            <p v-for="note in data.notes" :key="note" class="row muted">
              <Info :size="14" aria-hidden="true" />{{ note }}
            </p>
          </div>
        </UiCard>
        <SideBySide :comparison="data" />
        <PlotSection
          v-if="clusterings.length > 1"
          v-model="onlyMoved"
          :request="plots"
          :run-count="clusterings.length"
          @axes="chooseAxes"
        />
        <AgreementSection
          v-if="clusterPair"
          v-model="clusterPair"
          :comparison="data"
          :runs="clusterings"
          :request="changes"
        />
        <ComponentSection
          v-if="projections.length > 0"
          v-model="projectionPair"
          v-model:cumulative="cumulative"
          :runs="projections"
          :request="similarity"
        />
      </UiRequest>
    </div>
  </div>
</template>

<style scoped>
.compare {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.bar {
  flex: none;
  padding: var(--space-4) var(--space-4) var(--space-3) var(--space-2);
}
.page {
  position: relative;
  flex: 1;
  min-height: 0;
  padding: 0 var(--space-4) var(--space-5);
  overflow-y: auto;
}
.page > :deep(section) {
  flex: none;
}
.page :deep(.section-heading) {
  flex-wrap: wrap;
  gap: var(--space-3);
  margin-top: var(--space-3);
}
.findings {
  font-size: 14px;
}
.notes {
  display: grid;
  gap: var(--space-1);
  margin-top: var(--space-3);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
.notes p {
  align-items: flex-start;
  gap: 5px;
  overflow-wrap: anywhere;
}
.notes svg {
  margin: 2px 0 0 -1px;
}
</style>
