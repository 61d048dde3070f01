<script setup lang="ts">
import { TableProperties } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { Result, RunDetail } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton, UiTabs } from '../ui/index.ts';
import type { Plot } from './plot/plot.ts';
import { viewsOf } from './views.ts';

const { run, result, plot } = defineProps<{ run: RunDetail; result: Result; plot: Plot }>();
const workbench = useWorkbench();
const views = computed(() => viewsOf(run, result, plot));
const tab = ref(views.value[0].value);
const shown = computed(() => views.value.find(({ value }) => value === tab.value) ?? views.value[0]);
const shownProps = computed(() => shown.value.props());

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
  <UiTabs v-model="tab" label="Views of the result" :tabs="views">
    <template v-if="result.parts.includes('coordinates')" #actions>
      <UiButton small :icon="TableProperties" :busy="storing" @click="useAsDataset">Use as dataset</UiButton>
    </template>
    <div class="stack">
      <component :is="shown.component" :key="shown.value" v-bind="shownProps" />
    </div>
  </UiTabs>
</template>
