<script setup lang="ts">
import type { Dataset } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { formatCount, plural, UiButton, UiDialog, UiRequest, useRequest } from '../ui/index.ts';

const { dataset } = defineProps<{ dataset: Dataset }>();
const emit = defineEmits<{ close: [] }>();

const workbench = useWorkbench();
const dependants = useRequest(() => bridge.call('datasets.dependants', { id: dataset.id }));

async function remove() {
  const { id, name } = dataset;
  emit('close');
  await bridge.call('datasets.delete', { id });
  workbench.comparedIds = [];
  await workbench.loadDatasets();
  workbench.notify(`${name} has been deleted.`);
}
</script>

<template>
  <UiDialog :title="`Delete ${dataset.name}?`" size="small" @close="emit('close')">
    <UiRequest v-slot="{ data: { count, titles } }" :request="dependants" what="its runs">
      <p v-if="count === 0">No run uses it.</p>
      <template v-else>
        <p>
          <strong>{{ plural(count, 'run') }}</strong> will be deleted with it:
        </p>
        <ul>
          <li v-for="(title, index) in titles" :key="index">{{ title }}</li>
          <li v-if="count > titles.length" class="muted">and {{ formatCount(count - titles.length) }} more</li>
        </ul>
      </template>
      <p class="muted">
        This cannot be undone.
        <template v-if="dataset.origin.kind === 'file'">The file that it came from is not touched.</template>
      </p>
    </UiRequest>
    <template #footer>
      <UiButton @click="emit('close')">Keep</UiButton>
      <UiButton variant="danger" :disabled="!dependants.data.value" @click="workbench.attempt(remove)">Delete</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
ul {
  padding: var(--space-2) var(--space-3) var(--space-2) var(--space-6);
  border-radius: var(--radius);
  background: var(--surface-sunken);
  overflow-wrap: anywhere;
}
</style>
