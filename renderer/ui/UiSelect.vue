<script setup lang="ts" generic="Value">
import { ChevronDown } from 'lucide-vue-next';
import type { Choice } from './types.ts';

defineOptions({ inheritAttrs: false });
const model = defineModel<Value>({ required: true });
const { label = undefined } = defineProps<{
  options: readonly Choice<Value>[];
  /** Shown before it. Without one, put it in a UiField or give it an aria-label. */
  label?: string;
  small?: boolean;
}>();
</script>

<template>
  <component :is="label ? 'label' : 'span'" :class="['ui-select', { small }, $attrs.class]">
    <span v-if="label" class="caption muted">{{ label }}</span>
    <select v-model="model" :aria-label="label" v-bind="{ ...$attrs, class: undefined }">
      <option v-for="(option, index) in options" :key="index" :value="option.value" :disabled="option.disabled">
        {{ option.label }}
      </option>
    </select>
    <ChevronDown :size="14" aria-hidden="true" />
  </component>
</template>

<style scoped>
.ui-select {
  position: relative;
  display: inline-flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
}
.caption {
  white-space: nowrap;
}
select {
  flex: 1;
  width: 100%;
  padding: 0 26px 0 var(--space-2);
  text-overflow: ellipsis;
  appearance: none;
}
.small select {
  min-height: var(--control-height-sm);
}
svg {
  position: absolute;
  right: 7px;
  color: var(--text-muted);
  pointer-events: none;
}
</style>
