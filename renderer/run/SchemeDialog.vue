<!-- Fills the form from a line that was copied from Weka, or from a command line. -->
<script setup lang="ts">
import { ref } from 'vue';
import { bridge } from '../bridge/index.ts';
import { usePreparation } from '../preparation/preparation.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { messageOf, UiButton, UiDialog, UiField } from '../ui/index.ts';
import { useRunForm } from './form.ts';

const emit = defineEmits<{ close: [] }>();
const workbench = useWorkbench();
const form = useRunForm();
const preparation = usePreparation();
const line = ref('');
const error = ref<string>();

async function apply() {
  try {
    const scheme = await bridge.call('algorithms.parseScheme', { line: line.value, algorithm: form.algorithm.name });
    form.fill(scheme.algorithm, scheme.options);
    if (scheme.preparation) preparation.takeUp(scheme.preparation);
    if (scheme.notes.length > 0) workbench.notify(scheme.notes.join('\n'), { tone: 'warning' });
    emit('close');
  } catch (thrown) {
    error.value = messageOf(thrown);
  }
}
</script>

<template>
  <UiDialog title="Paste a Weka scheme" @close="emit('close')">
    <UiField
      v-slot="{ control }"
      label="Scheme or command line"
      :help="`In Weka, right-click the scheme and choose Copy configuration. Flags alone are read as those of ${form.algorithm.title}.`"
      :error
    >
      <textarea
        v-model="line"
        v-bind="control"
        rows="4"
        spellcheck="false"
        placeholder="weka.clusterers.EM -I 100 -N -1 -M 1.0E-6 -S 100"
        @input="error = undefined"
        @keydown.enter.exact.prevent="apply"
      />
    </UiField>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :disabled="!line.trim()" @click="apply">Fill the form</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
textarea {
  padding: var(--space-2);
  font-family: var(--font-mono);
  resize: none;
}
</style>
