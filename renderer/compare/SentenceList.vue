<script setup lang="ts">
defineProps<{ sentences: readonly string[] }>();
</script>

<template>
  <ul>
    <li v-for="sentence in sentences" :key="sentence">{{ sentence }}</li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  gap: var(--space-1);
  padding-left: 18px;
  overflow-wrap: anywhere;
}
li::marker {
  color: var(--primary-text);
}
</style>
