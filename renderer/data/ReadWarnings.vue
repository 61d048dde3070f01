<!-- What the reader noticed. One line, until the user asks for the rest. What it merely recognised is no warning. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { isNote } from '../../app/bridge/notes.ts';
import { withoutFlags } from '../import/choices.ts';
import { formatCount, UiButton, UiNotice } from '../ui/index.ts';

const { warnings } = defineProps<{ warnings: readonly string[] }>();
const emit = defineEmits<{ missing: [text: string] }>();
const expanded = ref(false);

const doubts = computed(() => warnings.filter((warning) => !isNote(warning)));
const lines = computed(() => {
  const all = [...doubts.value, ...warnings.filter(isNote)];
  return (expanded.value ? all : all.slice(0, 1)).map((warning) => ({
    // A note or a code needs no remedy in words: the control for it is in sight.
    text: withoutFlags(
      warning.replace(
        isNote(warning) ? / If (that is wrong|it is measured),.*$/ : / If it stands for no value,.*$/,
        '',
      ),
    ),
    code: /\(--missing=(\S+)\)\.$/.exec(warning)?.[1],
  }));
});
</script>

<template>
  <UiNotice :tone="doubts.length > 0 ? 'warning' : 'info'">
    <ul :tabindex="expanded ? 0 : undefined" :aria-label="doubts.length > 0 ? 'Warnings' : 'Notes'">
      <li v-for="({ text, code }, index) in lines" :key="index">
        {{ text }}
        <button v-if="code" class="link" @click="emit('missing', code)">Treat {{ code }} as missing</button>
      </li>
    </ul>
    <template #actions>
      <UiButton
        v-if="warnings.length > 1"
        variant="ghost"
        small
        :aria-expanded="expanded"
        @click="expanded = !expanded"
      >
        {{ expanded ? 'Show fewer' : `Show all ${formatCount(warnings.length)}` }}
      </UiButton>
      <slot />
    </template>
  </UiNotice>
</template>

<style scoped>
ul {
  display: grid;
  gap: var(--space-1);
  max-height: 160px;
  padding: 0;
  overflow: auto;
  list-style: none;
}
</style>
