<!-- Applies a run's model, or a model file, to a dataset. -->
<script setup lang="ts">
import { FolderOpen } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { FileHandle, Run } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { messageOf, plural, UiButton, UiDialog, UiField, UiNotice, UiSelect } from '../ui/index.ts';

const { model } = defineProps<{ model: Run | FileHandle }>();
const emit = defineEmits<{ close: [] }>();

const workbench = useWorkbench();
// A run's own dataset is the current one as a rule, and the point is to use other rows.
const datasetId = ref('id' in model ? null : (workbench.datasets.at(0)?.id ?? null));
const failure = ref('');
const busy = ref(false);

const choices = computed(() => [
  ...(datasetId.value === null ? [{ value: null, label: 'Choose a dataset or open a file', disabled: true }] : []),
  ...workbench.datasets.map(({ id, name, rowCount }) => ({ value: id, label: `${name} (${plural(rowCount, 'row')})` })),
]);

async function openFile() {
  datasetId.value = (await workbench.pickDataset())?.id ?? datasetId.value;
}

async function apply(datasetId: number) {
  busy.value = true;
  try {
    const run = await ('id' in model
      ? bridge.call('runs.apply', { id: model.id, datasetId })
      : bridge.call('runs.applyFile', { file: { ...model }, datasetId }));
    emit('close');
    await workbench.openRun(run.id);
  } catch (error) {
    failure.value = messageOf(error);
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <UiDialog
    :title="'id' in model ? `Apply the model of run ${model.id}` : `Apply ${model.name}`"
    description="Nothing is fitted again. The result is kept as a new run."
    size="small"
    @close="emit('close')"
  >
    <UiField v-slot="{ control }" label="Rows to apply it to" help="They need the model's columns, in any order.">
      <div class="row">
        <UiSelect v-model="datasetId" v-bind="control" class="spacer" :options="choices" />
        <UiButton :icon="FolderOpen" @click="openFile">Open a file…</UiButton>
      </div>
    </UiField>
    <UiNotice v-if="failure" tone="danger">{{ failure }}</UiNotice>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :disabled="datasetId === null" :busy @click="datasetId && apply(datasetId)"
        >Apply</UiButton
      >
    </template>
  </UiDialog>
</template>
