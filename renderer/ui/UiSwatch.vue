<!-- A dot of a cluster's or a class's colour, before its name. -->
<script setup lang="ts">
defineProps<{ colour: string }>();
</script>

<template>
  <span class="ui-swatch"><i :style="{ background: colour }" /><slot /></span>
</template>

<style scoped>
.ui-swatch {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  white-space: nowrap;
}
i {
  flex: none;
  width: 10px;
  height: 10px;
  border-radius: 50%;
}
</style>
