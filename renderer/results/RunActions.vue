<script setup lang="ts">
import {
  ChevronDown,
  Download,
  FileInput,
  FileSpreadsheet,
  FileText,
  FlaskConical,
  Package,
  Pencil,
  Quote,
  RotateCw,
  Table,
  Terminal,
} from 'lucide-vue-next';
import { computed } from 'vue';
import type { Result, RunDetail } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useExperiments } from '../experiments/draft.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton, UiMenu, useRequest, type MenuItem } from '../ui/index.ts';
import { useRunActions, wasFitted } from './actions.ts';

const { run, result } = defineProps<{ run: RunDetail; result: Result }>();
const emit = defineEmits<{ report: [] }>();
const workbench = useWorkbench();
const { save, copy, saveRows, rowExports } = useRunActions(run.id);
const SEPARATORS: Partial<Record<string, string>> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', ' ': 'spaces' };

/** A plain value, so that the dialect is not asked for again each time that the run's record is. */
const { id } = run;
const dialect = useRequest(() => bridge.call('runs.dialect', { id })).data;
const asRead = computed((): MenuItem[] => {
  if (!dialect.value) return [];
  const { separator, decimal } = dialect.value;
  const hint = `CSV, ${SEPARATORS[separator] ?? separator}${decimal === ',' ? ', decimal commas' : ''}`;
  return [
    { label: 'Rows as the file had them', hint, icon: Table, action: () => saveRows({ format: 'csv', asRead: true }) },
  ];
});

const outputFiles = computed(() =>
  Object.entries(workbench.algorithms.find(({ name }) => name === run.algorithm)?.options ?? {})
    .filter(([, { type }]) => type === 'output-file')
    .map(([option, { label }]) => ({
      label,
      hint: 'ARFF',
      icon: Table,
      action: () => save(bridge.call('runs.exportOutput', { id: run.id, option })),
    })),
);

const loadings = {
  label: 'All loadings',
  hint: 'CSV',
  icon: Table,
  action: () => save(bridge.call('results.exportLoadings', { runId: run.id })),
};

const exports = computed((): MenuItem[] => [
  { label: 'Report', hint: 'HTML', icon: FileText, action: () => emit('report') },
  { label: 'Workbook', hint: 'Excel', icon: FileSpreadsheet, action: () => saveRows({ format: 'xlsx' }) },
  ...rowExports(result.kind === 'clusterer' ? 'Rows with their clusters' : 'Transformed rows'),
  ...asRead.value,
  ...(result.parts.includes('loadings') ? [loadings] : []),
  ...outputFiles.value,
  { label: 'Model', hint: 'JSON', icon: Package, action: () => save(bridge.call('runs.exportModel', { id: run.id })) },
]);

async function applyToFile() {
  const dataset = await workbench.pickDataset();
  if (!dataset) return;
  const applied = await workbench.attempt(() => bridge.call('runs.apply', { id: run.id, datasetId: dataset.id }));
  if (applied) await workbench.openRun(applied.id);
}

async function copyMethods() {
  const methods = await workbench.attempt(() => bridge.call('runs.methods', { id }));
  if (methods) await copy(methods.text, 'methods paragraph');
}

const others: MenuItem[] = [
  { label: 'Run again', icon: RotateCw, action: () => workbench.startRun(run.request) },
  { label: 'Edit and run', icon: Pencil, action: () => workbench.editRun(run.request) },
  ...(run.recipe.length > 0 && wasFitted(run)
    ? [{ label: 'Try without each step', icon: FlaskConical, action: () => useExperiments().testRecipe(run) }]
    : []),
  { label: 'Apply the model to another file…', icon: FileInput, action: applyToFile },
  {
    label: 'Copy the command line',
    icon: Terminal,
    action: () => copy(run.commandLine, 'command line'),
    separated: true,
  },
  { label: 'Copy a methods paragraph', icon: Quote, action: copyMethods },
];
</script>

<template>
  <div class="row">
    <UiMenu :items="exports">
      <UiButton :icon="Download">Export<ChevronDown :size="14" aria-hidden="true" /></UiButton>
    </UiMenu>
    <UiMenu :items="others">
      <UiButton>Actions<ChevronDown :size="14" aria-hidden="true" /></UiButton>
    </UiMenu>
  </div>
</template>
