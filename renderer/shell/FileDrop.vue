<!-- Makes the whole window take dropped files. -->
<script setup lang="ts">
import { FileDown } from 'lucide-vue-next';
import { onUnmounted, ref } from 'vue';
import { UiState } from '../ui/index.ts';
import { useOpening } from './opening.ts';

const opening = useOpening();
/** Entering a child comes before leaving its parent, so this counts rather than flags. */
const depth = ref(0);
const listening = new AbortController();
onUnmounted(() => listening.abort());

function on(type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', handle?: (files: File[]) => unknown) {
  const listener = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    handle?.([...event.dataTransfer.files]);
  };
  window.addEventListener(type, listener, { signal: listening.signal });
}

on('dragenter', () => depth.value++);
on('dragleave', () => (depth.value = Math.max(0, depth.value - 1)));
on('dragover');
on('drop', async (files) => {
  depth.value = 0;
  for (const file of files) await opening.openDropped(file);
});
</script>

<template>
  <div v-if="depth > 0" class="file-drop">
    <UiState class="target" :icon="FileDown" title="Drop to open" message="ARFF, CSV, TSV or Excel" />
  </div>
</template>

<style scoped>
.file-drop {
  position: fixed;
  inset: 0;
  z-index: 50;
  padding: 60px var(--space-4) var(--space-4);
  background: var(--overlay);
  pointer-events: none;
}
.target {
  border: 2px dashed var(--focus);
  border-radius: var(--radius-lg);
  background: var(--surface);
}
</style>
