<!-- Chooses two different runs, in order. -->
<script setup lang="ts">
import { ArrowLeftRight } from 'lucide-vue-next';
import { computed } from 'vue';
import type { ComparedRun } from '../../app/api.ts';
import { UiButton, UiSelect } from '../ui/index.ts';
import { runTitle, type Pair } from './comparison.ts';

const { runs, pair } = defineProps<{ runs: readonly ComparedRun[]; pair: Pair }>();
const emit = defineEmits<{ choose: [pair: Pair] }>();

const options = computed(() =>
  runs.map((run, value) => ({ value, label: [runTitle(run), run.caption].filter(Boolean).join(' · ') })),
);
const swap = () => emit('choose', { from: pair.to, to: pair.from });

function choose(side: keyof Pair, run: ComparedRun) {
  if (run === pair[side === 'from' ? 'to' : 'from']) swap();
  else emit('choose', { ...pair, [side]: run });
}
</script>

<template>
  <div class="row">
    <UiSelect
      class="side"
      label="From"
      small
      :options
      :model-value="runs.indexOf(pair.from)"
      @update:model-value="choose('from', runs[$event])"
    />
    <UiButton variant="ghost" small :icon="ArrowLeftRight" label="Swap the two runs" @click="swap" />
    <UiSelect
      class="side"
      label="To"
      small
      :options
      :model-value="runs.indexOf(pair.to)"
      @update:model-value="choose('to', runs[$event])"
    />
  </div>
</template>

<style scoped>
.side {
  max-width: 290px;
}
</style>
