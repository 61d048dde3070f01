<!-- A label, help and an error around one control: <UiField v-slot="{ control }"><input v-bind="control" /></UiField> -->
<script setup lang="ts">
import { computed, useId } from 'vue';

const { help = undefined, error = undefined } = defineProps<{
  label: string;
  help?: string;
  error?: string;
  /** Puts a narrow control beside the label, not under it. */
  inline?: boolean;
}>();
const id = useId();
const control = computed(() => ({
  id,
  'aria-describedby': error || help ? `${id}-note` : undefined,
  'aria-invalid': error ? true : undefined,
}));
</script>

<template>
  <div :class="['ui-field', { inline }]">
    <div class="caption row">
      <label :for="id">{{ label }}</label>
      <slot name="aside" />
    </div>
    <slot :control />
    <p v-if="error" :id="`${id}-note`" class="small error" role="alert">{{ error }}</p>
    <p v-else-if="help" :id="`${id}-note`" class="small muted">{{ help }}</p>
  </div>
</template>

<style scoped>
.ui-field {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}
.inline {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  gap: 2px var(--space-2);
}
.inline > p {
  grid-column: 1 / -1;
}
.caption {
  align-items: baseline;
  gap: 6px;
}
label {
  font-weight: 500;
}
p {
  overflow-wrap: anywhere;
}
.error {
  color: var(--danger);
}
</style>
