<!-- Chooses one of any number of names, with a search. Its value is an index into `names`. -->
<script setup lang="ts">
import { Check, ChevronDown } from 'lucide-vue-next';
import {
  ListboxContent,
  ListboxFilter,
  ListboxItem,
  ListboxRoot,
  PopoverContent,
  PopoverPortal,
  PopoverRoot,
  PopoverTrigger,
} from 'reka-ui';
import { computed, ref, useId, watch } from 'vue';
import { plural } from './format.ts';
import { matchingIndices } from './search.ts';

const MOST_SHOWN = 100;

const model = defineModel<number>({ required: true });
const { names } = defineProps<{ label: string; names: readonly string[]; small?: boolean }>();

const listId = useId();
const open = ref(false);
const search = ref('');
const matches = computed(() => matchingIndices(names, search.value));
watch(open, () => (search.value = ''));

function choose(index: unknown) {
  if (typeof index === 'number') model.value = index;
  open.value = false;
}
</script>

<template>
  <div :class="['column-picker', { small }]">
    <span class="caption muted" aria-hidden="true">{{ label }}</span>
    <PopoverRoot v-model:open="open">
      <PopoverTrigger class="trigger row" :aria-label="`${label}: ${names[model]}`">
        <span class="truncate spacer">{{ names[model] }}</span>
        <ChevronDown class="muted" :size="14" aria-hidden="true" />
      </PopoverTrigger>
      <PopoverPortal>
        <PopoverContent class="popup" align="start" :side-offset="4" :collision-padding="8">
          <ListboxRoot :model-value="model" highlight-on-hover @update:model-value="choose">
            <ListboxFilter
              v-model="search"
              class="search"
              placeholder="Search"
              role="combobox"
              aria-label="Search"
              aria-autocomplete="list"
              :aria-controls="listId"
              :aria-expanded="matches.length > 0"
              auto-focus
            />
            <ListboxContent v-if="matches.length > 0" :id="listId" class="choices" :aria-label="label">
              <ListboxItem v-for="index in matches.slice(0, MOST_SHOWN)" :key="index" class="popup-item" :value="index">
                <span class="truncate spacer">{{ names[index] }}</span>
                <Check v-if="index === model" :size="14" aria-hidden="true" />
              </ListboxItem>
            </ListboxContent>
          </ListboxRoot>
          <p v-if="matches.length === 0" class="note small muted">Nothing matches. Try fewer letters.</p>
          <p v-else-if="matches.length > MOST_SHOWN" class="note small muted">
            Type to search {{ plural(matches.length - MOST_SHOWN, 'more name') }}.
          </p>
        </PopoverContent>
      </PopoverPortal>
    </PopoverRoot>
  </div>
</template>

<style scoped>
.column-picker {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
}
.caption {
  white-space: nowrap;
}
.trigger {
  flex: 1 1 var(--picker-width, 140px);
  width: var(--picker-width, 140px);
  height: var(--control-height);
  padding: 0 6px 0 var(--space-2);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface);
}
.small > .trigger {
  height: var(--control-height-sm);
}
.search {
  width: 100%;
  min-width: 230px;
}
.choices {
  max-height: 266px;
  margin-top: var(--space-1);
  overflow: auto;
}
.note {
  padding: 6px var(--space-2) var(--space-1);
}
</style>
