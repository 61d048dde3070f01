<!-- Above a dataset: the offer to analyse its columns, and what the reader noticed. -->
<script setup lang="ts">
import { FlipHorizontal2, X } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { Dataset } from '../../app/api.ts';
import { isNote } from '../../app/bridge/notes.ts';
import { bridge } from '../bridge/index.ts';
import { useImporter } from '../shell/importer.ts';
import { useOpening } from '../shell/opening.ts';
import { UiButton, UiNotice, useRequest } from '../ui/index.ts';
import ReadWarnings from './ReadWarnings.vue';
import { useRevising } from './revising.ts';

const { dataset } = defineProps<{ dataset: Dataset }>();
const { id } = dataset;
const importer = useImporter();
const opening = useOpening();
const revising = useRevising();

const { data: reason } = useRequest(() => bridge.call('datasets.samplesAreColumns', { id }));
/** The offer says what matters, so notes give way to it. */
const warnings = computed(() => (reason.value && dataset.warnings.every(isNote) ? [] : dataset.warnings));

const transposing = ref(false);
async function transpose() {
  transposing.value = true;
  await opening.open(() => bridge.call('datasets.transpose', { id }));
  transposing.value = false;
}
</script>

<template>
  <div v-if="!importer.acknowledged.has(id) && (reason || warnings.length > 0)" class="read-notices stack">
    <UiNotice v-if="reason" class="offer">
      {{ reason }}
      <template #actions>
        <UiButton variant="primary" small :icon="FlipHorizontal2" :busy="transposing" @click="transpose">
          Analyse the samples
        </UiButton>
        <UiButton variant="ghost" small :icon="X" label="Keep the rows" @click="importer.acknowledged.add(id)" />
      </template>
    </UiNotice>
    <ReadWarnings v-if="warnings.length > 0" :warnings @missing="revising.setMissing(id, $event)">
      <UiButton variant="ghost" small :icon="X" label="Hide the warnings" @click="importer.acknowledged.add(id)" />
    </ReadWarnings>
  </div>
</template>

<style scoped>
.read-notices {
  gap: var(--space-2);
  margin: var(--space-1) var(--space-4);
}
</style>
