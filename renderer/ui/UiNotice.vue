<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-vue-next';
import type { Tone } from './types.ts';

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };
const { tone = 'info' } = defineProps<{ tone?: Tone }>();
</script>

<template>
  <div :class="['ui-notice', tone]" :role="tone === 'danger' ? 'alert' : 'note'">
    <component :is="ICONS[tone]" :size="16" class="icon" aria-hidden="true" />
    <div class="message"><slot /></div>
    <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.ui-notice {
  display: flex;
  align-items: flex-start;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--primary-soft);
  --tone: var(--primary-text);
}
.success {
  background: var(--success-soft);
  --tone: var(--success);
}
.warning {
  background: var(--warning-soft);
  --tone: var(--warning);
}
.danger {
  background: var(--danger-soft);
  --tone: var(--danger);
}
.icon {
  margin-top: 1px;
  color: var(--tone);
}
.message {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
.actions {
  flex: none;
  margin: -4px -8px -4px 0;
}
</style>
