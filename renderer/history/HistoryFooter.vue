<!-- What to do with the selected runs, and the way to other pages. -->
<script setup lang="ts">
import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, GitCompareArrows, Trash2 } from 'lucide-vue-next';
import { computed } from 'vue';
import { useWorkbench } from '../shell/workbench.ts';
import { formatCount, plural, UiButton } from '../ui/index.ts';
import { useRunActions } from './actions.ts';
import { PAGE_SIZE, useHistory } from './history.ts';

/** `total` counts lines, of which a folded experiment is one. */
const { total, runCount } = defineProps<{ total: number; runCount: number }>();

const workbench = useWorkbench();
const history = useHistory();
const { remove } = useRunActions();

const last = computed(() => Math.ceil(total / PAGE_SIZE) - 1);
const range = computed(() => {
  const start = history.page * PAGE_SIZE;
  const shown =
    last.value > 0 ? `${formatCount(start + 1)}–${formatCount(Math.min(total, start + PAGE_SIZE))} of ` : '';
  return runCount === total
    ? shown + plural(total, 'run')
    : `${shown}${plural(total, 'line')}, ${plural(runCount, 'run')}`;
});
const steps = computed(() => [
  { label: 'First page', icon: ChevronFirst, page: 0 },
  { label: 'Previous page', icon: ChevronLeft, page: Math.max(0, history.page - 1) },
  { label: 'Next page', icon: ChevronRight, page: Math.min(last.value, history.page + 1) },
  { label: 'Last page', icon: ChevronLast, page: last.value },
]);
</script>

<template>
  <div class="bar row">
    <UiButton
      variant="primary"
      :icon="GitCompareArrows"
      :disabled="history.selected.length < 2"
      @click="workbench.compare(history.selected)"
    >
      {{ history.selected.length < 2 ? 'Compare' : `Compare ${plural(history.selected.length, 'run')}` }}
    </UiButton>
    <template v-if="history.selected.length > 0">
      <UiButton :icon="Trash2" @click="remove(history.selected)"
        >Delete {{ plural(history.selected.length, 'run') }}</UiButton
      >
      <UiButton variant="ghost" @click="history.select(history.selected, false)">Clear selection</UiButton>
    </template>
    <span v-else class="muted">Tick two or more runs to see what differs and which rows moved.</span>
    <span class="spacer" />
    <span class="numeric muted" role="status">{{ range }}</span>
    <div v-if="last > 0" class="pages row">
      <UiButton
        v-for="{ label, icon, page } in steps"
        :key="label"
        variant="ghost"
        small
        :icon
        :label
        :disabled="page === history.page"
        @click="history.page = page"
      />
    </div>
  </div>
</template>

<style scoped>
.bar {
  flex: none;
}
.pages {
  gap: 0;
}
</style>
