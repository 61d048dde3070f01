<!-- The default slot is the chosen tab's content. Given a height, the content scrolls under the tabs. -->
<script setup lang="ts" generic="Value extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import type { Choice } from './types.ts';

const model = defineModel<Value>({ required: true });
defineProps<{ label: string; tabs: readonly Choice<Value>[] }>();
</script>

<template>
  <TabsRoot v-model="model" class="ui-tabs">
    <div class="ui-tabs-bar row">
      <TabsList class="list" :aria-label="label">
        <TabsTrigger v-for="tab in tabs" :key="tab.value" class="tab" :value="tab.value" :disabled="tab.disabled">
          {{ tab.label }}
        </TabsTrigger>
      </TabsList>
      <slot name="actions" />
    </div>
    <TabsContent :key="model" :value="model" class="ui-tabs-content"><slot :tab="model" /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.ui-tabs {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.ui-tabs-bar {
  flex: none;
  padding: 0 var(--tabs-inset, 0);
  box-shadow: inset 0 -1px var(--border);
}
.list {
  display: flex;
  flex: 1;
  gap: 20px;
  overflow-x: auto;
}
.tab {
  height: 38px;
  outline-offset: -2px;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
}
.tab:enabled:hover {
  color: var(--text);
}
.tab[data-state='active'] {
  box-shadow: inset 0 -2px var(--primary-text);
  color: var(--text);
}
.ui-tabs-content {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
  outline-offset: -2px;
}
</style>
