<!-- A native select has no room for each algorithm's line on when to use it. -->
<script setup lang="ts">
import { Check, ChevronDown } from 'lucide-vue-next';
import { SelectContent, SelectItem, SelectItemText, SelectPortal } from 'reka-ui';
import { SelectRoot, SelectTrigger, SelectViewport } from 'reka-ui';
import { useWorkbench } from '../shell/workbench.ts';
import { useRunForm } from './form.ts';

const workbench = useWorkbench();
const form = useRunForm();
</script>

<template>
  <div class="algorithm-select">
    <SelectRoot :model-value="form.algorithm.name" @update:model-value="form.chooseAlgorithm">
      <SelectTrigger class="trigger row" aria-label="Algorithm">
        <strong class="spacer truncate">{{ form.algorithm.title }}</strong>
        <ChevronDown class="muted" :size="15" />
      </SelectTrigger>
      <SelectPortal>
        <SelectContent class="popup" position="popper" aria-label="Algorithm" :side-offset="4" :collision-padding="8">
          <SelectViewport>
            <SelectItem
              v-for="{ name, title, purpose } in workbench.algorithms"
              :key="name"
              class="popup-item choice"
              :value="name"
            >
              <div class="spacer">
                <SelectItemText as="strong">{{ title }}</SelectItemText>
                <p class="small muted">{{ purpose }}</p>
              </div>
              <Check :class="{ hidden: name !== form.algorithm.name }" :size="15" />
            </SelectItem>
          </SelectViewport>
        </SelectContent>
      </SelectPortal>
    </SelectRoot>
    <p class="purpose small muted">{{ form.algorithm.purpose }}</p>
  </div>
</template>

<style scoped>
.algorithm-select :deep(.trigger) {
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
