<script setup lang="ts">
import { LoaderCircle } from 'lucide-vue-next';
import type { Component } from 'vue';

const {
  variant = 'secondary',
  type = 'button',
  icon = undefined,
  label = undefined,
} = defineProps<{
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  type?: 'button' | 'submit';
  icon?: Component;
  /** The name and tooltip of a button that shows only its icon. */
  label?: string;
  small?: boolean;
  busy?: boolean;
  disabled?: boolean;
}>();
</script>

<template>
  <button
    :type
    :class="['ui-button', variant, { compact: small, square: !$slots.default }]"
    :disabled="disabled || busy"
    :aria-label="label"
    :title="label"
  >
    <LoaderCircle v-if="busy" class="spin" :size="15" aria-hidden="true" />
    <component :is="icon" v-else-if="icon" :size="small ? 14 : 15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.ui-button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 var(--space-3);
  border: 1px solid transparent;
  border-radius: var(--radius);
  font-weight: 500;
  white-space: nowrap;
  transition: background-color 0.1s;
}
.ui-button:disabled {
  opacity: 0.5;
}
.compact {
  height: var(--control-height-sm);
  padding: 0 var(--space-2);
  font-size: var(--text-sm);
}
.square {
  aspect-ratio: 1;
  padding: 0;
}
.secondary,
.danger {
  border-color: var(--border-strong);
  background: var(--surface);
  color: var(--text);
}
.ghost {
  color: var(--text-muted);
}
.secondary:enabled:hover,
.ghost:enabled:hover,
.ghost[aria-expanded='true'] {
  background: var(--surface-hover);
  color: var(--text);
}
.ui-button[aria-pressed='true'] {
  background: var(--primary-soft);
  color: var(--primary-text);
}
.primary {
  outline-offset: 2px;
  background: var(--primary);
  color: var(--on-primary);
}
.primary:enabled:hover {
  background: var(--primary-hover);
}
.danger {
  color: var(--danger);
}
.danger:enabled:hover {
  border-color: var(--danger);
  background: var(--danger-soft);
}
</style>
