<!-- The distributions of one marker, small enough for a line of its table. The chosen cluster stands out. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Side } from './distribution-figure.ts';

const [WIDTH, HEIGHT, MARGIN] = [132, 28, 1];

const { sides, share } = defineProps<{ sides: readonly Side[]; share: boolean }>();

const marks = computed(() => {
  const figures = sides.flatMap(({ mean, quantiles }) => (share ? [0, mean || 0] : quantiles));
  const [least, most] = [Math.min(...figures), Math.max(...figures)];
  const at = (value: number) => HEIGHT - MARGIN - (HEIGHT - 2 * MARGIN) * ((value - least) / (most - least) || 0);
  const step = WIDTH / sides.length;
  const width = Math.min(14, 0.7 * step);
  return sides.flatMap(({ count, mean, quantiles, colour, chosen }, index) => {
    if (count === 0) return [];
    const [low, lower, , upper, high] = (share ? [0, 0, 0, mean, mean] : quantiles).map(at);
    const x = (index + 0.5) * step;
    const height = Math.max(2, lower - upper);
    const box = { x: x - width / 2, y: (lower + upper - height) / 2, width, height };
    return { index, colour, chosen, box, whisker: `M${x} ${low}V${upper + height}M${x} ${upper}V${high}` };
  });
});
</script>

<template>
  <svg :width="WIDTH" :height="HEIGHT" aria-hidden="true">
    <g v-for="{ index, colour, chosen, box, whisker } in marks" :key="index" :opacity="chosen ? 1 : 0.45">
      <path v-if="!share" :d="whisker" :stroke="colour" />
      <rect v-bind="box" rx="1" :fill="colour" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  display: block;
}
</style>
