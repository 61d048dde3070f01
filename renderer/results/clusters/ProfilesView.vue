<script setup lang="ts">
import { computed } from 'vue';
import type { ClusterResult } from '../../../app/api.ts';
import { UiState } from '../../ui/index.ts';
import FigureList from '../FigureList.vue';
import { profileFigures } from './profile-figures.ts';

const { result } = defineProps<{ result: ClusterResult }>();
const figures = computed(() => profileFigures(result));
</script>

<template>
  <FigureList :figures />
  <UiState
    v-if="figures.length === 0"
    title="There are no clusters to describe"
    message="Change the options or the algorithm, and run again."
  />
</template>
