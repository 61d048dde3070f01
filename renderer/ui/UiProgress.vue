<script setup lang="ts">
/** Without a `fraction`, it shows only that work goes on. */
const { fraction = undefined } = defineProps<{ label: string; fraction?: number }>();
</script>

<template>
  <div
    class="ui-progress"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="fraction === undefined ? undefined : Math.round(100 * fraction)"
  >
    <div :class="{ endless: fraction === undefined }" :style="{ width: `${100 * (fraction ?? 0.3)}%` }" />
  </div>
</template>

<style scoped>
.ui-progress {
  width: 100%;
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
}
.ui-progress > div {
  height: 100%;
  border-radius: inherit;
  background: var(--focus);
  transition: width 0.2s;
}
.endless {
  animation: sweep 1.4s ease-in-out infinite;
}
@keyframes sweep {
  from {
    transform: translateX(-100%);
  }
  to {
    transform: translateX(340%);
  }
}
</style>
