<script setup lang="ts">
const model = defineModel<boolean>({ required: true });
defineProps<{ label: string; disabled?: boolean }>();
</script>

<template>
  <label class="ui-checkbox">
    <input v-model="model" type="checkbox" :disabled />
    {{ label }}
  </label>
</template>

<style scoped>
.ui-checkbox {
  display: inline-flex;
  align-items: center;
  gap: 6px;
}
input {
  flex: none;
  width: 14px;
  height: 14px;
}
</style>
