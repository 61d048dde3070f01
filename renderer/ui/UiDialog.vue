<!-- Open for as long as it is mounted: show it with v-if, and remove it on `close`. -->
<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { onUnmounted } from 'vue';
import UiButton from './UiButton.vue';

const { size = 'medium', description = '' } = defineProps<{
  title: string;
  description?: string;
  size?: 'small' | 'medium' | 'large';
}>();
const emit = defineEmits<{ close: [] }>();

const opener = document.activeElement;
onUnmounted(() => opener instanceof HTMLElement && opener.focus());
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="ui-dialog-overlay" />
      <DialogContent :class="['ui-dialog', `ui-dialog-${size}`]">
        <div class="heading">
          <DialogTitle>{{ title }}</DialogTitle>
          <DialogDescription class="muted">{{ description }}</DialogDescription>
        </div>
        <div v-if="$slots.default" class="body stack"><slot /></div>
        <div v-if="$slots.footer" class="footer row"><slot name="footer" /></div>
        <UiButton class="close" variant="ghost" small :icon="X" label="Close" @click="emit('close')" />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.ui-dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 20;
  background: var(--overlay);
}
.ui-dialog {
  position: fixed;
  inset: 0;
  z-index: 20;
  display: flex;
  flex-direction: column;
  width: min(var(--dialog-width, 600px), 100vw - 48px);
  height: fit-content;
  max-height: calc(100vh - 48px);
  margin: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  outline: none;
  background: var(--surface);
  box-shadow: var(--shadow);
}
.ui-dialog-small {
  --dialog-width: 440px;
}
.ui-dialog-large {
  --dialog-width: 1000px;
}
</style>

<style scoped>
.heading {
  padding: var(--space-4) 52px var(--space-3) 20px;
  overflow-wrap: anywhere;
}
.body {
  min-height: 0;
  padding: var(--space-1) 20px 20px;
  overflow: auto;
}
.footer {
  justify-content: flex-end;
  padding: var(--space-3) 20px;
  border-top: 1px solid var(--border);
}
.close {
  position: absolute;
  top: 14px;
  right: 14px;
}
</style>
