<!-- Chooses what gives a plot's points their colour, shape or label. -->
<script setup lang="ts">
import { computed } from 'vue';
import { ColumnPicker } from '../../ui/index.ts';
import { ownMarks, type Channel, type Mark } from './choices.ts';
import type { MarkedScatter } from './marked.ts';

const CAPTIONS = { colour: 'Colour', shape: 'Shape', label: 'Labels' };
const OWN_NAMES = { none: 'None', cluster: 'Cluster', certainty: 'Certainty', row: 'Row number' };

const { channel, scatter } = defineProps<{ channel: Channel; scatter: MarkedScatter }>();
const emit = defineEmits<{ choose: [mark: Mark] }>();

/** What describes the rows comes first: a wide table would hide it behind thousands of genes. */
const marks = computed(() => {
  const { names, naming, groupings } = scatter.columns;
  const first = channel === 'label' && naming !== null ? [naming, ...groupings] : groupings;
  return [...ownMarks(scatter, channel), ...new Set([...first, ...names.keys()])];
});
const names = computed(() =>
  marks.value.map((mark) => (typeof mark === 'number' ? scatter.columns.names[mark] : OWN_NAMES[mark])),
);
</script>

<template>
  <ColumnPicker
    small
    :label="CAPTIONS[channel]"
    :names
    :model-value="marks.indexOf(scatter.marks[channel])"
    @update:model-value="emit('choose', marks[$event])"
  />
</template>
