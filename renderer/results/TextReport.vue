<!-- The report that the command line prints. -->
<script setup lang="ts">
import { Copy, Download } from 'lucide-vue-next';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { saveFile, UiButton, UiCard, UiRequest, useRequest } from '../ui/index.ts';
import { useRunActions } from './actions.ts';
import { abridged } from './run-report.ts';

const { runId } = defineProps<{ runId: number }>();
const { attempt } = useWorkbench();
const { copy } = useRunActions(runId);
const request = useRequest(() => bridge.call('results.report', { runId }));
</script>

<template>
  <UiRequest v-slot="{ data }" :request what="the report">
    <UiCard title="Text report" subtitle="As the command line prints it." flush>
      <template #actions>
        <UiButton variant="ghost" small :icon="Download" @click="attempt(() => saveFile(`run ${runId}`, 'txt', data))">
          Save
        </UiButton>
        <UiButton small :icon="Copy" @click="copy(data, 'report')">Copy</UiButton>
      </template>
      <pre tabindex="0" role="region" aria-label="Text of the report">{{ abridged(data) }}</pre>
    </UiCard>
  </UiRequest>
</template>

<style scoped>
pre {
  max-height: max(320px, 100vh - 320px);
  padding: var(--space-3) var(--space-4);
  overflow: auto;
  border-top: 1px solid var(--border);
}
</style>
