<!-- The slot is the button that opens it. Without one, that is a "more" button named by `label`. -->
<script setup lang="ts">
import { Ellipsis } from 'lucide-vue-next';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import type { MenuItem } from './types.ts';
import UiButton from './UiButton.vue';

const { label = 'More', align = 'end' } = defineProps<{
  items: readonly MenuItem[];
  label?: string;
  align?: 'start' | 'end';
}>();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child>
      <slot><UiButton variant="ghost" small :icon="Ellipsis" :label /></slot>
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="popup" :align :side-offset="4" :collision-padding="8">
        <template v-for="(item, index) in items" :key="index">
          <DropdownMenuSeparator v-if="item.separated && index > 0" class="separator" />
          <DropdownMenuItem
            :class="['popup-item', { danger: item.danger }]"
            :disabled="item.disabled"
            @select="item.action()"
          >
            <component :is="item.icon" v-if="item.icon" :size="15" aria-hidden="true" />
            <span class="truncate">{{ item.label }}</span>
            <span class="hint small muted">{{ item.hint }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style scoped>
.separator {
  margin: var(--space-1) calc(-1 * var(--space-1));
  border-top: 1px solid var(--border);
}
.hint {
  margin-left: auto;
  padding-left: var(--space-4);
  white-space: nowrap;
}
.danger {
  color: var(--danger);
}
</style>
