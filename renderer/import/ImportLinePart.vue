<!-- The start of a line in the preview: its number in the file, and what part of the table it is. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { RowPart } from '../../app/api.ts';
import { UiSelect } from '../ui/index.ts';
import { LINE_PARTS } from './choices.ts';

const { line, part } = defineProps<{ line: number; part: RowPart }>();
const emit = defineEmits<{ choose: [part: RowPart] }>();
/** Only the reader finds summaries. To the user, it is the same as skipping. */
const options = computed(() => LINE_PARTS.filter(({ value }) => value !== 'summary' || part === 'summary'));
</script>

<template>
  <th scope="row" class="line-part">
    <div class="row">
      <span class="number numeric small muted">{{ line }}</span>
      <UiSelect
        small
        :aria-label="`Part of line ${line}`"
        :model-value="part"
        :options
        @update:model-value="emit('choose', $event)"
      />
    </div>
  </th>
</template>

<style scoped>
.number {
  min-width: 22px;
}
.ui-select {
  width: 116px;
}
.line-part:not(:hover) :deep(select:not(:focus-visible)) {
  border-color: transparent;
  background: transparent;
}
</style>
