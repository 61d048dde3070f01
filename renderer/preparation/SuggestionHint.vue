<!-- Above Run: says that a recipe is on offer, which the form may hold out of sight. -->
<script setup lang="ts">
import { Sparkles } from 'lucide-vue-next';
import type { Dataset } from '../../app/api.ts';
import { useNextRun } from './next-run.ts';
import { usePreparation } from './preparation.ts';

const { dataset, algorithm } = defineProps<{ dataset: Dataset; algorithm: { name: string; prepares?: boolean } }>();
const emit = defineEmits<{ show: [] }>();
const preparation = usePreparation();
const { review } = useNextRun(
  () => dataset,
  () => algorithm.name,
);
</script>

<template>
  <p v-if="!preparation.recipe && !algorithm.prepares && review?.suggestion.length" class="row small muted">
    <Sparkles :size="14" aria-hidden="true" />
    A recipe is suggested.
    <button type="button" class="link" @click="emit('show')">See why</button>
  </p>
</template>
