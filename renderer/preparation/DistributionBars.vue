<!-- A small histogram, with its least and greatest value. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Distribution } from '../../app/api.ts';
import { formatNumber } from '../ui/index.ts';

const HEIGHT = 40;
/** A bin of one row, such as a wild value's, must still show. */
const LOWEST_BAR = 1.5;

const { distribution, label } = defineProps<{ distribution: Distribution; label: string }>();
const heights = computed(() => {
  const most = Math.max(...distribution.counts);
  return distribution.counts.map((count) => count && Math.max(LOWEST_BAR, (HEIGHT * count) / most));
});
const ends = computed(() => [
  ...new Set([distribution.minimum, distribution.maximum].map((end) => formatNumber(end, 3))),
]);
</script>

<template>
  <div class="distribution-bars" role="img" :aria-label="`${label}: ${ends.join(' to ')}`">
    <svg :viewBox="`0 0 ${heights.length} ${HEIGHT}`" :height="HEIGHT" preserveAspectRatio="none">
      <rect v-for="(height, bin) in heights" :key="bin" :x="bin + 0.06" :y="HEIGHT - height" width="0.88" :height />
    </svg>
    <p :class="['muted', { alike: ends.length === 1 }]">
      <span v-for="end in ends" :key="end">{{ end }}</span>
    </p>
  </div>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  border-bottom: 1px solid var(--border-strong);
  fill: currentcolor;
}
p {
  display: flex;
  justify-content: space-between;
  font-size: var(--text-xs);
  font-variant-numeric: tabular-nums;
}
.alike {
  justify-content: center;
}
</style>
