<script setup lang="ts">
import { FolderOpen, Table2 } from 'lucide-vue-next';
import { UiButton, UiState } from '../ui/index.ts';
import { useOpening } from './opening.ts';
import { useWorkbench } from './workbench.ts';

const workbench = useWorkbench();
const opening = useOpening();
</script>

<template>
  <UiState :icon="Table2" title="No dataset is open" message="Drop a file on the window, or start from a sample.">
    <UiButton variant="primary" :icon="FolderOpen" @click="opening.chooseFile">Open a file…</UiButton>
    <UiButton @click="workbench.show('library')">Go to the library</UiButton>
  </UiState>
</template>
