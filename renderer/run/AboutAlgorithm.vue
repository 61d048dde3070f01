<!-- Where an algorithm comes from, and what it takes. -->
<script setup lang="ts">
import { Check, Copy } from 'lucide-vue-next';
import { ref } from 'vue';
import type { Declaration } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { COLUMN_TYPES } from '../data/columns.ts';
import { useNotices } from '../shell/notices.ts';
import { UiBadge, UiButton, UiDialog } from '../ui/index.ts';

const { algorithm } = defineProps<{ algorithm: Declaration }>();
const emit = defineEmits<{ close: [] }>();
const { attempt } = useNotices();
const copied = ref(false);

async function copy() {
  await bridge.copyText(algorithm.paper.bibtex);
  copied.value = true;
}
</script>

<template>
  <UiDialog :title="algorithm.title" :description="algorithm.purpose" @close="emit('close')">
    <dl>
      <dt>Columns</dt>
      <dd>
        <div class="row">
          <UiBadge v-for="type in algorithm.columnTypes" :key="type" tone="info">{{
            COLUMN_TYPES[type].label
          }}</UiBadge>
        </div>
        <p class="note small muted">Text columns are left out of the fit, with a note.</p>
      </dd>
      <dt>Command</dt>
      <dd>
        <code>pukeko {{ algorithm.name }}</code>
      </dd>
      <template v-if="algorithm.wekaClasses.length > 0">
        <dt>In Weka</dt>
        <dd>
          <p v-for="name in algorithm.wekaClasses" :key="name">
            <code>{{ name }}</code>
          </p>
        </dd>
      </template>
      <dt>Paper</dt>
      <dd>{{ algorithm.paper.citation }}</dd>
    </dl>
    <pre>{{ algorithm.paper.bibtex }}</pre>
    <template #footer>
      <UiButton :icon="copied ? Check : Copy" @click="attempt(copy)">{{ copied ? 'Copied' : 'Copy BibTeX' }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 80px minmax(0, 1fr);
  align-items: baseline;
  gap: var(--space-3);
}
dt {
  color: var(--text-muted);
}
.note {
  margin-top: var(--space-1);
}
pre {
  padding: var(--space-3);
  border-radius: var(--radius);
  background: var(--surface-sunken);
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
