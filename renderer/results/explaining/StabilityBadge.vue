<!-- One cluster's stability, once it has been measured. -->
<script setup lang="ts">
import { computed } from 'vue';
import { UiBadge } from '../../ui/index.ts';
import type { Group } from '../plot/plot.ts';
import { stabilityText } from './marker-text.ts';
import type { StabilityState } from './stability.ts';

const TONES = { stable: 'success', doubtful: 'warning', unstable: 'danger' } as const;

const { stability, group } = defineProps<{ stability: StabilityState; group: Group }>();
const { known } = stability;
const shown = computed(() => {
  if (!known.value || group === 'outliers') return undefined;
  const verdict = known.value.verdicts[group];
  return verdict && { tone: TONES[verdict], text: stabilityText(known.value, group), title: known.value.method };
});
</script>

<template>
  <p v-if="shown" class="stability-badge">
    <UiBadge :tone="shown.tone" :title="shown.title">{{ shown.text }}</UiBadge>
  </p>
</template>

<style scoped>
.stability-badge {
  display: flex;
  margin-top: calc(-1 * var(--space-1));
  padding: 0 var(--space-2) var(--space-2);
}
</style>
