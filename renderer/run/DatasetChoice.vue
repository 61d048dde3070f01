<!-- A second table for a run: one from the library, or a file, which is stored so that the run can be repeated. -->
<script setup lang="ts">
import { FolderOpen } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Dataset } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton, UiSelect } from '../ui/index.ts';

defineOptions({ inheritAttrs: false });
const model = defineModel<Dataset | null>({ required: true });
defineProps<{ label: string }>();
const workbench = useWorkbench();

const choices = computed(() => [
  { value: 0, label: 'None' },
  ...workbench.datasets.map(({ id, name, origin }) => ({
    value: id,
    label: origin.kind === 'file' ? origin.fileName : name,
  })),
]);

const chosenId = computed({
  get: () => model.value?.id ?? 0,
  set: (chosen) => (model.value = workbench.datasets.find(({ id }) => id === chosen) ?? null),
});

async function pick() {
  model.value = (await workbench.pickDataset()) ?? model.value;
}
</script>

<template>
  <div class="row">
    <UiSelect v-model="chosenId" v-bind="$attrs" class="spacer" :options="choices" />
    <UiButton :icon="FolderOpen" :label="`Choose a file: ${label}`" @click="pick" />
  </div>
</template>
