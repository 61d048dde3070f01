<!-- A figure, beside a bar that goes left or right of the middle. `share` is from −1 to 1. -->
<script setup lang="ts">
defineProps<{ share: number; text: string }>();
</script>

<template>
  <span class="signed-bar">
    <span class="numeric">{{ text }}</span>
    <span class="track" aria-hidden="true">
      <span :class="{ below: share < 0 }" :style="{ width: `${50 * Math.abs(share)}%` }" />
    </span>
  </span>
</template>

<style scoped>
.signed-bar {
  display: inline-flex;
  align-items: center;
  gap: var(--space-2);
}
.track {
  position: relative;
  width: 52px;
  height: 6px;
  border-radius: 3px;
  background: var(--surface-hover);
  overflow: hidden;
}
.track > span {
  position: absolute;
  inset: 0 auto 0 50%;
  background: var(--accent);
}
.track > .below {
  inset: 0 50% 0 auto;
  background: var(--focus);
}
</style>
