<!-- What an experiment found, as far as it has got. -->
<script setup lang="ts">
import { GitCompareArrows } from 'lucide-vue-next';
import { computed, onUnmounted, ref } from 'vue';
import type { SweepDetail } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import ChartCard from '../charts/ChartCard.vue';
import { saveReport } from '../charts/html-report.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural, UiButton, UiCard, UiNotice, UiSelect, UiState, UiTable, useRequest } from '../ui/index.ts';
import { optionLabel, settingNamer } from './describe.ts';
import ExperimentHeader from './ExperimentHeader.vue';
import { curveFigure, measuresOf } from './figures.ts';
import { runTable, settingTable } from './tables.ts';

const { sweep } = defineProps<{ sweep: SweepDetail }>();
const workbench = useWorkbench();

const sweepId = sweep.id;
/** Stability compares every pair of seeds, so it waits for the runs to end. */
const doneAtRest = computed(() => (sweep.state === 'running' ? 0 : sweep.counts.done));
const stability = useRequest(() =>
  doneAtRest.value > 1 ? bridge.call('sweeps.stability', { id: sweepId }) : undefined,
);
const verdict = useRequest(() => (doneAtRest.value > 0 ? bridge.call('sweeps.verdict', { id: sweepId }) : undefined));
const sentences = computed(() => verdict.data.value?.sentences.join(' ') ?? '');
const recommended = computed(() => verdict.data.value?.runId ?? null);

const axes = computed(() => {
  const names = sweep.varied.filter((name) => sweep.settings.some(({ values }) => name in values));
  return names.map((value) => ({ value, label: optionLabel(value, sweep.settings) }));
});
const chosenAxis = ref<string>();
const axis = computed({
  get: () => (axes.value.find(({ value }) => value === chosenAxis.value) ?? axes.value.at(0))?.value,
  set: (name) => (chosenAxis.value = name),
});

const measures = computed(() =>
  measuresOf(sweep.settings, workbench.metrics, stability.data.value ?? {}, verdict.data.value?.recipeAgreement),
);
const figures = computed(() => measures.value.map((measure) => curveFigure(sweep.settings, axis.value, measure)));
const seeded = computed(() => sweep.settings.length < sweep.runs.length);
const awaitsStability = computed(
  () => seeded.value && !stability.data.value && !stability.error.value && doneAtRest.value !== 1,
);
const settings = computed(() => settingTable(sweep, measures.value));
const runs = computed(() => runTable(sweep, workbench.metrics));
const nameOf = computed(() => settingNamer(sweep.settings));
const ticked = ref<number[]>([]);

function look(runIds: readonly number[]) {
  return runIds.length > 1 ? workbench.compare(runIds) : workbench.openRun(runIds[0]);
}

function save() {
  const said = sentences.value ? [{ title: 'What it showed', paragraphs: [sentences.value] }] : [];
  const sections = () => [...said, ...figures.value, ...(seeded.value ? [settings.value] : []), runs.value];
  return workbench.attempt(() => saveReport(sweep.name, sections));
}
onUnmounted(bridge.onCommand((command) => command === 'export-report' && save()));
</script>

<template>
  <div class="experiment stack">
    <ExperimentHeader :sweep @export="save" />
    <UiNotice v-if="stability.error.value" tone="danger">{{ stability.error.value }}</UiNotice>
    <section v-if="sentences" class="verdict row" aria-label="What it showed">
      <p class="spacer">{{ sentences }}</p>
      <UiButton v-if="recommended" variant="primary" @click="workbench.openRun(recommended)"
        >Open run {{ recommended }}</UiButton
      >
    </section>
    <template v-if="figures.length > 0">
      <div class="row">
        <h2 class="visually-hidden">Results</h2>
        <p class="spacer small muted">
          {{
            seeded
              ? 'Points are means over the seeds, and whiskers their range. Click one to compare its runs.'
              : 'Click a point to open its run.'
          }}
        </p>
        <UiSelect v-if="axes.length > 1" v-model="axis" label="Plot against" small :options="axes" />
      </div>
      <div class="charts">
        <UiCard v-if="awaitsStability" title="Stability">
          <UiState
            kind="loading"
            :title="sweep.state === 'running' ? 'Shown when the runs have ended' : 'Comparing the seeds…'"
          />
        </UiCard>
        <ChartCard
          v-for="{ settingAt, ...figure } in figures"
          :key="figure.title"
          v-bind="figure"
          @pick="look(settingAt($event).runIds)"
        />
      </div>
      <UiTable v-if="seeded" v-bind="settings">
        <template #cell="{ row, column, text }">
          <button
            v-if="column === 0 && sweep.settings[row].runIds.length > 0"
            class="link"
            :aria-label="`Show the ${plural(sweep.settings[row].runIds.length, 'run')} of ${nameOf(sweep.settings[row])}`"
            @click="look(sweep.settings[row].runIds)"
          >
            {{ plural(sweep.settings[row].runIds.length, 'run') }}
          </button>
          <template v-else>{{ text }}</template>
        </template>
      </UiTable>
    </template>
    <div v-else class="waiting">
      <h2 class="visually-hidden">Results</h2>
      <UiState v-if="sweep.state === 'running'" kind="loading" title="Waiting for the first result…" />
      <UiState v-else title="No run has a result" message="Open a run below to see why." />
    </div>
    <UiTable v-bind="runs" subtitle="Tick two or more to compare them.">
      <template #actions>
        <UiButton small :icon="GitCompareArrows" :disabled="ticked.length < 2" @click="workbench.compare(ticked)"
          >Compare</UiButton
        >
      </template>
      <template #cell="{ row, column, text }">
        <span v-if="column === 0" class="row">
          <input
            v-model="ticked"
            type="checkbox"
            :value="sweep.runs[row].id"
            :aria-label="`Select run ${sweep.runs[row].id}`"
          />
          <button
            class="link"
            :aria-label="`Open run #${sweep.runs[row].id}`"
            @click="workbench.openRun(sweep.runs[row].id)"
          >
            #{{ sweep.runs[row].id }}
          </button>
        </span>
        <template v-else>{{ text }}</template>
      </template>
    </UiTable>
  </div>
</template>

<style scoped>
.experiment {
  padding: var(--space-4);
}
.verdict {
  gap: var(--space-4);
  padding: var(--space-3) var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface);
}
.charts {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(350px, 1fr));
  gap: var(--space-3);
}
/* The plots of a row start level, whether their explanations take one line or two. */
.charts :deep(.titles p) {
  min-height: 2lh;
}
.waiting {
  height: 220px;
}
</style>
