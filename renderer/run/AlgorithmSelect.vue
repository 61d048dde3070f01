<!-- A native select has no room for each algorithm's line on when to use it. -->
<script setup lang="ts">
import { Check, ChevronDown } from 'lucide-vue-next';
import { ListboxContent, ListboxItem, ListboxRoot } from 'reka-ui';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { ref } from 'vue';
import { useWorkbench } from '../shell/workbench.ts';
import { useRunForm } from './form.ts';

const workbench = useWorkbench();
const form = useRunForm();
const open = ref(false);

function choose(name: unknown) {
  if (typeof name === 'string') form.chooseAlgorithm(name);
  open.value = false;
}
</script>

<template>
  <div class="algorithm-select">
    <PopoverRoot v-model:open="open">
      <PopoverTrigger class="trigger row" role="combobox" aria-label="Algorithm" @keydown.down.prevent="open = true">
        <strong class="spacer truncate">{{ form.algorithm.title }}</strong>
        <ChevronDown class="muted" :size="15" />
      </PopoverTrigger>
      <PopoverPortal>
        <PopoverContent class="popup" align="start" :side-offset="4" :collision-padding="8">
          <ListboxRoot :model-value="form.algorithm.name" highlight-on-hover @update:model-value="choose">
            <ListboxContent aria-label="Algorithms">
              <ListboxItem
                v-for="{ name, title, purpose } in workbench.algorithms"
                :key="name"
                class="popup-item choice"
                :value="name"
              >
                <div class="spacer">
                  <strong>{{ title }}</strong>
                  <p class="small muted">{{ purpose }}</p>
                </div>
                <Check :class="{ hidden: name !== form.algorithm.name }" :size="15" />
              </ListboxItem>
            </ListboxContent>
          </ListboxRoot>
        </PopoverContent>
      </PopoverPortal>
    </PopoverRoot>
    <p class="purpose small muted">{{ form.algorithm.purpose }}</p>
  </div>
</template>

<style scoped>
.trigger {
  width: 100%;
  height: 34px;
  padding: 0 var(--space-2) 0 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
}
.purpose {
  margin-top: 6px;
}
.choice {
  height: auto;
  padding: 7px 10px;
}
.hidden {
  visibility: hidden;
}
</style>
