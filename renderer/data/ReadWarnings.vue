<!-- What the reader noticed. One line, until the user asks for the rest. -->
<script setup lang="ts">
import { ref } from 'vue';
import { formatCount, UiButton, UiNotice } from '../ui/index.ts';

defineProps<{ warnings: readonly string[] }>();
const expanded = ref(false);
</script>

<template>
  <UiNotice tone="warning">
    <ul v-if="expanded" tabindex="0" aria-label="Warnings">
      <li v-for="(warning, index) in warnings" :key="index">{{ warning }}</li>
    </ul>
    <template v-else>{{ warnings[0] }}</template>
    <template #actions>
      <UiButton
        v-if="warnings.length > 1"
        variant="ghost"
        small
        :aria-expanded="expanded"
        @click="expanded = !expanded"
      >
        {{ expanded ? 'Show fewer' : `Show all ${formatCount(warnings.length)}` }}
      </UiButton>
      <slot />
    </template>
  </UiNotice>
</template>

<style scoped>
ul {
  display: grid;
  gap: var(--space-1);
  max-height: 160px;
  padding: 0;
  overflow: auto;
  list-style: none;
}
</style>
