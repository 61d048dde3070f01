<script setup lang="ts">
import type { ClusterResult } from '../../../app/api.ts';
import FigureList from '../FigureList.vue';
import MetricTiles from './MetricTiles.vue';
import { qualityFigures } from './quality-figures.ts';

defineProps<{ result: ClusterResult }>();
</script>

<template>
  <MetricTiles :result />
  <FigureList :figures="qualityFigures(result)" />
</template>
