<!-- Which known columns the components follow, and a button that takes the effect of one out. -->
<script setup lang="ts">
import { computed } from 'vue';
import { UiButton, UiNotice, UiTable } from '../../ui/index.ts';
import type { Following } from './following.ts';
import { knownColumnTable } from './known-columns.ts';

const LONGEST_ON_BUTTON = 16;

const { following } = defineProps<{ following: Following }>();
const { known, error, offered, adjust } = following;
const table = computed(() => known.value?.columns.length && knownColumnTable(known.value));

/** None or one. The column that is offered above the plots has its button there. */
function adjustable(name: string) {
  return known.value?.followed.filter((each) => each.column === name && each.adjusted && each !== offered.value);
}
</script>

<template>
  <UiNotice v-if="error" tone="warning"
    >The components could not be compared with the other columns. {{ error }}</UiNotice
  >
  <UiTable v-if="table" v-bind="table">
    <template #cell="{ row, column, value, text }">
      <span v-if="column === 0" class="name row">
        <span class="truncate spacer" :title="text">{{ text }}</span>
        <UiButton
          v-for="followed in adjustable(text)"
          :key="followed.column"
          small
          :aria-description="`Runs again with the effect of ${text} taken out`"
          @click="adjust(followed)"
        >
          Adjust for {{ text.length > LONGEST_ON_BUTTON ? 'it' : text }}
        </UiButton>
      </span>
      <span
        v-else
        :class="['share', { followed: known?.columns[row].follows[column - 1] }]"
        :style="{ '--share': `${45 * Number(value)}%` }"
        >{{ text }}</span
      >
    </template>
  </UiTable>
</template>

<style scoped>
.name {
  max-width: 340px;
  gap: var(--space-3);
}
.name > .spacer {
  flex: 0 1 auto;
  min-width: 70px;
}
.share {
  display: inline-block;
  min-width: 48px;
  padding: 2px var(--space-1);
  border-radius: var(--radius-sm);
  background: color-mix(in srgb, var(--focus) var(--share), transparent);
}
.followed {
  font-weight: 600;
}
</style>
