<!-- A card for a ranking of all the columns, of which the service gives one page at a time. The slot is its table. -->
<script setup lang="ts" generic="Page extends { total: number }">
import { ChevronLeft, ChevronRight, Download } from 'lucide-vue-next';
import { formatCount, UiButton, UiCard, UiRequest, UiState, type Request } from '../../ui/index.ts';
import { PAGE_LENGTH } from './ranking.ts';

defineProps<{ title: string; subtitle: string; request: Request<Page> }>();
const emit = defineEmits<{ save: [] }>();
const search = defineModel<string>('search', { required: true });
const offset = defineModel<number>('offset', { required: true });
</script>

<template>
  <UiCard :title :subtitle flush :aria-busy="request.loading.value">
    <template #actions>
      <UiButton variant="ghost" small :icon="Download" :label="`Save ${title} as CSV`" @click="emit('save')"
        >CSV</UiButton
      >
    </template>
    <div class="tools row">
      <input
        v-model="search"
        type="search"
        maxlength="500"
        placeholder="Search the columns"
        aria-label="Search the columns"
      />
      <slot name="tools" />
      <span class="spacer" />
      <div v-if="request.data.value?.total" class="pager row small muted">
        <span class="numeric" role="status">
          {{ formatCount(offset + 1) }}–{{ formatCount(Math.min(request.data.value.total, offset + PAGE_LENGTH)) }} of
          {{ formatCount(request.data.value.total) }}
        </span>
        <template v-if="request.data.value.total > PAGE_LENGTH">
          <UiButton
            variant="ghost"
            small
            :icon="ChevronLeft"
            label="Previous page"
            :disabled="offset === 0"
            @click="offset -= PAGE_LENGTH"
          />
          <UiButton
            variant="ghost"
            small
            :icon="ChevronRight"
            label="Next page"
            :disabled="offset + PAGE_LENGTH >= request.data.value.total"
            @click="offset += PAGE_LENGTH"
          />
        </template>
      </div>
    </div>
    <div class="scroller">
      <UiRequest v-slot="{ data }" :request what="the columns">
        <UiState v-if="data.total === 0" title="No column matches" message="Try fewer letters." />
        <slot v-else :page="data" />
      </UiRequest>
    </div>
    <slot name="notes" />
  </UiCard>
</template>

<style scoped>
.tools {
  flex-wrap: wrap;
  gap: var(--space-1) var(--space-3);
  padding: 0 10px var(--space-1) var(--space-4);
}
input {
  width: 180px;
  min-height: var(--control-height-sm);
}
.pager {
  gap: var(--space-1);
}
.pager > span {
  padding-right: var(--space-1);
}
.scroller {
  position: relative;
  overflow-x: auto;
}
</style>
