<!-- The palette's first colours, to choose a cluster's from. -->
<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';
import { clusterColour } from '../../ui/index.ts';

const COUNT = 12;

const { chosen } = defineProps<{ label: string; chosen: number }>();
const emit = defineEmits<{ choose: [colour: number]; close: [] }>();
const buttons = useTemplateRef('buttons');

onMounted(() => buttons.value?.[chosen < COUNT ? chosen : 0].focus());
</script>

<template>
  <div class="colours" role="group" :aria-label="label" @keydown.escape.stop="emit('close')">
    <button
      v-for="number in COUNT"
      :key="number"
      ref="buttons"
      type="button"
      :style="{ background: clusterColour(number - 1) }"
      :aria-label="`Colour ${number}`"
      :aria-pressed="chosen === number - 1"
      @click="emit('choose', number - 1)"
    />
  </div>
</template>

<style scoped>
.colours {
  display: grid;
  grid-template-columns: repeat(6, 24px);
  gap: var(--space-1);
  padding: 0 var(--space-2) var(--space-2);
}
button {
  height: 24px;
  border: 2px solid var(--surface);
  border-radius: 50%;
  outline-offset: 1px;
}
button[aria-pressed='true'] {
  box-shadow: 0 0 0 1.5px var(--text);
}
</style>
