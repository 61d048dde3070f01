<!-- A setting whose editor is a dialog: its name, its value in a few words, and the button that opens the dialog. -->
<script setup lang="ts">
defineProps<{ label: string; value: string; action: string; hint: string }>();
defineEmits<{ act: [] }>();
</script>

<template>
  <div class="field-line row">
    <span class="name">{{ label }}</span>
    <span class="spacer truncate muted">{{ value }}</span>
    <button type="button" class="link" :aria-label="hint" @click="$emit('act')">{{ action }}</button>
  </div>
</template>

<style scoped>
.field-line {
  min-height: 24px;
}
.name {
  min-width: 58px;
  font-weight: 500;
}
</style>
