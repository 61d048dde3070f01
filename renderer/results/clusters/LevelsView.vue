<!-- The diagram of the levels. Choosing a cluster in it moves to its level. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { ClusterResult } from '../../../app/api.ts';
import ChartCard from '../../charts/ChartCard.vue';
import { useArrangement } from './arrangement.ts';
import { levelNodes, levelsFigure } from './levels-figure.ts';

const { runId, result } = defineProps<{ runId: number; result: ClusterResult }>();
const { arrange } = useArrangement(runId);
const figure = computed(() => levelsFigure(result));

function pick({ dataType, dataIndex }: { dataType?: string; dataIndex: number }) {
  const clusterCount = dataType === 'node' ? levelNodes(result)[dataIndex].count : result.level;
  if (clusterCount !== result.level) void arrange({ type: 'level', clusterCount });
}
</script>

<template>
  <ChartCard v-bind="figure" @pick="pick" />
</template>
