<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { UiButton, UiNotice } from '../ui/index.ts';
import JobLine from './JobLine.vue';
import { useNotices, type Notice } from './notices.ts';
import { useWorkbench } from './workbench.ts';

const store = useNotices();
const workbench = useWorkbench();
const loads = computed(() => workbench.jobs.filter(({ kind }) => kind === 'load'));

function act(notice: Notice) {
  store.dismiss(notice);
  void store.attempt(() => notice.action?.run());
}
</script>

<template>
  <section class="notices stack" aria-label="Notifications" aria-live="polite">
    <JobLine v-for="job in loads" :key="`load ${job.id}`" class="notice belated" aria-live="off" :job />
    <UiNotice v-for="notice in store.notices" :key="notice.id" class="notice" :tone="notice.tone">
      {{ notice.message }}
      <template #actions>
        <UiButton v-if="notice.action" small @click="act(notice)">{{ notice.action.label }}</UiButton>
        <UiButton variant="ghost" small :icon="X" label="Dismiss" @click="store.dismiss(notice)" />
      </template>
    </UiNotice>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  right: var(--space-4);
  bottom: var(--space-4);
  z-index: 40;
  gap: var(--space-2);
  width: 420px;
  pointer-events: auto;
}
.notices .notice {
  max-height: 30vh;
  padding: var(--space-3) var(--space-4);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}
</style>
