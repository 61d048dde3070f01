<!-- Why a column cannot take a type just so, and the ways to settle that. -->
<script setup lang="ts">
import type { Obstacle, TypeChange } from '../../app/api.ts';
import { UiButton, UiNotice } from '../ui/index.ts';

const WAYS: Record<Obstacle['settledBy'], readonly { label: string; change: Partial<TypeChange> }[]> = {
  othersMissing: [{ label: 'Treat them as missing', change: { othersMissing: true } }],
  decimal: [
    { label: 'Decimal mark', change: { decimal: ',' } },
    { label: 'Thousands', change: { decimal: '.' } },
  ],
  dateOrder: [
    { label: 'Day first', change: { dateOrder: 'dmy' } },
    { label: 'Month first', change: { dateOrder: 'mdy' } },
  ],
};

defineProps<{ obstacle: Obstacle }>();
const emit = defineEmits<{ settle: [change: Partial<TypeChange>]; cancel: [] }>();
</script>

<template>
  <UiNotice class="obstacle" tone="warning" role="alert">
    {{ obstacle.message }}
    <div class="ways row">
      <UiButton
        v-for="{ label, change } in WAYS[obstacle.settledBy]"
        :key="label"
        small
        @click="emit('settle', change)"
      >
        {{ label }}
      </UiButton>
      <UiButton variant="ghost" small @click="emit('cancel')">Keep the type</UiButton>
    </div>
  </UiNotice>
</template>

<style scoped>
.obstacle {
  margin: var(--space-1) var(--space-4);
}
.ways {
  margin-top: var(--space-2);
}
</style>
