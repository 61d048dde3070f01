<!-- A cluster's name while it is being typed. Enter or leaving keeps it, and Escape does not. -->
<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';

const { name, placeholder, save } = defineProps<{
  name: string;
  placeholder: string;
  /** Resolves to whether the name was taken. */
  save: (name: string) => Promise<boolean>;
}>();
const emit = defineEmits<{ close: [byKey: boolean] }>();
const input = useTemplateRef('input');
const text = ref(name);
const refused = ref<string>();
let settled = false;

onMounted(() => input.value?.select());

function close(byKey: boolean) {
  settled = true;
  emit('close', byKey);
}

/** A name that is refused stays in the field, to be mended. */
async function keep(byKey: boolean) {
  if (settled) return;
  const typed = text.value;
  if (typed === name || (typed === refused.value && !byKey)) return close(byKey);
  settled = true;
  if (await save(typed)) return close(byKey);
  settled = false;
  refused.value = typed;
  input.value?.focus();
}
</script>

<template>
  <input
    ref="input"
    v-model="text"
    :placeholder
    :aria-label="`Name of ${placeholder}`"
    :aria-invalid="text === refused"
    maxlength="60"
    @keydown.enter.prevent="!$event.isComposing && keep(true)"
    @keydown.escape.stop="close(true)"
    @blur="keep(false)"
  />
</template>

<style scoped>
input {
  min-height: var(--control-height-sm);
  padding: 0 var(--space-1);
  font-weight: 600;
}
</style>
