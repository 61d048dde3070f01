<!-- Above a PCA's plots: what its components follow, where the summary has not said so, and the offer to take that out. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { ProjectionResult } from '../../../app/api.ts';
import type { Following } from './following.ts';

const { following, result } = defineProps<{ following: Following; result: ProjectionResult }>();
const { known, offered, adjust } = following;
const unsaid = computed(() => {
  const sentence = known.value?.sentence;
  return sentence && !result.sentences.includes(sentence) ? sentence : '';
});
</script>

<template>
  <p v-if="unsaid || offered">
    {{ unsaid }}
    <template v-if="offered">
      <span class="muted">Is “{{ offered.column }}” a batch or another nuisance? </span>
      <button type="button" class="link" @click="adjust(offered)">Adjust for {{ offered.column }}</button>
    </template>
  </p>
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}
</style>
