<!-- One choice among two to four, all in sight. -->
<script setup lang="ts" generic="Value">
import { useId } from 'vue';
import type { Choice } from './types.ts';

const model = defineModel<Value>({ required: true });
defineProps<{ label: string; options: readonly Choice<Value>[] }>();
const name = useId();
</script>

<template>
  <div class="ui-segmented" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.label">
      <input v-model="model" type="radio" :name :value="option.value" :disabled="option.disabled" />
      <span>{{ option.label }}</span>
    </label>
  </div>
</template>

<style scoped>
.ui-segmented {
  display: inline-flex;
  flex: none;
  padding: 2px;
  border-radius: var(--radius);
  background: var(--surface-hover);
}
label {
  position: relative;
}
input {
  position: absolute;
  width: 100%;
  height: 100%;
  opacity: 0;
  cursor: pointer;
}
span {
  display: block;
  padding: 0 10px;
  border-radius: var(--radius-sm);
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-weight: 500;
  line-height: 22px;
  white-space: nowrap;
}
:checked + span {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}
:focus-visible + span {
  outline: 2px solid var(--focus);
}
:disabled + span {
  opacity: 0.5;
}
</style>
