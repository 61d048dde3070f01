<!-- Charts and tables, one under another. -->
<script setup lang="ts">
import ChartCard from '../charts/ChartCard.vue';
import type { Figure, TableFigure } from '../charts/figure.ts';
import { UiTable } from '../ui/index.ts';

defineProps<{ figures: readonly (Figure | TableFigure)[] }>();
</script>

<template>
  <template v-for="figure in figures" :key="figure.title">
    <ChartCard v-if="'option' in figure" v-bind="figure" />
    <UiTable v-else v-bind="figure" />
  </template>
</template>
