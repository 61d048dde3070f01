<!-- A scatter plot across the whole view, and the rows that are selected in it. -->
<script setup lang="ts">
import type { Result, RunDetail } from '../../../app/api.ts';
import type { Plot } from './plot.ts';
import ScatterCard from './ScatterCard.vue';
import SelectedRows from './SelectedRows.vue';

const { plot } = defineProps<{ run: RunDetail; result: Result; plot: Plot; biplot?: boolean }>();
const { selection } = plot;
</script>

<template>
  <ScatterCard :plot :result :biplot />
  <SelectedRows v-if="selection" :run-id="run.id" :dataset-id="result.subjectId" :selection />
</template>
