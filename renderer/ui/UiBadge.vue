<script setup lang="ts">
import type { Tone } from './types.ts';

const { tone = 'neutral' } = defineProps<{ tone?: Tone | 'neutral' }>();
</script>

<template>
  <span :class="['ui-badge', tone]"><slot /></span>
</template>

<style scoped>
.ui-badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  padding: 0 7px;
  border-radius: 10px;
  background: var(--surface-hover);
  color: var(--text-muted);
  font-size: var(--text-xs);
  font-weight: 500;
  line-height: 19px;
  white-space: nowrap;
}
.info {
  background: var(--primary-soft);
  color: var(--primary-text);
}
.success {
  background: var(--success-soft);
  color: var(--success);
}
.warning {
  background: var(--warning-soft);
  color: var(--warning);
}
.danger {
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
