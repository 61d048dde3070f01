<!-- A result: what it says in plain words, what is wrong with it, and its views. -->
<script setup lang="ts">
import { computed, onBeforeUnmount, useTemplateRef, watchEffect } from 'vue';
import type { Result, RunDetail } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useSize } from '../charts/size.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { formatSeconds, UiBadge } from '../ui/index.ts';
import { wasFitted } from './actions.ts';
import LevelControl from './clusters/LevelControl.vue';
import { headingHeight } from './plot/height.ts';
import { usePlot } from './plot/plot.ts';
import type { EarlyPoints } from './plot/points.ts';
import ResultViews from './ResultViews.vue';
import { CLARITY, evaluationText, saveRunReport } from './run-report.ts';
import RunActions from './RunActions.vue';
import RunNotices from './RunNotices.vue';

const { run, result, early = undefined } = defineProps<{ run: RunDetail; result: Result; early?: EarlyPoints }>();
const workbench = useWorkbench();
const plot = usePlot(run.id, () => result, early);

const clarity = computed(
  () => result.kind === 'clusterer' && result.explanation && CLARITY[result.explanation.clarity],
);
const facts = computed(() =>
  [
    run.name,
    `${workbench.algorithmTitle(run.algorithm)} #${run.id}`,
    run.evaluation.mode === 'training' && wasFitted(run) ? '' : evaluationText(run),

    formatSeconds(run.fitSeconds),
  ].filter(Boolean),
);

const exportReport = () => workbench.attempt(() => saveRunReport(run, result, plot));
onBeforeUnmount(bridge.onCommand((command) => command === 'export-report' && exportReport()));

const headingSize = useSize(useTemplateRef<HTMLElement>('heading'));
watchEffect(() => (headingHeight.value = headingSize.value.height));
</script>

<template>
  <article class="finished-run stack">
    <div ref="heading" class="heading stack">
      <div class="top">
        <div class="titles">
          <p class="small muted truncate">{{ facts.join(' · ') }}</p>
          <div class="headline row">
            <h1>{{ result.headline }}</h1>
            <UiBadge v-if="clarity" :tone="clarity.tone">{{ clarity.label }}</UiBadge>
          </div>
        </div>
        <RunActions :run :result @report="exportReport" />
        <LevelControl
          v-if="result.kind === 'clusterer' && result.splits.length > 1"
          class="levels"
          :run-id="run.id"
          :result
        />
        <p v-if="result.sentences.length > 0" class="sentences">{{ result.sentences.join(' ') }}</p>
      </div>
      <RunNotices :run :result />
    </div>
    <ResultViews :run :result :plot />
  </article>
</template>

<style scoped>
.finished-run {
  flex: none;
  gap: var(--space-2);
  width: 100%;
  max-width: 1400px;
  margin: 0 auto;
  padding: var(--space-3) var(--space-1) var(--space-4) var(--space-4);
}
.heading {
  gap: var(--space-2);
}
.top {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  gap: var(--space-1) var(--space-3);
}
.headline {
  flex-wrap: wrap;
  gap: 0 var(--space-2);
}
.levels {
  grid-column: 1 / -1;
}
.sentences {
  grid-column: 1 / -1;
  max-width: 1100px;
  overflow-wrap: anywhere;
}
.finished-run :deep(.ui-tabs-content) {
  padding-top: var(--space-3);
  overflow: visible;
}
</style>
