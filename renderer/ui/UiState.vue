<!-- Fills a panel that has nothing to show. The message says what to do next, and the slot has the button for it. -->
<script setup lang="ts">
import { CircleAlert, Inbox, LoaderCircle } from 'lucide-vue-next';
import type { Component } from 'vue';

const ICONS = { empty: Inbox, loading: LoaderCircle, failed: CircleAlert };
const {
  kind = 'empty',
  message = undefined,
  icon = undefined,
} = defineProps<{ kind?: keyof typeof ICONS; title: string; message?: string; icon?: Component }>();
</script>

<template>
  <div :class="['ui-state', kind, { belated: kind === 'loading' }]" :role="kind === 'failed' ? 'alert' : 'status'">
    <span class="symbol">
      <component :is="icon ?? ICONS[kind]" :size="20" :class="{ spin: kind === 'loading' }" aria-hidden="true" />
    </span>
    <p class="title">{{ title }}</p>
    <p v-if="message" class="muted">{{ message }}</p>
    <div v-if="$slots.default" class="actions row"><slot /></div>
  </div>
</template>

<style scoped>
.ui-state {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  height: 100%;
  padding: var(--space-5);
  text-align: center;
}
.symbol {
  display: flex;
  margin-bottom: var(--space-2);
  padding: var(--space-3);
  border-radius: 50%;
  background: var(--primary-soft);
  color: var(--primary-text);
}
.failed .symbol {
  background: var(--danger-soft);
  color: var(--danger);
}
p {
  max-width: 440px;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
.title {
  font-size: var(--text-lg);
  font-weight: 600;
}
.actions {
  flex-wrap: wrap;
  justify-content: center;
  margin-top: var(--space-3);
}
</style>
